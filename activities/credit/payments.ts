import { required } from '../../domain/collections';
import type { DebtStatus } from '../../domain/credit/debts';
import { bookOf } from '../../domain/credit/operations';
import {
  figuresAfterPayment,
  isOutside,
  type Leg,
  netAmountOf,
  type PaymentPurpose,
} from '../../domain/credit/payments';
import { Decimal, formatEuro, ZERO } from '../../domain/money';
import type { Debt, Operation, Payment, Pool } from '../../entities';
import { writeNotification } from '../../messages/credit/notification';
import { newMessageId } from '../../messages/gateway/message';
import { notePaymentAnswered } from '../connectors/clm';
import type { CreditBook } from './credit-book';
import { closeDebt, findDebt, PAYMENT_REJECTED, reduceDebt } from './debts';

export function settlementLeg(book: CreditBook, operation: Operation): Leg {
  const { reference, allotted, type } = operation;
  return {
    book: bookOf(type),
    operation: reference,
    principal: allotted,
    interest: ZERO,
    euro: book.inEuro(operation, allotted),
  };
}

export function repaymentLeg(book: CreditBook, operation: Operation, principal = operation.principal): Leg {
  const interest = book.interestOn(operation, principal);
  return {
    book: bookOf(operation.type),
    operation: operation.reference,
    principal: principal.negated(),
    interest: interest.negated(),
    euro: book.inEuro(operation, principal.plus(interest)).negated(),
    ...(operation.accruesFrom !== null && { since: operation.accruesFrom }),
  };
}

export const AWAITS_COVER = 'payment-awaits-cover';
export const OVERDRAWN_WHILE_BLOCKED = 'overdraft-while-blocked';

/** Of the task for a rejection that leaves nothing owed. The pool's next such payment closes it. */
export const rejectionKey = ({ pool, purpose }: Pick<Payment, 'pool' | 'purpose'>): string =>
  `${pool}/${purpose}`;

export const debtsIn = (book: CreditBook, payment: Payment): Debt[] =>
  book.debts.of(book.ledger.pool(payment.pool)).filter((debt) => debt.payment === payment.id);

export const operationsIn = (book: CreditBook, payment: Payment): Operation[] =>
  book.operations.of(book.ledger.pool(payment.pool)).filter((operation) => operation.payment === payment.id);

/** The cash of a foreign-currency operation moves outside, so it has no amount in CLM. */
export function setLegs(payment: Payment, legs: Leg[]): void {
  payment.legs = legs;
  payment.amount = payment.purpose === 'foreign-currency' ? ZERO : netAmountOf(legs);
}

/** A payment that has not passed the cover check. Its operations are in no other payment until it ends. */
export function draftPayment(book: CreditBook, pool: Pool, purpose: PaymentPurpose, legs: Leg[]): Payment {
  const payment = book.payments.add({
    id: newMessageId(),
    arrival: 0,
    pool: pool.id,
    counterparty: pool.counterparty,
    purpose,
    businessDate: book.today,
    legs: [],
    amount: ZERO,
    status: 'awaiting-cover',
    reasons: [],
    committed: ZERO,
    settlesInPart: false,
    owner: null,
    turn: 0,
  });
  setLegs(payment, legs);
  for (const { operation } of legs.filter((leg) => !isOutside(leg)))
    if (operation !== null) required(book.operation(pool, operation), operation).payment = payment.id;
  for (const debt of book.debts.of(pool))
    if (legs.some((leg) => leg.debt === debt.id))
      Object.assign(debt, { payment: payment.id, triedOn: book.today });
  return payment;
}

/** Only a payment that has to wait for something other than CLM's answer gets a workflow of its own. */
export function giveWorkflow(book: CreditBook, payment: Payment): void {
  const { id, counterparty, businessDate, pool, purpose, legs } = payment;
  const operations = legs.flatMap(({ operation }) => operation ?? []).join(', ');
  payment.owner ??= {
    type: 'uncoveredPayment',
    key: [counterparty, businessDate, id],
    subject: id,
    counterparty,
    reference: id,
    about: `Payment of ${businessDate} to ${counterparty} for ${operations}`,
    facts: { pool, purpose, amount: formatEuro(payment.amount) },
  };
  book.ledger.tx.wake(payment.owner, 'paymentWaits');
}

export function holdCover(book: CreditBook, payment: Payment, amount: Decimal): void {
  book.ledger.changeTotal({ pool: payment.pool, book: 'committed', by: amount.minus(payment.committed) });
  payment.committed = amount;
}

/**
 * Holds the cover that it will use, and queues it for CLM. One that moves no euro has no payment to lower the
 * credit line with, so if it uses cover it waits for CLM to lower the line, as a demobilisation does.
 */
export function releasePayment(book: CreditBook, payment: Payment): void {
  const pool = book.ledger.pool(payment.pool);
  if (payment.legs.length === 0) return endPayment(book, payment, 'failed');
  if (payment.owner) book.ledger.tx.tasks.resolve(AWAITS_COVER, payment.id);
  holdCover(
    book,
    payment,
    Decimal.max(ZERO, pool.figures().free.minus(figuresAfterPayment(pool, payment.legs).free)),
  );

  if (!payment.amount.isZero()) {
    payment.status = 'ready';
    book.ledger.tx.count('paymentsOrdered');
    pool.readyPayments += 1;
  } else if (payment.purpose === 'foreign-currency' && payment.committed.gt(0)) {
    payment.status = 'awaiting-credit-line';
    giveWorkflow(book, payment);
  } else {
    settlePayment(book, payment);
  }
}

