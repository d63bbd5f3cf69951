import { required } from '../../domain/collections';
import type { BusinessTime } from '../../domain/day/business-time';
import type { EventName, EventStatus } from '../../domain/day/events';
import { Repositories } from '../../entities/repositories';

/** The one business clock. It lives in the database, so every process reads the same time. */
export async function readClock(db: Repositories): Promise<BusinessTime> {
  const rows = await db.query<
    { now: Date; pinned: boolean; date: string; name: EventName; at: Date; status: EventStatus }[]
  >(
    `SELECT coalesce(pinned_time, now()) AS now, pinned_time IS NOT NULL AS pinned,
       business_date AS date, name, scheduled_at AS at, status
     FROM installation JOIN day_event USING (business_date)`,
    [],
  );
  const { now, pinned, date } = required(rows[0], 'The plan of the business date');
  const events = Object.fromEntries(rows.map(({ name, at, status }) => [name, { at, status }]));
  return { now, isPinned: pinned, businessDate: date, events: events as BusinessTime['events'] };
}
