import { type DataSource, LessThan, MoreThan } from 'typeorm';
import { berlinTimestamp, type IsoDate } from '../../domain/dates';
import { nextBusinessDay } from '../../domain/day/calendar';
import { EVENT_NAMES, type EventName, plannedTimeOf, usualBusinessDateAt } from '../../domain/day/events';
import type { DayEvent } from '../../entities';
import { type Repositories, repositoriesOf } from '../../entities/repositories';
import type { Transaction } from '../ledger/transaction';
import { announceDay } from '../schedule/announcements';
import { DUE_EVENTS, lastReserveDays, reschedule } from '../schedule/times';

/** Temporal's clock and the database's may differ by this much without an event being missed. */
const CLOCK_SKEW_MS = 5 * 60_000;

/** The business date and the next one are always planned, so that the operator can move their events. */
export async function planDay(db: Repositories, businessDate: IsoDate, doneUntil?: Date): Promise<void> {
  const lastDays = await lastReserveDays(db);
  const events = EVENT_NAMES.map((name) => {
    const scheduledAt = plannedTimeOf(name, businessDate, lastDays);
    const status = doneUntil && scheduledAt <= doneUntil ? 'done' : 'planned';
    return { businessDate, name, scheduledAt, status } as const;
  });
  await db.dayEvents.write(events, 'skip');
}

/** Gives a new installation its business date, from the clock. It does nothing to one that has a date. */
export function planFirstDay(database: DataSource): Promise<void> {
  return database.transaction(async (manager) => {
    const db = repositoriesOf(manager);
    const now = await db.installation.lockIfUnplanned();
    if (!now) return;
    const businessDate = usualBusinessDateAt(now);
    await planDay(db, businessDate, now);
    await planDay(db, nextBusinessDay(businessDate));
    await db.installation.setBusinessDate(businessDate);
  });
}

/** Marks the next event as running if its time has come and none is, and returns it. */
export async function beginDueEvent(tx: Transaction): Promise<DayEvent | undefined> {
  await tx.db.dayEvents.lockThePlan();
  const event = await tx.db.dayEvents.next();
  if (event.status !== 'planned') return undefined;
  const early = event.scheduledAt.getTime() - tx.time.now.getTime();
  if (early > 0) {
    if (early < CLOCK_SKEW_MS && !tx.time.isPinned) tx.wakeAt(event.scheduledAt, DUE_EVENTS, 'eventDue');
    return undefined;
  }
  await tx.db.dayEvents.update({ businessDate: event.businessDate, name: event.name }, { status: 'running' });
  return event;
}

/** Each event ends by calling this, so after an outage they catch up in order. */
export async function fireDueEvent(tx: Transaction): Promise<void> {
  const event = await beginDueEvent(tx);
  if (event) tx.wake(event.process(), 'eventDue');
}

/** Returns why it cannot be moved, if it cannot. Events keep their order. */
export async function moveEvent(
  tx: Transaction,
  businessDate: IsoDate,
  name: EventName,
  to: Date,
): Promise<string | undefined> {
  const { db } = tx;
  await db.dayEvents.lockThePlan();
  const event = await db.dayEvents.findOneBy({ businessDate, name });
  if (!event) return 'Only the events of the business date and the next one can be moved';
  if (event.status !== 'planned') return `${name} of ${businessDate} has already begun`;
  if (to <= tx.time.now) return `${berlinTimestamp(to)} has passed`;
  // A cut-off is in force from its time on, so instructions have already been refused for it.
  if (event.scheduledAt <= tx.time.now) return `${name} of ${businessDate} is already due`;

  const before = await db.dayEvents.findOne({
    where: { scheduledAt: LessThan(event.scheduledAt) },
    order: { scheduledAt: 'DESC' },
  });
  const after = await db.dayEvents.findOne({
    where: { scheduledAt: MoreThan(event.scheduledAt) },
    order: { scheduledAt: 'ASC' },
  });
  const latest =
    after?.scheduledAt ??
    plannedTimeOf('start-of-day', nextBusinessDay(businessDate), await lastReserveDays(db));
  if (before && to <= before.scheduledAt)
    return `It must stay after ${before.name}, at ${berlinTimestamp(before.scheduledAt)}`;
  if (to >= latest)
    return `It must stay before ${after?.name ?? 'the next start-of-day'}, at ${berlinTimestamp(latest)}; move that first`;

  await reschedule(tx, event, to);
  await announceDay(tx, businessDate, 'everybody');
  return undefined;
}
