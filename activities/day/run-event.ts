import { ECMS_BIC } from '../../domain/access/parties';
import { DayEvent } from '../../entities';
import type { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { announceDay } from './announcements';
import { DUE_EVENTS, fireDueEvent, lockThePlan } from './plan';
import { noticeSilence } from './silence';

/** Where a stage's last page ended, and the idempotency key of its next. */
export interface Page {
  event: DayEvent;
  after: string;
  key: string;
}

/** Does one page of work, and returns where it ended, or null when the stage is complete. */
export type Stage = (tx: Transaction, page: Page) => Promise<string | null>;

/** Nothing unless the event is running, so a workflow that starts twice, or by hand, does nothing. */
async function lockRunningEvent({ db }: Transaction, subject: string): Promise<DayEvent | undefined> {
  const sql =
    "SELECT * FROM day_event WHERE business_date = $1 AND name = $2 AND status = 'running' FOR UPDATE";
  return (await db.dayEvents.select(sql, subject.split('/')))[0];
}

/** The page and the record of it commit together, so each runs exactly once. True while there is more. */
export async function runPage(
  tx: Transaction,
  subject: string,
  name: string,
  stage: Stage,
): Promise<boolean> {
  const event = await lockRunningEvent(tx, subject);
  if (!event || event.stagesDone.includes(name)) return false;

  const cursor = await stage(tx, {
    event,
    after: event.cursor,
    key: `day/${subject}/${name}/${event.pages}`,
  });
  const progress =
    cursor === null
      ? { stagesDone: [...event.stagesDone, name], stage: null, pages: 0, cursor: '' }
      : { stage: name, pages: event.pages + 1, cursor };
  await tx.db.dayEvents.write([Object.assign(event, progress)], 'update');
  return cursor !== null;
}

export async function finishEvent(tx: Transaction, subject: string): Promise<void> {
  await lockThePlan(tx.db);
  consumeWakeups(tx, await seeWakeups(tx, subject));
  const event = await lockRunningEvent(tx, subject);
  if (!event) return;

  const { businessDate, name } = event;
  await tx.db.dayEvents.update({ businessDate, name }, { status: 'done', finishedAt: tx.time.now });
  tx.record({ party: ECMS_BIC, action: 'event.done', subject });
  await announceDay(tx, businessDate, name === 'start-of-day' ? 'everybody' : 'infrastructure');
  await fireDueEvent(tx);
}

export async function lookForDueEvent(tx: Transaction): Promise<void> {
  // Alarms for later have not been tried yet, and stay.
  await tx.db.query('DELETE FROM wakeup WHERE subject = $1 AND tries > 0', [DUE_EVENTS.subject]);
  await noticeSilence(tx);
  await fireDueEvent(tx);
}
