import { ECMS_BIC } from '../../domain/access/parties';
import { berlinTimestamp, type IsoDate } from '../../domain/dates';
import type { Process } from '../../domain/processes';
import { DayEvent } from '../../entities/day/day-event';
import type { Repositories } from '../../entities/repositories';
import { Transaction } from '../ledger/transaction';
/** The workflow that looks for a due event. Schedules start it too. */
export const DUE_EVENTS: Process = { type: 'dueEvents', key: [], subject: 'due-events' };

export const lastReserveDays = async (db: Repositories): Promise<IsoDate[]> =>
  (await db.reservePeriods.listWhere({})).map(({ lastDay }) => lastDay);

export async function reschedule(tx: Transaction, event: DayEvent, to: Date): Promise<void> {
  const { businessDate, name } = event;
  await tx.db.dayEvents.update({ businessDate, name }, { scheduledAt: to });
  // The Schedules keep the usual times, so a moved event brings its own alarm.
  if (!tx.time.isPinned) tx.wakeAt(to, DUE_EVENTS, 'eventDue');
  const details = { from: berlinTimestamp(event.scheduledAt), to: berlinTimestamp(to) };
  tx.record({ party: ECMS_BIC, action: 'event.moved', subject: event.process().subject, details });
}
