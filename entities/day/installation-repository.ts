import { required } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import type { BusinessTime } from '../../domain/day/business-time';
import type { EventName, EventStatus } from '../../domain/day/events';
import { RowRepository } from '../repository';
import type { Installation } from './installation';

export class InstallationRepository extends RowRepository<Installation> {
  /** The one business clock. It lives in the database, so every process reads the same time. */
  /** With one more fact that every transaction needs, which spares it a statement. */
  async readClock(): Promise<BusinessTime & { isAnyPartyStrict: boolean }> {
    const rows = await this.query<
      {
        now: Date;
        pinned: boolean;
        strict: boolean;
        date: string;
        name: EventName;
        at: Date;
        status: EventStatus;
      }[]
    >(
      `SELECT coalesce(pinned_time, now()) AS now, pinned_time IS NOT NULL AS pinned,
         business_date AS date, name, scheduled_at AS at, status,
         EXISTS (SELECT FROM party WHERE profile = 'strict') AS strict
       FROM installation JOIN day_event USING (business_date)`,
      [],
    );
    const { now, pinned, date, strict } = required(rows[0], 'The plan of the business date');
    const events = Object.fromEntries(rows.map(({ name, at, status }) => [name, { at, status }]));
    return {
      now,
      isPinned: pinned,
      businessDate: date,
      events: events as BusinessTime['events'],
      isAnyPartyStrict: strict,
    };
  }

  /** Locks an installation that has no business date yet, and returns its time. */
  async lockIfUnplanned(): Promise<Date | undefined> {
    const sql =
      'SELECT coalesce(pinned_time, now()) FROM installation WHERE business_date IS NULL FOR UPDATE';
    return (await this.column<Date>(sql))[0];
  }

  async setBusinessDate(date: IsoDate): Promise<void> {
    await this.query('UPDATE installation SET business_date = $1', [date]);
  }

  /** Never back. */
  async movePinnedClock(to: Date): Promise<void> {
    await this.query('UPDATE installation SET pinned_time = greatest(pinned_time, $1)', [to]);
  }
}
