import { required } from '../../domain/collections';
import { cashToTake } from '../../domain/credit/cash-collateral';
import { isMarginalLending } from '../../domain/credit/operations';
import {
  cashLeg,
  coveredPartOf,
  figuresAfterPayment,
  isNewCredit,
  isPaymentCovered,
  maturingPrincipalOf,
  trimNewCredit,
  type Leg,
  type PaymentPurpose,
  type PaymentStatus,
} from '../../domain/credit/payments';
import { isPast } from '../../domain/day/business-time';
import { Decimal, formatEuro, sum, withSeparators, ZERO } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { Payment, type Operation, type Pool } from '../../entities';
import type { Ledger } from '../pools/ledger';
import { takeTurn } from '../pools/take-turn';
import { askForCover, askForLowerLine, stopWaiting, type Claimant } from '../pools/waiting';
import type { Transaction } from '../transaction';
import { withCreditBook, type CreditBook } from './credit-book';
import {
  draftPayment,
  failOperation,
  giveWorkflow,
  holdCover,
  rejectPayment,
  releasePayment,
  repaymentLeg,
  setLegs,
  settlementLeg,
  settlePayment,
} from './payments';

const newCreditIn = (legs: Leg[]): Decimal => sum(legs.filter(isNewCredit).map(({ euro }) => euro));

const isWaiting = ({ status }: Payment): boolean =>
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

/** Settles new credit up to `allowance`. The rest of it fails, and what is still owed is debited. */
function releaseInPart(book: CreditBook, payment: Payment, allowance: Decimal): void {
  const pool = book.ledger.pool(payment.pool);
  const legs = keepingNeededDeposits(pool, trimNewCredit(payment.legs, allowance));
  for (const { operation } of payment.legs) {
    if (!legs.some((leg) => leg.operation === operation))
      failOperation(book, required(book.operation(pool, operation), 'An operation'));
  }
  const failed = newCreditIn(payment.legs).minus(newCreditIn(legs));
  if (failed.gt(0)) {
    const text = `${withSeparators(formatEuro(failed))} of the allotted credit has failed`;
    book.ledger.tx.alert({
      counterparty: pool.counterparty,
      kind: 'operation-failed',
      subject: payment.id,
      text,
    });
  }
  setLegs(payment, legs);
  releasePayment(book, payment);
}

export function releaseAtCutOff(book: CreditBook, payment: Payment): void {
  holdCover(book, payment, ZERO);
  const needsLowerLine = payment.purpose === 'foreign-currency' && payment.legs.some(isNewCredit);
  if (isCovered(book, payment) && !needsLowerLine) releasePayment(book, payment);
  else releaseInPart(book, payment, maturingPrincipalOf(payment.legs));
}

export function pay(book: CreditBook, pool: Pool, purpose: PaymentPurpose, legs: Leg[]): void {
  if (legs.length === 0) return;
  const { tx } = book.ledger;
  const payment = draftPayment(book, pool, purpose, legs);
  if (isPast(tx.time, 'operations-cut-off')) return releaseAtCutOff(book, payment);
  if (isCovered(book, payment)) return releasePayment(book, payment);

  giveWorkflow(book, payment);
  const why = book.isBlocked(pool)
    ? 'is held by the block for credit'
    : 'waits for cover. The covered part can be settled';
  const text = `The payment of ${book.today} (${purpose}) ${why}.`;
  tx.alert({
    counterparty: pool.counterparty,
    kind: 'payment-awaits-cover',
    subject: payment.id,
    pool: pool.id,
    text,
  });
}

/** Which pools to settle, by the allotments that are due in them. */
export type Occasion = (starting: Operation[]) => boolean;

export function settlePool(book: CreditBook, pool: Pool, concerns: Occasion): void {
  const free = book.operations.of(pool).filter(({ payment }) => payment === null);
  const starting = free.filter(
    ({ status, settlementDate }) => status === 'allotted' && settlementDate <= book.today,
  );
  if (!concerns(starting)) return;
  const due = [
    ...free.filter(({ status, maturityDate }) => status === 'outstanding' && maturityDate <= book.today),
    ...starting,
  ];
  const legOf = (operation: Operation): Leg =>
    (operation.status === 'allotted' ? settlementLeg : repaymentLeg)(book, operation);

  for (const operation of due.filter(({ type }) => type === 'foreign-currency'))
    pay(book, pool, 'foreign-currency', [legOf(operation)]);
  const netted = due.filter(({ type }) => type !== 'foreign-currency');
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

async function tryForCover(book: CreditBook, payment: Payment, claimant: Claimant): Promise<void> {
  const { ledger } = book;
  const pool = ledger.pool(payment.pool);
  if (!payment.settlesInPart) {
    if ((await askForCover(ledger, claimant, isCovered(book, payment))) === 'granted')
      releasePayment(book, payment);
    return;
  }
  await stopWaiting(ledger, claimant);
  releaseInPart(
    book,
    payment,
    book.isBlocked(pool) ? maturingPrincipalOf(payment.legs) : coveredPartOf(pool, payment.legs),
  );
}

async function settleOnceLineIsLowered(
  book: CreditBook,
  payment: Payment,
  claimant: Claimant,
): Promise<void> {
  const answer = await askForLowerLine(book.ledger, claimant);
  if (answer === 'lowered') settlePayment(book, payment);
  if (answer === 'refused')
    rejectPayment(book, payment, [{ code: 'NARR', text: 'The lower credit line was refused' }]);
  if (answer !== 'short') return;
  holdCover(book, payment, ZERO);
  payment.status = 'awaiting-cover';
  await tryForCover(book, payment, claimant);
}

/** The step of a payment that waits: for cover, for the NCB's decision, and then for CLM. */
export function retryPayment(tx: Transaction, id: string, turn: number): Promise<Progress<PaymentStatus>> {
  return takeTurn(
    tx,
    { entity: Payment, id, turn, poolsOf: ({ pool }) => [pool] },
    async (ledger, stored) => {
      if (!isWaiting(stored)) return { record: stored, waits: true };
      return withCreditBook(ledger, async (book) => {
        const record = required(
          book.payments.of(ledger.pool(stored.pool)).find((each) => each.id === id),
          'The payment',
        );
        const claimant = {
          pool: record.pool,
          arrival: record.arrival,
          process: required(record.owner, 'Its workflow'),
        };
        await (record.status === 'awaiting-cover' ? tryForCover : settleOnceLineIsLowered)(
          book,
          record,
          claimant,
        );
        return { record, waits: true };
      });
    },
  );
}

/** Stores the NCB's decision, and signals the workflow. False when the payment no longer waits for cover. */
export async function decideToSettleInPart({ tx }: Ledger, id: string): Promise<boolean> {
  const payment = await tx.manager.findOneByOrFail(Payment, { id });
  if (payment.status !== 'awaiting-cover' || !payment.owner) return false;
  await tx.manager.update(Payment, { id }, { settlesInPart: true });
  tx.record({ party: payment.counterparty, action: 'payment.partial-settlement-decided', subject: id });
  tx.wake(payment.owner);
  return true;
}
