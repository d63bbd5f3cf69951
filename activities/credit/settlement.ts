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
import { Decimal, formatEuro, sum, withSeparators } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { Payment, type Pool } from '../../entities';
import type { Ledger } from '../pools/ledger';
import { takeTurn } from '../pools/take-turn';
import { askForCover, stopWaiting } from '../pools/waiting';
import type { Transaction } from '../transaction';
import { withCreditBook, type CreditBook } from './credit-book';
import {
  draftPayment,
  failOperation,
  releasePayment,
  repaymentLeg,
  setLegs,
  settlementLeg,
} from './payments';

const newCreditIn = (legs: Leg[]): Decimal => sum(legs.filter(isNewCredit).map(({ euro }) => euro));

function isCovered(book: CreditBook, { pool: id, legs }: Payment): boolean {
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

function releaseAtCutOff(book: CreditBook, payment: Payment): void {
  if (isCovered(book, payment)) releasePayment(book, payment);
  else releaseInPart(book, payment, maturingPrincipalOf(payment.legs));
}

/** Only a payment that has to wait for cover gets a workflow of its own. */
function pay(book: CreditBook, pool: Pool, purpose: PaymentPurpose, legs: Leg[]): void {
  if (legs.length === 0) return;
  const { tx } = book.ledger;
  const payment = draftPayment(book, pool, purpose, legs);
  if (isPast(tx.time, 'operations-cut-off')) return releaseAtCutOff(book, payment);
  if (isCovered(book, payment)) return releasePayment(book, payment);

  const { id, counterparty } = payment;
  payment.owner = {
    type: 'uncoveredPayment',
    key: [counterparty, book.today, id],
    subject: id,
    counterparty,
    reference: id,
  };
  tx.wake(payment.owner);
  const text = `The payment of ${book.today} (${purpose}) waits for cover. The covered part can be settled.`;
  tx.alert({ counterparty, kind: 'payment-awaits-cover', subject: id, text });
}

function settlePool(book: CreditBook, pool: Pool, which: 'all' | 'new'): void {
  const free = book.operations.of(pool).filter(({ payment }) => payment === null);
  const starting = free.filter(
    ({ status, settlementDate }) => status === 'allotted' && settlementDate <= book.today,
  );
  if (which === 'new' && starting.length === 0) return;
  const maturing = free.filter(
    ({ status, maturityDate }) => status === 'outstanding' && maturityDate <= book.today,
  );

  const netted: Leg[] = [];
  for (const operation of [...maturing, ...starting]) {
    const leg =
      operation.status === 'allotted' ? settlementLeg(book, operation) : repaymentLeg(book, operation);
    if (operation.type === 'foreign-currency') pay(book, pool, 'foreign-currency', [leg]);
    else if (isMarginalLending(operation.type)) pay(book, pool, 'marginal-lending-repayment', [leg]);
    else netted.push(leg);
  }
  pay(book, pool, 'open-market-operations', netted);
}

/**
 * Pays what matures and starts today, netted for each pool. With `new`, a pool that has no allotment due is left
 * alone, so a rejected repayment is tried once a day. From the cut-off on, nothing is left waiting for cover.
 */
export function settleWhatIsDue(ledger: Ledger, which: 'all' | 'new'): Promise<void> {
  return withCreditBook(ledger, async (book) => {
    const isClosing = isPast(ledger.tx.time, 'operations-cut-off');
    for (const pool of ledger.pools) {
      for (const payment of book.payments
        .of(pool)
        .filter(({ status }) => isClosing && status === 'awaiting-cover')) {
        await stopWaiting(ledger, payment);
        releaseAtCutOff(book, payment);
      }
      settlePool(book, pool, which);
    }
  });
}

async function tryForCover(book: CreditBook, payment: Payment): Promise<void> {
  const { ledger } = book;
  const pool = ledger.pool(payment.pool);
  const claimant = {
    pool: pool.id,
    arrival: payment.arrival,
    process: required(payment.owner, 'The workflow of a payment'),
  };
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

/** The step of a payment that waits: for cover, for the NCB's decision, and then for CLM. */
export function retryPayment(tx: Transaction, id: string, turn: number): Promise<Progress<PaymentStatus>> {
  return takeTurn(
    tx,
    { entity: Payment, id, turn, poolsOf: ({ pool }) => [pool] },
    async (ledger, stored) => {
      if (stored.status !== 'awaiting-cover') return { record: stored, waits: true };
      return withCreditBook(ledger, async (book) => {
        const record = required(
          book.payments.of(ledger.pool(stored.pool)).find((each) => each.id === id),
          'The payment',
        );
        await tryForCover(book, record);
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