export function endPayment(
  book: CreditBook,
  payment: Payment,
  status: 'settled' | 'rejected' | 'failed',
): void {
  const { id, pool, counterparty, purpose, amount, reasons, owner } = payment;
  const { tasks } = book.ledger.tx;
  holdCover(book, payment, ZERO);
  if (payment.status === 'ready') book.ledger.pool(pool).readyPayments -= 1;
  if (payment.status === 'sent') notePaymentAnswered(book.ledger.tx, payment);
  if (owner) tasks.resolve(AWAITS_COVER, id);
  payment.status = status;
  for (const part of [...operationsIn(book, payment), ...debtsIn(book, payment)]) part.payment = null;

  const details = { pool, purpose, amount: formatEuro(amount), reasons };
  book.ledger.tx.record({ party: counterparty, action: `payment.${status}`, subject: id, details });
  if (owner) book.ledger.tx.wake(owner, 'paymentEnded');
}

const CLOSED_BY: Partial<Record<PaymentPurpose, DebtStatus>> = {
  'paid-elsewhere': 'paid-elsewhere',
  'foreign-currency': 'paid-elsewhere',
  'written-off': 'written-off',
};

function bookOperationLeg(book: CreditBook, pool: Pool, payment: Payment, leg: Leg): void {
  const operation = required(book.operation(pool, leg.operation), 'The operation of a leg');
  const { type, reference, settlementDate } = operation;
  // An overdraft has had the money since its own date.
  const isPaidLate =
    leg.principal.gt(0) && payment.businessDate > settlementDate && type !== 'automatic-marginal-lending';
  if (isPaidLate || leg.basis) operation.accruesFrom = payment.businessDate;
  operation.principal = operation.principal.plus(leg.principal);
  operation.interestPaid = operation.interestPaid.minus(leg.interest);
  operation.status = operation.principal.isZero() ? 'repaid' : 'outstanding';
  if (operation.status !== 'repaid') return;

  const debt = findDebt(book, pool, 'repayment', reference);
  if (debt)
    closeDebt(
      book,
      debt,
      payment.purpose === 'correction' ? 'lapsed' : (CLOSED_BY[payment.purpose] ?? 'paid'),
    );
  if (type === 'automatic-marginal-lending')
    book.ledger.tx.tasks.resolve(OVERDRAWN_WHILE_BLOCKED, `${pool.id}/${reference}`);
}

function bookLeg(book: CreditBook, pool: Pool, payment: Payment, leg: Leg): void {
  const debt = book.debts.of(pool).find(({ id }) => id === leg.debt);
  if (debt) reduceDebt(book, debt, leg.euro, CLOSED_BY[payment.purpose] ?? 'paid');
  if (isOutside(leg)) return;
  if (leg.book !== 'cash') return bookOperationLeg(book, pool, payment, leg);

  const movement = { payment: payment.id, pool: pool.id, date: payment.businessDate, closed: false };
  book.cash.add({ ...movement, amount: leg.principal, interestPaid: leg.interest.negated() });
  book.ledger.changeTotal({ pool: pool.id, book: 'cash', by: leg.principal });
}

function bookPayment(book: CreditBook, payment: Payment): void {
  const { tx } = book.ledger;
  const pool = book.ledger.pool(payment.pool);
  for (const leg of payment.legs) bookLeg(book, pool, payment, leg);
  book.accrue(pool, 'payment');
  endPayment(book, payment, 'settled');
  const margin = findDebt(book, pool, 'margin', pool.id);
  if (margin && payment.purpose === 'margin-cash') closeDebt(book, margin, 'paid');
  if (payment.purpose === 'margin-cash' && pool.figures().marginCall.isZero()) pool.callStatus = 'paid';
  tx.tasks.resolve(PAYMENT_REJECTED, rejectionKey(payment));
}

/** Only now does credit come onto the books, or leave them. */
export function settlePayment(book: CreditBook, payment: Payment): void {
  const { tx } = book.ledger;
  const pool = book.ledger.pool(payment.pool);
  bookPayment(book, payment);

  if (payment.purpose === 'foreign-currency') return;
  tx.send(
    { to: pool.counterparty, ncb: pool.ncb },
    writeNotification(
      payment,
      { ...tx.time, businessDate: payment.businessDate },
      payment.purpose === 'margin-cash' ? pool.callId : null,
    ),
  );
}

/** For legs that have nothing to do with the cash account, so there is no camt.054 either. */
export function bookAtOnce(book: CreditBook, pool: Pool, purpose: PaymentPurpose, legs: Leg[]): void {
  bookPayment(book, draftPayment(book, pool, purpose, legs));
}

export function failOperation(
  book: CreditBook,
  operation: Operation,
  status: 'failed' | 'withdrawn' = 'failed',
): void {
  const { tx } = book.ledger;
  Object.assign(operation, { status, payment: null });
  tx.count('operationsFailed');
  tx.record({ party: operation.counterparty, action: `operation.${status}`, subject: operation.reference });
  tx.tasks.resolve(OVERDRAWN_WHILE_BLOCKED, `${operation.pool}/${operation.reference}`);
}
