import { In } from 'typeorm';
import { required, unique } from '../../domain/collections';
import {
  BLOCKING_STATUSES,
  type CorporateEventStatus,
  hasEnded,
  OPEN_JOB_STATUSES,
} from '../../domain/corporate-actions/event';
import type { Progress } from '../../domain/processes';
import { CorporateEvent, EventJob } from '../../entities';
import { followEntitlements } from '../custody/entitlements';
import { lockEvent } from '../custody/events';
import { changePools } from '../ledger/change-pools';
import type { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { changeFactor } from '../reference-data/pool-factors';
import { unblock } from './blocking';
import { planCorrections } from './corrections';
import { advanceElections } from './election-gate';
import { expectConfirmations } from './expected-answers';
import { HOLDERS_A_PAGE, notifyNextHolders, relayToNextHolders } from './holders';
import { payNextParts } from './payout';
import { shareOut } from './sharing';
import { restateUnmatched } from './unmatched';

/** What was elected and not carried out is free again. False when there was none. */
async function releaseNextElections(tx: Transaction, event: CorporateEvent): Promise<boolean> {
  const open = await tx.db.elections.find({
    where: { event: event.id, status: In(BLOCKING_STATUSES) },
    take: HOLDERS_A_PAGE,
  });
  if (open.length === 0) return false;
  const step = {
    key: `corporate_event/${event.id}/${event.turn}`,
    pools: unique(open.map(({ pool }) => pool)),
  };
  const wasVoted = event.kind === 'meeting' && event.status === 'completed';
  await changePools(tx, step, (ledger) => unblock(ledger, event, open, wasVoted ? 'executed' : 'lapsed'));
  return true;
}

/** A completion may have overtaken the confirmation of what was elected, which gets until the end of the day to come. */
async function awaitsConfirmation(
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
  tx.wake({ type: 'revaluation', key: [id], subject: id, reference: id }, 'referenceDataChanged');
}

/** False if the job has to wait. The message that ends an event waits for every other job. */
async function work(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  isLast: boolean,
): Promise<boolean> {
  if (job.kind !== 'relay') {
    if (job.status !== 'running') await shareOut(tx, event, job);
    if (job.status === 'running' && (await payNextParts(tx, event, job))) job.status = 'done';
    return job.status !== 'waiting' && job.status !== 'mismatch';
  }
  if (job.endsAs !== null && (!isLast || (await awaitsConfirmation(tx, event, job)))) return false;
  if (!(await relayToNextHolders(tx, event, job))) return true;
  job.status = 'done';
  if (job.endsAs !== null && !hasEnded(event.status)) {
    event.status = job.endsAs;
    tx.record({ party: event.csd, action: `corporate-event.${job.endsAs}`, subject: event.id });
    if (job.endsAs === 'completed') await applyUnpaidFactor(tx, event, job);
  }
  return true;
}

/** Does one page of whatever is due, and says whether there was any. */
async function advance(tx: Transaction, event: CorporateEvent): Promise<boolean> {
  await planCorrections(tx, event, await followEntitlements(tx, event));
  if (await advanceElections(tx, event)) return true;
  if (await (hasEnded(event.status) ? releaseNextElections : notifyNextHolders)(tx, event)) return true;

  const jobs = await tx.db.eventJobs.find({
    where: { event: event.id, status: In(OPEN_JOB_STATUSES) },
    order: { arrival: 'ASC' },
  });
  const areAllEndings = jobs.every(({ kind, endsAs }) => kind === 'relay' && endsAs !== null);
  for (const job of jobs) {
    const hasWorked = await work(tx, event, job, areAllEndings);
    await tx.db.eventJobs.write([job], 'update');
    if (hasWorked) return true;
  }
  return false;
}

/** Each page commits with the record of it, so a step that runs again simply does the next one. */
export async function advanceCorporateEvent(
  tx: Transaction,
  id: string,
): Promise<Progress<CorporateEventStatus>> {
  const wakeups = await seeWakeups(tx, id);
  const event = required(await lockEvent(tx, { id }), `Event ${id}`);
  const waits = !(await advance(tx, event));
  const { status, turn, lateMovements } = event;
  await tx.db.corporateEvents.update({ id }, { status, lateMovements, turn: turn + 1 });
  if (waits) {
    await expectConfirmations(tx, event);
    await restateUnmatched(tx, event.reference);
    consumeWakeups(tx, wakeups);
  }
  return { status, turn: turn + 1, waits };
}
