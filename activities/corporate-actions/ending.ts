import { In } from 'typeorm';
import { unique } from '../../domain/collections';
import { BLOCKING_STATUSES, hasEnded } from '../../domain/corporate-actions/event';
import { revaluationFor } from '../../domain/processes';
import type { CorporateEvent, EventJob } from '../../entities';
import { changePools } from '../ledger/change-pools';
import type { Transaction } from '../ledger/transaction';
import { changeFactor } from '../reference-data/pool-factors';
import { unblock } from './blocking';
import { HOLDERS_A_PAGE } from './holders';

/** A completion may have overtaken the confirmation of what was elected, which gets until the end of the day to come. */
export async function awaitsConfirmation(
  { db, time }: Transaction,
  event: CorporateEvent,
  job: EventJob,
): Promise<boolean> {
  if (event.kind !== 'action' || job.endsAs !== 'completed' || job.receivedOn < time.businessDate)
    return false;
  const paying = event.options.filter(({ type }) => type !== 'NOAC').map(({ number }) => number);
  return db.elections.existsBy({ event: event.id, option: In(paying), status: In(BLOCKING_STATUSES) });
}

/** The factor belongs to the asset. So it changes also where nobody here was paid, for whoever pledges it later. */
async function applyUnpaidFactor(tx: Transaction, event: CorporateEvent, { id }: EventJob): Promise<void> {
  if (!event.factors) return;
  const payouts = await tx.db.eventJobs.findBy({ event: event.id, kind: 'payout' });
  if (payouts.some(({ status }) => status !== 'rejected')) return;
  // The completion may have overtaken the confirmation, which brings the cash with the lower factor.
  if (payouts.length === 0 && (await tx.db.entitlements.existsBy({ event: event.id }))) return;
  await changeFactor(tx, event, { id, kind: 'payout' });
  tx.wake(revaluationFor(id, `a new pool factor of ${event.isin}`), 'referenceDataChanged');
}

/** With the last page of the message that ends it. */
export async function endEvent(tx: Transaction, event: CorporateEvent, job: EventJob): Promise<void> {
  if (job.endsAs === null || hasEnded(event.status)) return;
  event.status = job.endsAs;
  tx.record({ party: event.csd, action: `corporate-event.${job.endsAs}`, subject: event.id });
  if (job.endsAs === 'completed') await applyUnpaidFactor(tx, event, job);
}

/** What was elected and not carried out is free again. */
export async function releaseNextElections(tx: Transaction, event: CorporateEvent): Promise<void> {
  const open = await tx.db.elections.find({
    where: { event: event.id, status: In(BLOCKING_STATUSES) },
    take: HOLDERS_A_PAGE,
  });
  const step = {
    key: `corporate_event/${event.id}/${event.turn}`,
    pools: unique(open.map(({ pool }) => pool)),
  };
  const wasVoted = event.kind === 'meeting' && event.status === 'completed';
  await changePools(tx, step, (ledger) => unblock(ledger, event, open, wasVoted ? 'executed' : 'lapsed'));
  tx.count(wasVoted ? 'votesCast' : 'electionsLapsed', open.length);
}
