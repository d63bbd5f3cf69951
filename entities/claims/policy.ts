import { Entity } from 'typeorm';
import type { AdditionalCell } from '../../domain/claims/additional';
import type { InterestType } from '../../domain/claims/claim';
import { Decimal } from '../../domain/money';
import { Exact, Flag, Key, Text, Whole } from '../columns';
/** Which credit claims an NCB admits beyond the usual. Without a row it admits none. */
@Entity()
export class ClaimPolicy {
  @Key() ncb!: string;
  @Exact() additionalUpToPercent!: Decimal | null;
  @Flag() inContingencyPools!: boolean;
}

@Entity()
export class AdditionalHaircut implements AdditionalCell {
  @Key('bigint') id!: number;
  @Text() ncb!: string;
  @Exact() upToPercent!: Decimal;
  @Text() interestType!: InterestType | null;
  @Whole() yearsFrom!: number;
  @Whole() yearsTo!: number | null;
  @Exact() percent!: Decimal;
}
