import { required, unique } from '../../domain/collections';
import { cashToTake } from '../../domain/credit/cash-collateral';
import { isMarginalLending } from '../../domain/credit/operations';
import {
  cashLeg,
  figuresAfterPayment,
  isNewCredit,
  isNewOperation,
  isPaymentCovered,
  type Leg,
  maturingPrincipalOf,
  type PaymentPurpose,
  trimNewCredit,
} from '../../domain/credit/payments';
import { isPast } from '../../domain/day/business-time';
import { Decimal, inEuros, sum, ZERO } from '../../domain/money';
import type { Operation, Payment, Pool } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { stopWaiting } from '../ledger/waiting';
import { type CreditBook, withCreditBook } from './credit-book';
import { findDebt, PAYMENT_REJECTED } from './debts';
import { awaitConfirmation } from './foreign-currency';
import {
  AWAITS_COVER,
  draftPayment,
  failOperation,
  giveWorkflow,
  holdCover,
  rejectionKey,
  releasePayment,
  repaymentLeg,
  setLegs,
  settlementLeg,
} from './payments';

const newCreditIn = (legs: Leg[]): Decimal => sum(legs.filter(isNewCredit).map(({ euro }) => euro));

export const isWaiting = ({ status }: Payment): boolean =>
  status === 'awaiting-cover' || status === 'awaiting-credit-line';

export function isCovered(book: CreditBook, { pool: id, legs }: Payment): boolean {
  const pool = book.ledger.pool(id);
  return isPaymentCovered(pool, legs, book.isBlocked(pool));
}

/** A maturing deposit that the pool still needs stays in it, as cash collateral. */
function keepingNeededDeposits(pool: Pool, legs: Leg[]): Leg[] {
  const paidOut = sum(
    legs.filter((leg) => leg.book === 'deposits' && leg.euro.lt(0)).map(({ euro }) => euro.abs()),
  );
  const needed = cashToTake(figuresAfterPayment(pool, legs).marginCall, pool.relativeLimitPercent);
  const kept = Decimal.min(paidOut, needed);
  return kept.gt(0) ? [...legs, cashLeg(kept)] : legs;
}

/** Settles `granted`. The other new operations fail, and what is still owed is debited. */
export function releaseInPart(book: CreditBook, payment: Payment, granted: Leg[]): void {
  const { tx } = book.ledger;
  const pool = book.ledger.pool(payment.pool);
  const legs = keepingNeededDeposits(pool, granted);
  for (const { operation } of payment.legs) {
    if (!legs.some((leg) => leg.operation === operation))
      failOperation(book, required(book.operation(pool, operation), 'An operation'));
  }
  const failed = newCreditIn(payment.legs).minus(newCreditIn(legs));
  if (failed.gt(0)) {
    const names = unique(
      payment.legs
        .filter((leg) =>
          newCreditIn([leg]).gt(newCreditIn(legs.filter(({ operation }) => operation === leg.operation))),
        )
        .map(({ operation }) => operation),
    );
    const text = `${inEuros(failed)} of the credit allotted in ${names.join(', ')} has failed`;
    tx.alert({
      counterparty: pool.counterparty,
      kind: 'operation-failed',
      subject: payment.id,
      text,
      amount: failed,
    });
    tx.tasks.resolve(PAYMENT_REJECTED, rejectionKey(payment));
  }
  setLegs(payment, legs);
  releasePayment(book, payment);
}

/** What merely rolls over settles, unless a block holds it and the NCB has not said so. */
export function releaseAtCutOff(book: CreditBook, payment: Payment): void {
  holdCover(book, payment, ZERO);
  const { legs, purpose, settlesInPart } = payment;
  const needsLowerLine = purpose === 'foreign-currency' && legs.some(isNewCredit);
  if (isCovered(book, payment) && !needsLowerLine) return releasePayment(book, payment);
  const isHeld = book.isBlocked(book.ledger.pool(payment.pool)) && !settlesInPart;
  releaseInPart(
    book,
    payment,
    isHeld ? legs.filter((leg) => !isNewOperation(leg)) : trimNewCredit(legs, maturingPrincipalOf(legs)),
  );
}

