import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { type Decimal, sum } from '../../domain/money';
import { type CreditLine, expectedLine, type OrderStatus } from '../../domain/pools/credit-line';
import { poolFigures, type PoolFigures, type PoolLimits } from '../../domain/pools/figures';
import type { PoolUsage } from '../../domain/pools/usage';
import type { Process } from '../../domain/processes';
import { Day, Exact, Flag, Json, Key, SortKey, Text, Whole } from '../columns';

/** Changed by `changePools` only. Its totals can be recomputed from the journal. */
@Entity()
export class Pool implements PoolLimits, CreditLine {
  @Key() id!: string;
  @Text() counterparty!: string;
  @Text() ncb!: string;
  @Text() usage!: PoolUsage;
  @Flag() feedsCreditLine!: boolean;

  @Exact() securities!: Decimal;
  @Exact() creditClaims!: Decimal;
  @Exact() triparty!: Decimal;
  @Exact() external!: Decimal;
  @Exact() deposits!: Decimal;
  @Exact() cash!: Decimal;
  @Exact() cashInterest!: Decimal;
  @Exact() credit!: Decimal;
  @Exact() frozen!: Decimal;
  @Exact() committed!: Decimal;

  @Exact() relativeLimitPercent!: Decimal;
  @Exact() absoluteLimit!: Decimal | null;
  @Exact() counterpartyMaximumLine!: Decimal | null;
  @Exact() ncbMaximumLine!: Decimal | null;

  @Flag() isLineClosed!: boolean;
  /** While it is open nothing is debited, lent or returned. Once it is booked, no margin is taken for the rest. */
  @Text() realisation!: 'open' | 'booked' | null;
  /** The part of the credit that is debts on their first way to CLM. It is not called for. */
  @Exact() collecting!: Decimal;
  /** A hash of the key rates that its paid interest has been checked against. */
  @Text() ratesChecked!: string;

  @Exact() suggestedLine!: Decimal;
  @Exact() orderedLine!: Decimal;
  @Text() orderStatus!: OrderStatus;
  @Whole() orderSequence!: number;
  @Exact() realLine!: Decimal;
  /** The order that `realLine` comes from, so that a late confirmation of an older one cannot undo it. */
  @Whole() realSequence!: number;
  /** Payments that wait for their turn to go to CLM. */
  @Whole() readyPayments!: number;
  /** The evening's payments are with CLM. Margin calls and the return of cash wait for their result. */
  @Flag() isSettling!: boolean;

  /** The open margin call at its lowest since it was last sent. Zero when none is open. */
  @Exact() calledAmount!: Decimal;
  @Day() calledOn!: IsoDate | null;
  /** The TxId of its latest margin call. */
  @Text() callId!: string | null;
  /** Of its latest call. */
  @Text() callStatus!: 'called' | 'cash-due' | 'covered' | 'paid' | null;

  @Day() closedOn!: IsoDate | null;
  /** The pool that has taken all that it held. */
  @Text() mergedInto!: string | null;
  /** The merger that waits for it to be at rest. */
  @Json() merger!: Process | null;

  /** Worked out by the database, only so that lists can sort by them. Read them from `figures`. */
  @SortKey() collateral?: never;
  @SortKey() free?: never;

  /** CLM holds no line for it, and has nothing of it to answer. */
  isClearWithClm(): boolean {
    return (
      this.realLine.isZero() &&
      expectedLine(this).isZero() &&
      this.orderStatus !== 'sent' &&
      this.readyPayments === 0
    );
  }

  figures(): PoolFigures {
    const { credit, frozen, committed } = this;
    const collateral = sum([
      this.securities,
      this.creditClaims,
      this.triparty,
      this.external,
      this.deposits,
      this.cash,
      this.cashInterest,
    ]);
    return poolFigures({ collateral, credit, frozen, committed }, this);
  }
}
