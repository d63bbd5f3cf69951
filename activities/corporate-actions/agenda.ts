import { In } from 'typeorm';
import {
  BLOCKING_STATUSES,
  hasEnded,
  OPEN_JOB_STATUSES,
  UNSENT_ELECTION_STATUSES,
} from '../../domain/corporate-actions/event';
import { EVENT_WAITS } from '../../domain/corporate-actions/waits';
import { berlinTimestamp } from '../../domain/dates';
import { businessDayOnOrAfter, nextBusinessDay } from '../../domain/day/calendar';
import { usualTimeOf } from '../../domain/day/events';
import type { Progress } from '../../domain/processes';
import type { CorporateEvent, EventJob } from '../../entities';
import type { Transaction } from '../ledger/transaction';
import { canAnElectionGoOn } from './election-gate';
import { awaitsConfirmation } from './ending';
import { areEntitlementsDue } from './entitlements';
import { lackOfMovement, mismatchTaskOf } from './sharing';

// What an event has to do next, or else waits for. Nothing here changes anything.

export type Due =
  | {
      step: 'fixEntitlements' | 'passOnElections' | 'notifyHolders' | 'releaseWhatWasElected';
      job?: undefined;
    }
  | { step: 'relayToHolders' | 'shareOut' | 'adviseHolders' | 'payHolders' | 'closeEvent'; job: EventJob };

export const openJobsOf = ({ db }: Transaction, { id }: CorporateEvent): Promise<EventJob[]> =>
  db.eventJobs.find({ where: { event: id, status: In(OPEN_JOB_STATUSES) }, order: { arrival: 'ASC' } });

const isEnding = ({ kind, endsAs }: EventJob): boolean => kind === 'relay' && endsAs !== null;

/** In the order of the CSD's messages. The one that ends an event waits for all others. */
async function findDueJob(tx: Transaction, event: CorporateEvent): Promise<Due | undefined> {
  const jobs = await openJobsOf(tx, event);
  for (const job of jobs) {
    if (isEnding(job)) {
      if (jobs.every(isEnding) && !(await awaitsConfirmation(tx, event, job)))
        return { step: 'closeEvent', job };
    } else if (job.kind === 'relay') return { step: 'relayToHolders', job };
    else if (job.status === 'running')
      return { step: job.kind === 'advice' ? 'adviseHolders' : 'payHolders', job };
    else if ((await lackOfMovement(tx, event, job)) === undefined) return { step: 'shareOut', job };
  }
  return undefined;
}

/** Entitlements go first, since all else depends on them. Nobody gets a message before the notice. */
export async function findDue(tx: Transaction, event: CorporateEvent): Promise<Due | undefined> {
  const { db } = tx;
  if (await areEntitlementsDue(tx, event)) return { step: 'fixEntitlements' };
  if (await canAnElectionGoOn(tx, event)) return { step: 'passOnElections' };
  if (hasEnded(event.status)) {
    if (await db.elections.existsBy({ event: event.id, status: In(BLOCKING_STATUSES) }))
      return { step: 'releaseWhatWasElected' };
  } else if ((await db.eventHolders.lackingLatestNotice(event, 1)).length > 0)
    return { step: 'notifyHolders' };
  return findDueJob(tx, event);
}

type Wait = Pick<Progress, 'waitsFor' | 'until' | 'why' | 'needsNcb'>;

const waitUntil = (waitsFor: string, until?: Date | null): Wait => ({
  waitsFor,
  until: until ? berlinTimestamp(until) : undefined,
});

/** For an event with nothing due. One that has ended, and has no open movement, waits for nothing. */
export async function findWait(tx: Transaction, event: CorporateEvent): Promise<Wait> {
  const { db, time } = tx;
  const { id, kind, status, participation, deadline, recordDate, paymentDate } = event;
  const endOfPaymentDate =
    paymentDate === null ? null : usualTimeOf('end-of-day', businessDayOnOrAfter(paymentDate));
  const movements = (await openJobsOf(tx, event)).filter((job) => job.kind !== 'relay');
  const lacks = await Promise.all(movements.map((job) => lackOfMovement(tx, event, job)));

  const mismatch = movements[lacks.indexOf('decision')];
  if (mismatch)
    return {
      waitsFor: EVENT_WAITS.decision,
      needsNcb: true,
      why: [(await mismatchTaskOf(tx, mismatch))?.text ?? ''],
    };
  if (lacks.includes('cash')) return waitUntil(EVENT_WAITS.cash, time.events['end-of-day'].at);
  if (hasEnded(status)) return {};
  if (await db.elections.existsBy({ event: id, status: In(UNSENT_ELECTION_STATUSES) }))
    return waitUntil(EVENT_WAITS.lowerLine, deadline);
  if (await db.eventJobs.existsBy({ event: id, kind: 'payout', status: 'done' }))
    return { waitsFor: EVENT_WAITS.completion };
  if (participation !== 'MAND' && deadline !== null && time.now < deadline)
    return waitUntil(kind === 'meeting' ? EVENT_WAITS.votes : EVENT_WAITS.elections, deadline);
  if (status === 'announced' && recordDate !== null)
    return waitUntil(EVENT_WAITS.recordDate, usualTimeOf('start-of-day', nextBusinessDay(recordDate)));
  return waitUntil(kind === 'meeting' ? EVENT_WAITS.result : EVENT_WAITS.confirmation, endOfPaymentDate);
}