export function raiseWaiting(
  book: CreditBook,
  { id, pool: poolId, purpose, legs, businessDate }: Payment,
): void {
  const pool = book.ledger.pool(poolId);
  const why = book.isBlocked(pool)
    ? 'is held by the block for credit. Settling it in part rolls over what matures'
    : 'waits for cover. The covered part can be settled';
  book.ledger.tx.tasks.raise({
    counterparty: pool.counterparty,
    kind: AWAITS_COVER,
    subject: id,
    pool: pool.id,
    text: `The payment of ${businessDate} (${purpose}) ${why}.`,
    amount: sum(legs.filter(isNewOperation).map(({ euro }) => euro)),
  });
}

export function pay(book: CreditBook, pool: Pool, purpose: PaymentPurpose, legs: Leg[]): void {
  if (legs.length === 0) return;
  const payment = draftPayment(book, pool, purpose, legs);
  if (isPast(book.ledger.tx.time, 'operations-cut-off')) return releaseAtCutOff(book, payment);
  if (isCovered(book, payment)) return releasePayment(book, payment);
  book.ledger.tx.count('paymentsAwaitingCover');
  giveWorkflow(book, payment);
  raiseWaiting(book, payment);
}

/** Which pools to settle, by the allotments that are due in them. */
export type Occasion = (starting: Operation[]) => boolean;

/** What a default has left over is due at once. During the realisation nothing is. */
function isToBeRepaid(book: CreditBook, pool: Pool, { status, maturityDate, reference }: Operation): boolean {
  if (status !== 'outstanding' || pool.realisation === 'open') return false;
  return maturityDate <= book.today || findDebt(book, pool, 'repayment', reference) !== undefined;
}

/** An allotment that an outage has kept from settling until its maturity fails. */
function startingIn(book: CreditBook, free: Operation[]): Operation[] {
  const due = free.filter(
    ({ status, settlementDate }) => status === 'allotted' && settlementDate <= book.today,
  );
  for (const operation of due.filter(({ maturityDate }) => maturityDate <= book.today)) {
    failOperation(book, operation);
    const { counterparty, reference: subject } = operation;
    const text = `Operation ${subject} has failed, because it could not be paid before its maturity`;
    book.ledger.tx.alert({ counterparty, kind: 'operation-failed', subject, text });
  }
  return due.filter(({ status }) => status === 'allotted');
}

/** Marginal lending is all or nothing, and holds nothing else up. So it fails at once if it does not fit, the latest first. */
function withoutUncoveredLending(
  book: CreditBook,
  pool: Pool,
  due: Operation[],
  legOf: (operation: Operation) => Leg,
): Operation[] {
  const lending = due.findLast(({ type, status }) => type === 'marginal-lending' && status === 'allotted');
  if (!lending || isPaymentCovered(pool, due.map(legOf), book.isBlocked(pool))) return due;
  failOperation(book, lending);
  return withoutUncoveredLending(
    book,
    pool,
    due.filter((each) => each !== lending),
    legOf,
  );
}

export function settlePool(book: CreditBook, pool: Pool, concerns: Occasion = () => true): void {
  const free = book.operations.of(pool).filter(({ payment }) => payment === null);
  const starting = startingIn(book, free);
  if (!concerns(starting)) return;
  const due = [...free.filter((operation) => isToBeRepaid(book, pool, operation)), ...starting];
  const legOf = (operation: Operation): Leg =>
    (operation.status === 'allotted' ? settlementLeg : repaymentLeg)(book, operation);

  for (const operation of due.filter(({ type }) => type === 'foreign-currency')) {
    if (operation.status === 'allotted') pay(book, pool, 'foreign-currency', [legOf(operation)]);
    else awaitConfirmation(book, pool, operation);
  }
  const netted = withoutUncoveredLending(
    book,
    pool,
    due.filter(({ type }) => type !== 'foreign-currency'),
    legOf,
  );
  const purpose = netted.every(({ type }) => isMarginalLending(type))
    ? 'marginal-lending-repayment'
    : 'open-market-operations';
  pay(book, pool, purpose, netted.map(legOf));
}

/** Pays what matures and starts today, netted for each pool. From the cut-off on, nothing is left waiting. */
export function settleWhatIsDue(ledger: Ledger, concerns: Occasion): Promise<void> {
  return withCreditBook(ledger, async (book) => {
    const isClosing = isPast(ledger.tx.time, 'operations-cut-off');
    for (const pool of ledger.pools) {
      for (const payment of book.payments.of(pool).filter((each) => isClosing && isWaiting(each))) {
        await stopWaiting(ledger, payment);
        releaseAtCutOff(book, payment);
      }
      settlePool(book, pool, concerns);
    }
  });
}
