import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { GuardedFeedName, GuardMode, Guards } from '../../domain/market-data/guards';
import type { Decimal } from '../../domain/money';
import { Bytes, Day, Exact, Flag, Instant, Key, Serial, Text, Whole } from '../columns';

/** One row. */
@Entity('market_guards')
export class StoredGuards implements Guards {
  @Key('integer') id!: number;
  @Text() mode!: GuardMode;
  @Exact() priceMovePercent!: Decimal;
  @Exact() rateMovePercent!: Decimal;
  @Exact() listLossPercent!: Decimal;
  @Whole() staleAfterDays!: number;
  @Whole() worthlessAfterDays!: number;
  @Text() feedsDueAt!: string;
}

export const HELD_STATUSES = ['held', 'released', 'discarded', 'superseded'] as const;

/** A suspect price, rate or list that waits, or has waited, for the operator. */
@Entity()
export class HeldChange {
  @Key('bigint') id!: number;
  @Text() feed!: string;
  /** That of its file. */
  @Serial() arrival!: number;
  @Text() kind!: GuardedFeedName;
  /** The ISIN, the currency, or the name of the list. */
  @Text() subject!: string;
  @Day() date!: IsoDate;
  /** The clean price, the rate, or the number of assets: what it was checked against, and its own. */
  @Exact() last!: Decimal;
  @Exact() value!: Decimal;
  @Text() cause!: string;
  /** The rest of a price row. */
  @Exact() accrued!: Decimal | null;
  @Exact() poolFactor!: Decimal | null;
  @Flag() theoretical!: boolean;
  /** A list, for as long as it is held. */
  @Bytes() file!: Buffer | null;
  @Text() status!: (typeof HELD_STATUSES)[number];
  @Text() decidedBy!: string | null;
  @Instant() decidedAt!: Date | null;
  @Text() reason!: string | null;
}
