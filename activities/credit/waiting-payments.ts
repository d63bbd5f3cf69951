import { required } from '../../domain/collections';
import {
  coveredPartOf,
  figuresAfterPayment,
  maturingPrincipalOf,
  type PaymentStatus,
  roomForCredit,
  trimNewCredit,
} from '../../domain/credit/payments';
import type { BusinessTime } from '../../domain/day/business-time';
import { inEuros, ZERO } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { Payment } from '../../entities';
import { signalDecision } from '../ledger/decisions';
import type { Ledger } from '../ledger/ledger';
import { takeTurn } from '../ledger/take-turn';
import { readTrail } from '../ledger/trail';
import type { Transaction } from '../ledger/transaction';
import { askForCover, askForLowerLine, type Claimant, stopWaiting } from '../ledger/waiting';
import { type CreditBook, withCreditBook } from './credit-book';
import { holdCover, releasePayment, settlePayment } from './payments';
import { rejectPayment } from './rejections';
import { isCovered, isWaiting, raiseWaiting, releaseInPart } from './settlement';

const DECIDED = 'payment.partial-settlement-decided';
const IN_PART = 'settle-in-part';

async function tryForCover(book: CreditBook, payment: Payment, claimant: Claimant): Promise<void> {
  const { ledger } = book;
  const { legs } = payment;
  const pool = ledger.pool(payment.pool);
  if (payment.settlesInPart) {
    const { decisions = [] } = await readTrail(ledger.tx, payment.id, 0, { [DECIDED]: IN_PART });
    ledger.tx.decisions.push(...decisions);
    await stopWaiting(ledger, claimant);
    const allowance = book.isBlocked(pool) ? maturingPrincipalOf(legs) : coveredPartOf(pool, legs);
    releaseInPart(book, payment, trimNewCredit(legs, allowance));
    return;
  }
  if ((await askForCover(ledger, claimant, isCovered(book, payment))) === 'granted')
    releasePayment(book, payment);
  else raiseWaiting(book, payment);
}

async function settleOnceLineIsLowered(
  book: CreditBook,
  payment: Payment,
  claimant: Claimant,
): Promise<void> {
  const isBlocked = book.isBlocked(book.ledger.pool(payment.pool));
  const answer = isBlocked ? 'short' : await askForLowerLine(book.ledger, claimant);
  if (answer === 'lowered') settlePayment(book, payment);
  if (answer === 'refused')
    rejectPayment(book, payment, [{ code: 'NARR', text: 'The lower credit line was refused' }]);
  if (answer !== 'short') return;
  holdCover(book, payment, ZERO);
  payment.status = 'awaiting-cover';
  await tryForCover(book, payment, claimant);
}

function lackOf(book: CreditBook, { pool: id, legs }: Payment): string {
  const pool = book.ledger.pool(id);
  if (book.isBlocked(pool)) return 'The counterparty is blocked for credit';
  const room = roomForCredit(pool, figuresAfterPayment(pool, legs));
  return room.lt(0)
    ? `Pool ${id} lacks ${inEuros(room.abs())} for it`
    : 'What came earlier has the first try for cover';
}

/** The cut-off ends a payment outside its workflow, and tells the bank by an alert. */
async function whyItLapsed({ db }: Transaction, { id, reasons }: Payment): Promise<{ why?: string[] }> {
  const alert =
    reasons.length > 0 ? null : await db.alerts.findOneBy({ kind: 'operation-failed', subject: id });
  return alert ? { why: [alert.text] } : {};
}

const deadlineOf = (payment: Payment, { events }: BusinessTime): Date | undefined =>
  isWaiting(payment) ? events['operations-cut-off'].at : undefined;

/** The step for one status. In any other it does nothing. */
const whileIn =
  (status: PaymentStatus, work?: (book: CreditBook, payment: Payment, claimant: Claimant) => Promise<void>) =>
  (tx: Transaction, id: string, turn: number): Promise<Progress<PaymentStatus>> =>
    takeTurn(
      tx,
      { entity: Payment, id, turn, poolsOf: ({ pool }) => [pool], deadlineOf },
      async (ledger, stored) => {
        if (stored.status !== status || !work)
          return { record: stored, waits: !isWaiting(stored), ...(await whyItLapsed(ledger.tx, stored)) };
        return withCreditBook(ledger, async (book) => {
          const record = required(
            book.payments.of(ledger.pool(stored.pool)).find((each) => each.id === id),
            'The payment',
          );
          await work(book, record, {
            pool: record.pool,
            arrival: record.arrival,
            process: required(record.owner, 'Its workflow'),
          });
          return {
            record,
            waits: true,
            ...(record.status === 'awaiting-cover' && { why: [lackOf(book, record)] }),
          };
        });
      },
    );

export const payOnceCovered = whileIn('awaiting-cover', tryForCover);
export const payOnceLineIsLowered = whileIn('awaiting-credit-line', settleOnceLineIsLowered);
export const seeAnswerOfClm = whileIn('sent');

/** Stores the NCB's decision, and signals the workflow. False when the payment no longer waits for cover. */
export async function decideToSettleInPart({ tx }: Ledger, id: string): Promise<boolean> {
  const payment = await tx.db.payments.findOneByOrFail({ id });
  if (payment.status !== 'awaiting-cover' || !payment.owner) return false;
  await tx.db.payments.update({ id }, { settlesInPart: true });
  tx.record({ party: payment.counterparty, action: DECIDED, subject: id });
  signalDecision(tx, payment.owner, IN_PART);
  return true;
}
