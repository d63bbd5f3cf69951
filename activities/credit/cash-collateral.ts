import { cashToReturn, cashToTake } from '../../domain/credit/cash-collateral';
import { cashLeg, OPEN_PAYMENT_STATUSES, type PaymentPurpose } from '../../domain/credit/payments';
import { Decimal, ZERO } from '../../domain/money';
import type { Payment, Pool } from '../../entities';
import type { CreditBook } from './credit-book';
import { findDebt, PAYMENT_REJECTED } from './debts';
import { draftPayment, rejectionKey, releasePayment } from './payments';
import { processOfMarginCall } from './processes';

export const isUnderWay = ({ status }: Payment): boolean =>
  OPEN_PAYMENT_STATUSES.some((open) => open === status);

const isPaying = (book: CreditBook, pool: Pool, purpose: PaymentPurpose): boolean =>
  book.payments.of(pool).some((payment) => payment.purpose === purpose && isUnderWay(payment));

/** What a debt's own debit is about to bring in is not taken twice, and nor is the rest of a default. */
export function marginCashFor(pool: Pool): Decimal {
  if (pool.realisation !== null) return ZERO;
  return cashToTake(
    Decimal.max(ZERO, pool.figures().marginCall.minus(pool.collecting)),
    pool.relativeLimitPercent,
  );
}

/** Nothing where there is nothing to take now. */
export function debitMarginCall(book: CreditBook, pool: Pool): Payment | undefined {
  const cash = marginCashFor(pool);
  if (cash.isZero() || isPaying(book, pool, 'margin-cash')) return undefined;
  const payment = draftPayment(book, pool, 'margin-cash', [cashLeg(cash)]);
  payment.owner = processOfMarginCall(pool);
  const debt = findDebt(book, pool, 'margin', pool.id);
  if (debt) Object.assign(debt, { payment: payment.id, triedOn: book.today });
  releasePayment(book, payment);
  return payment;
}

export const keepsItsCash = (book: CreditBook, pool: Pool): boolean =>
  book.isBlocked(pool) || book.isBlocked(pool, 'corporate-actions');

export function returnSpareCash(book: CreditBook, pool: Pool): void {
  if (isPaying(book, pool, 'cash-return')) return;
  const { principal, interest } = cashToReturn(pool, pool.figures().free);
  const isNeeded =
    keepsItsCash(book, pool) || book.payments.of(pool).some(({ status }) => status === 'awaiting-cover');
  if (!isNeeded && !(principal.isZero() && interest.isZero()))
    releasePayment(
      book,
      draftPayment(book, pool, 'cash-return', [cashLeg(principal.negated(), interest.negated())]),
    );
  else if (!pool.cash.plus(pool.cashInterest).isZero())
    book.ledger.tx.tasks.resolve(PAYMENT_REJECTED, rejectionKey({ pool: pool.id, purpose: 'cash-return' }));
}

/** Only once CLM has answered a pool's payments is it known what the pool lacks, or can spare. */
export function endEveningIfAnswered(book: CreditBook, pool: Pool): void {
  pool.isSettling = book.payments.of(pool).some(({ status }) => status === 'ready' || status === 'sent');
  if (!pool.isSettling) returnSpareCash(book, pool);
}
