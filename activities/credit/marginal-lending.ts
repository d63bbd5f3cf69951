import type { IsoDate } from '../../domain/dates';
import { nextBusinessDay } from '../../domain/day/calendar';
import { type Decimal, ZERO } from '../../domain/money';
import type { Operation, Payment, Pool } from '../../entities';
import type { CreditBook } from './credit-book';
import { draftPayment, releasePayment, settlementLeg } from './payments';

/** The state of an operation that has not settled. */
export const UNSETTLED = {
  status: 'allotted',
  accruesFrom: null,
  principal: ZERO,
  accrued: ZERO,
  interestPaid: ZERO,
  value: ZERO,
  payment: null,
} as const;

/** Lends overnight, at the marginal lending rate. The caller has checked the cover, or may not. */
export function lendOvernight(
  book: CreditBook,
  pool: Pool,
  loan: Pick<Operation, 'reference' | 'type'> & { amount: Decimal; date: IsoDate },
): Payment {
  const operation = book.operations.add({
    ...UNSETTLED,
    counterparty: pool.counterparty,
    reference: loan.reference,
    pool: pool.id,
    type: loan.type,
    currency: 'EUR',
    exchangeRate: null,
    allotted: loan.amount,
    rate: null,
    spread: ZERO,
    settlementDate: loan.date,
    maturityDate: nextBusinessDay(loan.date),
    feed: null,
  });
  const payment = draftPayment(book, pool, 'marginal-lending', [settlementLeg(book, operation)]);
  releasePayment(book, payment);
  return payment;
}
