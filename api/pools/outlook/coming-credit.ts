import {
  debitMarginCall,
  endEveningIfAnswered,
  isUnderWay,
} from '../../../activities/credit/cash-collateral';
import { collectDebts } from '../../../activities/credit/collection';
import type { CreditBook } from '../../../activities/credit/credit-book';
import { bookForeignRepayment, isDueInForeignCurrency } from '../../../activities/credit/foreign-currency';
import { releasePayment, settlePayment } from '../../../activities/credit/payments';
import { keepInPool, toKeep } from '../../../activities/credit/proceeds';
import { isCovered, releaseAtCutOff, settlePool } from '../../../activities/credit/settlement';
import { cashLeg, figuresAfterPayment, type Leg } from '../../../domain/credit/payments';
import { type Decimal, sum, ZERO } from '../../../domain/money';
import type { Effect, ForecastCause } from '../../../domain/pools/forecast';
import type { Payment, Pool } from '../../../entities';
import type { Proceeds } from './coming-proceeds';
import type { Effects } from './effects';

/** A draft's credit, deposits and cash as the days pass. These are the real steps, with a CLM that settles everything. */
export class ComingCredit {
  constructor(
    private readonly book: CreditBook,
    private readonly pool: Pool,
    private readonly effects: Effects,
  ) {}

  accrue(): void {
    this.step(() => this.book.accrue(this.pool), 'interest');
  }

  receive({ isin, cash }: Proceeds): void {
    const { book, pool } = this;
    this.step(() => keepInPool(book, pool, isin, toKeep(book, pool, { cash })));
  }

  settleOperations(): void {
    const { book, pool } = this;
    this.step(() => {
      for (const operation of book.operations.of(pool))
        if (isDueInForeignCurrency(book, operation) && !book.isBlocked(pool))
          bookForeignRepayment(book, pool, operation);
      settlePool(book, pool);
      collectDebts(book, pool);
    });
  }

  returnSpareCash(): void {
    this.step(() => endEveningIfAnswered(this.book, this.pool));
  }

  takeMarginCash(): void {
    if (this.pool.figures().marginCall.gt(0)) this.step(() => debitMarginCall(this.book, this.pool));
  }

  /** Settles what is under way or has found cover. Returns whether anything that waited did. */
  settleWhatIsCovered(): boolean {
    this.step(() => undefined);
    const covered = this.waiting().find((payment) => isCovered(this.book, payment));
    if (covered) this.step(() => releasePayment(this.book, covered));
    return covered !== undefined;
  }

  cutOff(): void {
    this.step(() => {
      for (const payment of this.waiting()) releaseAtCutOff(this.book, payment);
      settlePool(this.book, this.pool, (starting) => starting.length > 0);
    });
  }

  /** What the pool lacks for the payments that wait too, if its cash collateral is left out. */
  shortfall(): Decimal {
    const { cash, cashInterest } = this.pool;
    return figuresAfterPayment(this.pool, [...this.waitingLegs(), cashLeg(cash.plus(cashInterest).negated())])
      .marginCall;
  }

  /** What the payments that wait would do. */
  waitingEffects(): Effect[] {
    const changeOf = (book: Leg['book']): Decimal =>
      sum(
        this.waitingLegs()
          .filter((leg) => leg.book === book)
          .map(({ euro }) => euro),
      );
    const effects: Effect[] = [
      { cause: 'credit', amount: changeOf('credit').negated(), isin: null },
      { cause: 'deposits', amount: changeOf('deposits'), isin: null },
    ];
    return effects.filter(({ amount }) => !amount.isZero());
  }

  private waiting(): Payment[] {
    return this.book.payments.of(this.pool).filter(({ status }) => status === 'awaiting-cover');
  }

  private waitingLegs(): Leg[] {
    return this.waiting().flatMap(({ legs }) => legs);
  }

  /** Does the work, lets CLM settle what it has released, and notes the effects. */
  private step(work: () => void, cause?: ForecastCause): void {
    const { book, pool, effects } = this;
    const { credit, deposits, cash, cashInterest } = pool;

    work();
    for (const payment of book.payments.of(pool))
      if (isUnderWay(payment) && payment.status !== 'awaiting-cover') settlePayment(book, payment);
    book.payments.keepOnly(pool, isUnderWay);
    pool.collecting = ZERO;
    effects.add(cause ?? 'credit', credit.minus(pool.credit));
    effects.add(cause ?? 'deposits', pool.deposits.minus(deposits));
    effects.add(cause ?? 'cash', pool.cash.plus(pool.cashInterest).minus(cash).minus(cashInterest));
  }
}
