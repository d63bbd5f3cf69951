import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { Quantities } from '../../domain/securities/position';
import type { ValuationRecord } from '../../domain/securities/valuation';
import { Day, Exact, Flag, Json, Key, Text } from '../columns';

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
  /** The last date on which its value has changed without a movement, and by how much on that date. */
  @Day() revaluedOn!: IsoDate | null;
  @Exact() revaluedBy!: Decimal | null;
}

/** What a position began with, when it was taken over from another system, or a correction of that. */
@Entity()
export class OpeningBalance {
  @Key() account!: string;
  @Key() isin!: string;
  @Key() externalAccount!: string;
  @Exact() quantity!: Decimal;
  @Day() businessDate!: IsoDate;
  @Key() feed!: string;
  @Flag() isCorrection!: boolean;
}
