import { ECMS_BIC } from '../../domain/access/parties';
import type { Waiting } from '../../entities/gateway/backlog-queries';
import type { Services } from '../ledger/services';
import { causeOf } from '../ledger/task-board';
import { transact } from '../ledger/transaction';
import { repeat, type Repeating } from './repeat';

export const WORK_WAITS = 'work-waits';
const SUBJECT = 'workflows';

const LOOK_EVERY_MS = 5000;
/** An event has longer, because the last Schedule that can start it fires once a minute. */
const PATIENCE_SECONDS = { wakeup: 60, event: 120 };

function since(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  return minutes === 1 ? 'a minute' : `${minutes} minutes`;
}

/** What the operator should know, if anything has waited too long. */
export function describeStandstill({ wakeup, event, hasWorker }: Omit<Waiting, 'told'>): string | undefined {
  const advice = (check: string): string =>
    hasWorker ? `A worker runs, so check ${check}.` : 'No worker runs.';
  if (wakeup && wakeup.seconds >= PATIENCE_SECONDS.wakeup) {
    const { type, key } = wakeup.process;
    return `${[type, ...key].join(' ')} has waited ${since(wakeup.seconds)} for its next step, and others may wait too. ${advice('Temporal, the locks in the database, and the backlog')}`;
  }
  if (event && event.seconds >= PATIENCE_SECONDS.event)
    return `The event ${event.name} has been due for ${since(event.seconds)}, and has not begun. ${advice('Temporal and its Schedules')}`;
  return undefined;
}

/** Every API and every worker watches, and needs only the database for it. So any part that is alive can tell. */
export function watchForStandstill(services: Services): Repeating {
  let wasStanding = false;
  const look = async (): Promise<void> => {
    const waiting = await services.db.backlog.longestWaiting(causeOf(WORK_WAITS, SUBJECT));
    const text = describeStandstill(waiting);
    // Parts that have just come back get until the next look to catch up.
    const isFirstSight = text !== undefined && !wasStanding;
    wasStanding = text !== undefined;
    if (isFirstSight || (text ?? null) === waiting.told) return;
    await transact(services, {}, (tx) => {
      if (text === undefined) tx.tasks.resolve(WORK_WAITS, SUBJECT);
      else tx.tasks.raise({ counterparty: ECMS_BIC, kind: WORK_WAITS, subject: SUBJECT, text });
      return Promise.resolve();
    });
    if (text !== undefined) services.log.warn('Work is waiting', { text });
  };
  return repeat(LOOK_EVERY_MS, look, (error) => services.log.debug('The backlog cannot be seen', { error }));
}
