import { bookOf } from '../../domain/credit/operations';
import type { IsoDate } from '../../domain/dates';
import { nextBusinessDay } from '../../domain/day/calendar';
import { type Decimal, sum, ZERO } from '../../domain/money';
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
  owner: null,
} as const;

type Loan = Pick<Operation, 'reference' | 'type'> & { amount: Decimal; date: IsoDate };

/** Overnight, at the marginal lending rate. One for a later date is settled with that date's operations. */
export function allotOvernight(book: CreditBook, pool: Pool, loan: Loan): Operation {
  return book.operations.add({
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
}

/** The caller has checked the cover, or may not. */
export function lendOvernight(book: CreditBook, pool: Pool, loan: Loan): Payment {
  const payment = draftPayment(book, pool, 'marginal-lending', [
    settlementLeg(book, allotOvernight(book, pool, loan)),
  ]);
  releasePayment(book, payment);
  return payment;
}

/** The credit in euro that a pool repays on the next business day, and that it is allotted for that day already. */
export function creditOfNextDay(book: CreditBook, pool: Pool): Record<'maturing' | 'starting', Decimal> {
  const date = nextBusinessDay(book.today);
  const credit = book.operations
    .of(pool)
    .filter(({ type, currency }) => bookOf(type) === 'credit' && currency === 'EUR');
  return {
    maturing: sum(credit.filter((each) => each.maturityDate === date).map(({ value }) => value)),
    starting: sum(
      credit
        .filter((each) => each.status === 'allotted' && each.settlementDate === date)
        .map(({ allotted }) => allotted),
    ),
  };
}
