import { Entity } from 'typeorm';
import type { Decimal } from '../../domain/money';
import type { Quantities } from '../../domain/securities/position';
import type { ValuationRecord } from '../../domain/securities/valuation';
import { Exact, Json, Key, Text } from '../columns';

/** One asset in one internal account, kept on one external account. Changed by `changePools` only. */
@Entity()
export class Position implements Quantities {
  @Key() account!: string;
  @Key() isin!: string;
  @Key() externalAccount!: string;
  @Text() pool!: string;
  @Exact() incoming!: Decimal;
  @Exact() available!: Decimal;
  @Exact() reserved!: Decimal;
  @Exact() leaving!: Decimal;
  @Exact() value!: Decimal;
  @Json() valuation!: ValuationRecord | null;
}
