import type { CorporateEvent, EventJob } from '../../entities';
import type { Transaction } from '../ledger/transaction';

/**
 * Gives the asset the factor of an event that is being paid, or takes it back with the reversal of the last payout.
 * The feed that stands for the job tells the audit that values are in flux, and the valuers that theirs are out of date.
 */
export async function changeFactor(
  tx: Transaction,
  event: CorporateEvent,
  job: Pick<EventJob, 'id' | 'kind'>,
): Promise<void> {
  const { db, time } = tx;
  if (!event.factors) return;
  const feed = { id: job.id, kind: 'pool-factor', loadedAt: time.now, rows: 1, applied: false };
  if ((await db.feeds.write([feed], 'skip')) === 0) return;

  await tx.db.poolFactors.takeTurn();
  const { paymentDate } = event;
  const date = paymentDate !== null && paymentDate < time.businessDate ? paymentDate : time.businessDate;
  if (job.kind === 'payout') await db.poolFactors.applyOfEvent(event, event.factors, date);
  else await db.poolFactors.voidOnceAllIsReversed(event);
}
