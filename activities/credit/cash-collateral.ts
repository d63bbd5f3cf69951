import { cashToReturn, cashToTake } from '../../domain/credit/cash-collateral';
import { cashLeg } from '../../domain/credit/payments';
import type { Pool } from '../../entities';
import type { Ledger } from '../pools/ledger';
import { withCreditBook, type CreditBook } from './credit-book';
import { draftPayment, releasePayment } from './payments';

export function debitMarginCall(book: CreditBook, pool: Pool): void {
  if (book.payments.of(pool).some(({ purpose }) => purpose === 'margin-cash')) return;
  const cash = cashToTake(pool.figures().marginCall, pool.relativeLimitPercent);
  releasePayment(book, draftPayment(book, pool, 'margin-cash', [cashLeg(cash)]));
}

/** Debits the cash account of each pool whose margin call is still open. */
export async function takeMarginCash(ledger: Ledger): Promise<void> {
  const short = ledger.pools.filter((pool) => pool.figures().marginCall.gt(0));
  if (short.length === 0) return;
  await withCreditBook(ledger, (book) => {
    for (const pool of short) debitMarginCall(book, pool);
  });
}

function returnSpareCash(book: CreditBook, pool: Pool): void {
  const { principal, interest } = cashToReturn(pool, pool.figures().free);
  const isNeeded =
    book.isBlocked(pool) ||
    book.isBlocked(pool, 'corporate-actions') ||
    book.payments.of(pool).some(({ status }) => status === 'awaiting-cover');
  if (isNeeded || (principal.isZero() && interest.isZero())) return;
  releasePayment(
    book,
    draftPayment(book, pool, 'cash-return', [cashLeg(principal.negated(), interest.negated())]),
  );
}

/** Only once CLM has answered a pool's payments is it known what the pool lacks, or can spare. */
export function endEveningIfAnswered(book: CreditBook, pool: Pool): void {
  pool.isSettling = book.payments.of(pool).some(({ status }) => status === 'ready' || status === 'sent');
  if (!pool.isSettling) returnSpareCash(book, pool);
}
