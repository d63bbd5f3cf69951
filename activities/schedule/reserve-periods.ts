import { Any, Not } from 'typeorm';
import { unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { isBusinessDay } from '../../domain/day/calendar';
import { plannedTimeOf } from '../../domain/day/events';
import { RESERVE_PERIODS } from '../../messages/day/reserve-periods';
import { refuseFile, refuseIfAny } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { Transaction } from '../ledger/transaction';
import { feedOf, type FeedReader, valuesOf } from '../reference-data/loader';
import { announceDay } from './announcements';
import { lastReserveDays, reschedule } from './times';
/**
 * Brings the events that are planned already in line. One that is due, or that the operator has moved, stays, and the
 * file is refused if the events would then not keep their order.
 */
async function replan(tx: Transaction, before: IsoDate[], after: IsoDate[]): Promise<void> {
  const { db, time } = tx;
  const open = await db.dayEvents.find({ where: { status: Not('done') }, order: { scheduledAt: 'ASC' } });
  const plan = open.map((event) => {
    const { name, businessDate, scheduledAt } = event;
    const wanted = plannedTimeOf(name, businessDate, after);
    const isAsPlanned = scheduledAt.getTime() === plannedTimeOf(name, businessDate, before).getTime();
    return { event, at: isAsPlanned && scheduledAt > time.now && wanted > time.now ? wanted : scheduledAt };
  });
  const overtaken = plan.find(({ at }, index) => at >= (plan[index + 1]?.at ?? Infinity));
  if (overtaken)
    refuseFile(
      `${overtaken.event.name} of ${overtaken.event.businessDate} would no longer come before the event after it. Move that first`,
    );
  const moving = plan.filter(({ event, at }) => at.getTime() !== event.scheduledAt.getTime());
  // No two events may have the same time, not even on the way.
  const [later, earlier] = [
    moving.filter(({ event, at }) => at > event.scheduledAt),
    moving.filter(({ event, at }) => at < event.scheduledAt),
  ];
  for (const { event, at } of [...later.reverse(), ...earlier]) await reschedule(tx, event, at);
  for (const date of unique(moving.map(({ event }) => event.businessDate)))
    await announceDay(tx, date, 'everybody');
}

/** A file replaces the dates of the years that it names. */
export const readReservePeriods: FeedReader = (file, options) => {
  const table = readTable(file, RESERVE_PERIODS, options);
  refuseIfAny(
    table.rows
      .filter(({ values }) => !isBusinessDay(values.lastDay))
      .map(({ row, values }) => ({
        row,
        column: 'last_day',
        value: values.lastDay,
        cause: 'is not a business day',
      })),
  );
  return feedOf(table, async (tx) => {
    await tx.db.dayEvents.lockThePlan();
    const given = valuesOf(table);
    const years = new Set(given.map(({ lastDay }) => lastDay.slice(0, 4)));
    const before = await lastReserveDays(tx.db);
    await tx.db.reservePeriods.delete({ lastDay: Any(before.filter((day) => years.has(day.slice(0, 4)))) });
    await tx.db.reservePeriods.write(given);
    await replan(tx, before, await lastReserveDays(tx.db));
  });
};
