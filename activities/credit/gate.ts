import { isPlain } from '../../domain/credit/debts';
import { isMarginalLending } from '../../domain/credit/operations';
import { isPaymentCovered, type PaymentPurpose } from '../../domain/credit/payments';
import { hasBegun } from '../../domain/day/business-time';
import { sum } from '../../domain/money';
import type { Reason } from '../../domain/rules';
import type { Payment, Pool } from '../../entities';
import { DATE_PASSED } from '../../messages/credit/payment-status';
import { stopWaiting } from '../ledger/waiting';
import {
  debitMarginCall,
  endEveningIfAnswered,
  keepsItsCash,
  marginCashFor,
  returnSpareCash,
} from './cash-collateral';
import { collectDebts, payDebt, toKeepOf } from './collection';
import type { CreditBook } from './credit-book';
import {
  debtsIn,
  draftPayment,
  endPayment,
  failOperation,
  operationsIn,
  releasePayment,
  repaymentLeg,
} from './payments';
import { isWaiting, settlePool } from './settlement';

// A payment that has queued behind another is checked again as it goes to CLM, since the world may have changed.

const NETTED: PaymentPurpose[] = ['open-market-operations', 'marginal-lending-repayment', 'foreign-currency'];

const narrative = (text: string): Reason => ({ code: 'NARR', text });

const BLOCKED = narrative('The counterparty is blocked');
const UNCOVERED = narrative('The pool no longer covers it');
export const IN_REALISATION = narrative('The pool is being realised');

/** As if it had not been released yet. */
function isStillCovered(pool: Pool, payment: Payment, isBlocked: boolean): boolean {
  const { committed } = payment;
  const unheld = Object.assign(Object.create(pool) as Pool, { committed: pool.committed.minus(committed) });
  return isPaymentCovered(unheld, payment.legs, isBlocked);
}

function keepsTooLittle(book: CreditBook, pool: Pool, payment: Payment): boolean {
  const kept = sum(payment.legs.filter((leg) => leg.book === 'cash').map((leg) => leg.euro));
  return debtsIn(book, payment).some(
    ({ kind, outstanding }) => isPlain(kind) && toKeepOf(book, pool, kind, outstanding.negated()).gt(kept),
  );
}

export const isForOverdraft = (book: CreditBook, payment: Payment): boolean =>
  operationsIn(book, payment).some(
    ({ type, status }) => type === 'automatic-marginal-lending' && status === 'allotted',
  );

function objectionTo(book: CreditBook, pool: Pool, payment: Payment): Reason | undefined {
  const { purpose, legs, amount } = payment;
  if (payment.businessDate < book.today) return { code: DATE_PASSED, text: 'Its date has passed' };
  if (isForOverdraft(book, payment)) return undefined;
  if (pool.realisation === 'open') return IN_REALISATION;
  if (purpose === 'margin-cash')
    return amount.abs().gt(marginCashFor(pool)) ? narrative('The call has shrunk') : undefined;
  if (legs.some((leg) => leg.debt !== undefined))
    return keepsTooLittle(book, pool, payment) ? UNCOVERED : undefined;
  if (purpose === 'cash-return' && keepsItsCash(book, pool)) return BLOCKED;
  if (!isStillCovered(pool, payment, false)) return UNCOVERED;
  // The NCB may let a blocked counterparty roll over, and no more.
  const mayRollOver = payment.settlesInPart && amount.lte(0);
  return mayRollOver || isStillCovered(pool, payment, book.isBlocked(pool)) ? undefined : BLOCKED;
}

/** What starts, matures and is owed today. Before the evening's settlement it is left to that. */
export function payWhatIsDue(book: CreditBook, pool: Pool): void {
  if (!hasBegun(book.ledger.tx.time, 'settlement')) return;
  settlePool(book, pool);
  collectDebts(book, pool);
}

/** Its request goes on with the new payment. */
function repayEarlyAgain(book: CreditBook, pool: Pool, { id, legs, owner }: Payment): void {
  const again = legs.flatMap((leg) => {
    const operation = book.operation(pool, leg.operation);
    return operation?.status === 'outstanding' ? [repaymentLeg(book, operation, leg.principal.abs())] : [];
  });
  if (again.length === 0) return;
  const payment = Object.assign(draftPayment(book, pool, 'early-repayment', again), { owner });
  const { tx } = book.ledger;
  tx.issue(() => tx.db.creditRequests.replacePayment(id, payment.id));
  releasePayment(book, payment);
}

/** Ends a payment that has moved no money. Marginal lending ends with it, and anything else goes again as things stand now. */
export function replacePayment(
  book: CreditBook,
  payment: Payment,
  status: 'rejected' | 'failed',
  reasons: Reason[],
): void {
  const pool = book.ledger.pool(payment.pool);
  const debts = debtsIn(book, payment);
  for (const operation of operationsIn(book, payment))
    if (operation.status === 'allotted' && isMarginalLending(operation.type)) failOperation(book, operation);
  payment.reasons = reasons;
  endPayment(book, payment, status);

  const { purpose } = payment;
  const isSettling = hasBegun(book.ledger.tx.time, 'settlement');
  for (const debt of debts) payDebt(book, pool, debt);
  if (purpose === 'margin-cash') debitMarginCall(book, pool);
  else if (purpose === 'early-repayment' && pool.realisation !== 'open') repayEarlyAgain(book, pool, payment);
  else if (purpose === 'cash-return' && isSettling && !pool.isSettling) returnSpareCash(book, pool);
  else if (NETTED.includes(purpose) && isSettling) settlePool(book, pool);
}

/** For a payment that CLM does not have yet. */
export async function recallPayment(book: CreditBook, payment: Payment, why: Reason): Promise<void> {
  if (isWaiting(payment)) await stopWaiting(book.ledger, payment);
  replacePayment(book, payment, 'failed', [why]);
}

/** Replaces the pool's queued payments that may no longer go. The latest go first, so that the earliest keep their cover. */
export function checkQueue(book: CreditBook, pool: Pool): void {
  const queued = book.payments.of(pool).filter(({ status }) => status === 'ready');
  for (const payment of queued.reverse()) {
    const objection = objectionTo(book, pool, payment);
    if (objection) replacePayment(book, payment, 'failed', [objection]);
  }
  if (pool.isSettling) endEveningIfAnswered(book, pool);
}
