import { required } from '../../domain/collections';
import { bookOf, isMarginalLending } from '../../domain/credit/operations';
import {
  figuresAfterPayment,
  isOutside,
  netAmountOf,
  type Leg,
  type PaymentPurpose,
} from '../../domain/credit/payments';
import { isPast } from '../../domain/day/business-time';
import { Decimal, formatEuro, withSeparators, ZERO } from '../../domain/money';
import type { Reason } from '../../domain/rules';
import type { Operation, Payment, Pool } from '../../entities';
import { writeNotification } from '../../messages/credit/notification';
import { newMessageId } from '../../messages/gateway/message';
import type { CreditBook } from './credit-book';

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
  };
}

const operationsIn = (book: CreditBook, payment: Payment): Operation[] =>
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
  return payment;
}

/** Only a payment that has to wait for something other than CLM's answer gets a workflow of its own. */
export function giveWorkflow(book: CreditBook, payment: Payment): void {
  const { id, counterparty, businessDate } = payment;
  payment.owner ??= {
    type: 'uncoveredPayment',
    key: [counterparty, businessDate, id],
    subject: id,
    counterparty,
    reference: id,
  };
  book.ledger.tx.wake(payment.owner);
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
  holdCover(
    book,
    payment,
    Decimal.max(ZERO, pool.figures().free.minus(figuresAfterPayment(pool, payment.legs).free)),
  );

  if (!payment.amount.isZero()) {
    payment.status = 'ready';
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
  holdCover(book, payment, ZERO);
  payment.status = status;
  for (const operation of operationsIn(book, payment)) operation.payment = null;

  const details = { pool, purpose, amount: formatEuro(amount), reasons };
  book.ledger.tx.record({ party: counterparty, action: `payment.${status}`, subject: id, details });
  if (owner) book.ledger.tx.wake(owner);
}

function bookLeg(book: CreditBook, pool: Pool, payment: Payment, leg: Leg): void {
  if (isOutside(leg)) return;
  if (leg.book === 'cash') {
    const movement = { payment: payment.id, pool: pool.id, date: book.today, closed: false };
    book.cash.add({ ...movement, amount: leg.principal, interestPaid: leg.interest.negated() });
    book.ledger.changeTotal({ pool: pool.id, book: 'cash', by: leg.principal });
    return;
  }
  const operation = required(book.operation(pool, leg.operation), 'The operation of a leg');
  operation.principal = operation.principal.plus(leg.principal);
  operation.interestPaid = operation.interestPaid.minus(leg.interest);
  operation.status = operation.principal.isZero() ? 'repaid' : 'outstanding';
}

/** Only now does credit come onto the books, or leave them. */
export function settlePayment(book: CreditBook, payment: Payment): void {
  const { tx } = book.ledger;
  const pool = book.ledger.pool(payment.pool);
  for (const leg of payment.legs) bookLeg(book, pool, payment, leg);
  book.accrue(pool, 'payment');
  endPayment(book, payment, 'settled');
  if (payment.purpose === 'foreign-currency') return;

  tx.send({ to: pool.counterparty, ncb: pool.ncb }, writeNotification(payment, tx.time));
}

export function failOperation(book: CreditBook, operation: Operation): void {
  Object.assign(operation, { status: 'failed', payment: null });
  book.ledger.tx.record({
    party: operation.counterparty,
    action: 'operation.failed',
    subject: operation.reference,
  });
}

/** The books stay as they were. An allotment gets one more try at the cut-off, and a repayment one each day. */
export function rejectPayment(book: CreditBook, payment: Payment, reasons: Reason[]): void {
  const { tx } = book.ledger;
  const isTooLate = isPast(tx.time, 'operations-cut-off') || payment.businessDate < book.today;
  for (const operation of operationsIn(book, payment)) {
    if (operation.status === 'allotted' && (isTooLate || isMarginalLending(operation.type)))
      failOperation(book, operation);
  }
  payment.reasons = reasons;
  endPayment(book, payment, 'rejected');

  const what = `${payment.amount.gt(0) ? 'credit' : 'debit'} of ${withSeparators(formatEuro(payment.amount.abs()))}`;
  const why = reasons.map(({ code, text = '' }) => `${code} ${text}`.trim()).join('; ');
  const text = `CLM has rejected the ${what} (${payment.purpose})${why && `: ${why}`}`;
  tx.alert({
    counterparty: payment.counterparty,
    kind: 'payment-rejected',
    subject: payment.id,
    pool: payment.pool,
    text,
  });
}
