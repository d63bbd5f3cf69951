import { cashToReturn, cashToTake } from '../../domain/credit/cash-collateral';
import { cashLeg } from '../../domain/credit/payments';
import type { Ledger } from '../pools/ledger';
import { withCreditBook } from './credit-book';
import { draftPayment, releasePayment } from './payments';

/** Debits the cash account of each pool whose margin call is still open. */
export async function takeMarginCash(ledger: Ledger): Promise<void> {
  const short = ledger.pools.filter((pool) => pool.figures().marginCall.gt(0));
  if (short.length === 0) return;
  await withCreditBook(ledger, (book) => {
    for (const pool of short) {
      if (book.payments.of(pool).some(({ purpose }) => purpose === 'margin-cash')) continue;
      const cash = cashToTake(pool.figures().marginCall, pool.relativeLimitPercent);
      releasePayment(book, draftPayment(book, pool, 'margin-cash', [cashLeg(cash)]));
    }
  });
}

export async function returnSpareCash(ledger: Ledger): Promise<void> {
  const holding = ledger.pools.filter((pool) => !pool.cash.isZero() || !pool.cashInterest.isZero());
  if (holding.length === 0) return;
  await withCreditBook(ledger, (book) => {
    for (const pool of holding) {
      // A payment that waits for cover needs the cash, and one that moves cash has yet to show its result.
      const isNeeded = book.payments
        .of(pool)
        .some(({ status, legs }) => status === 'awaiting-cover' || legs.some((leg) => leg.book === 'cash'));
      const { principal, interest } = cashToReturn(pool, pool.figures().free);
      if (isNeeded || (principal.isZero() && interest.isZero())) continue;
      releasePayment(
        book,
        draftPayment(book, pool, 'cash-return', [cashLeg(principal.negated(), interest.negated())]),
      );
    }
  });
}
