import { required } from '../../domain/collections';
import {
  coveredPartOf,
  maturingPrincipalOf,
  type PaymentStatus,
  trimNewCredit,
} from '../../domain/credit/payments';
import { ZERO } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { Payment } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { takeTurn } from '../ledger/take-turn';
import type { Transaction } from '../ledger/transaction';
import { askForCover, askForLowerLine, type Claimant, stopWaiting } from '../ledger/waiting';
import { type CreditBook, withCreditBook } from './credit-book';
import { holdCover, releasePayment, settlePayment } from './payments';
import { rejectPayment } from './rejections';
import { isCovered, isWaiting, raiseWaiting, releaseInPart } from './settlement';

async function tryForCover(book: CreditBook, payment: Payment, claimant: Claimant): Promise<void> {
  const { ledger } = book;
  const { legs } = payment;
  const pool = ledger.pool(payment.pool);
  if (payment.settlesInPart) {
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
  const payment = await tx.db.payments.findOneByOrFail({ id });
  if (payment.status !== 'awaiting-cover' || !payment.owner) return false;
  await tx.db.payments.update({ id }, { settlesInPart: true });
  tx.record({ party: payment.counterparty, action: 'payment.partial-settlement-decided', subject: id });
  tx.wake(payment.owner, 'ncbDecision', { verdict: 'settle-in-part', user: null, reason: null });
  return true;
}
