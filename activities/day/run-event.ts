import { ECMS_BIC } from '../../domain/access/parties';
import { berlinTimestamp } from '../../domain/dates';
import type { EventName } from '../../domain/day/events';
import { pageDone, type Process, type Progress } from '../../domain/processes';
import type { DayEvent } from '../../entities';
import type { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { announceDay } from '../schedule/announcements';
import { DUE_EVENTS } from '../schedule/times';
import { beginDueEvent, fireDueEvent } from './plan';
import { noticeSilence } from './silence';

/** Where a stage's last page ended, and the idempotency key of its next. */
export interface Page {
  event: DayEvent;
  after: string;
  key: string;
  /** For a stage whose pools are shared out: in one of the ranges, or behind them all. */
  range?: { until: string | undefined } | 'all-done';
}

/** Does one page of work, and returns where it ended, or null when the stage is complete. */
export type Stage = (tx: Transaction, page: Page) => Promise<string | null>;

/** The page and the record of it commit together, so each runs exactly once. */
export async function runPage(
  tx: Transaction,
  subject: string,
  name: string,
  stage: Stage,
  range?: 'all-done',
): Promise<Progress> {
  const event = await tx.db.dayEvents.lockIfRunning(subject);
  if (!event || event.stagesDone.includes(name)) return { ...pageDone(null), status: 'running' };

  const cursor = await stage(tx, {
    event,
    after: event.cursor,
    range,
    key: `day/${subject}/${name}/${event.pages}`,
  });
  const progress =
    cursor === null
      ? { stagesDone: [...event.stagesDone, name], stage: null, pages: 0, cursor: '' }
      : { stage: name, pages: event.pages + 1, cursor };
  await tx.db.dayEvents.write([Object.assign(event, progress)], 'update');
  return { ...pageDone(cursor === null ? null : '', tx.counts), status: 'running' };
}

/** Announces it, and lets the next begin if that is due already. */
export async function finishEvent(tx: Transaction, subject: string): Promise<Progress> {
  await tx.db.dayEvents.lockThePlan();
  consumeWakeups(tx, await seeWakeups(tx, subject));
  const event = await tx.db.dayEvents.lockIfRunning(subject);
  if (!event)
    return {
      ...pageDone(null),
      status: 'not-due',
      why: ['It has been done before, or its time has not come'],
    };

  const { businessDate, name } = event;
  await tx.db.dayEvents.update({ businessDate, name }, { status: 'done', finishedAt: tx.time.now });
  tx.record({ party: ECMS_BIC, action: 'event.done', subject });
  await announceDay(tx, businessDate, name === 'start-of-day' ? 'everybody' : 'infrastructure');
  await fireDueEvent(tx);
  return pageDone(null, { partiesTold: tx.letters.length });
}

/** The run of a Schedule has this long to start its event, before the dispatcher does. */
const START_WITHIN_MS = 15_000;

/** For a Schedule: the process of its event if that is to run now, or else why not. Any other that is due is fired. */
export async function beginIfDue(tx: Transaction, name: EventName): Promise<Process | string> {
  const begun = await beginDueEvent(tx);
  if (begun?.name === name) tx.wakeAt(new Date(Date.now() + START_WITHIN_MS), begun.process(), 'eventDue');
  else if (begun) tx.wake(begun.process(), 'eventDue');
  const next = begun ?? (await tx.db.dayEvents.next());
  if (next.name === name && (next === begun || next.status === 'running')) return next.process();
  return `The next event is ${next.name} of ${next.businessDate}, at ${berlinTimestamp(next.scheduledAt)}`;
}

export async function lookForDueEvent(tx: Transaction): Promise<void> {
  await tx.db.wakeups.consumeTried(DUE_EVENTS.subject);
  await noticeSilence(tx);
  await fireDueEvent(tx);
}
