import { Not } from 'typeorm';
import { RowRepository } from '../repository';
import type { DayEvent } from './day-event';

export class DayEventRepository extends RowRepository<DayEvent> {
  /** Whoever begins, ends or moves an event does so alone. */
  async lockThePlan(): Promise<void> {
    await this.query("SELECT pg_advisory_xact_lock(hashtext('ecms day'))");
  }

  /** The event that runs now, or else the next to run. */
  next(): Promise<DayEvent> {
    return this.findOneOrFail({ where: { status: Not('done') }, order: { scheduledAt: 'ASC' } });
  }

  /** By its subject. Nothing unless it is running, so a workflow that starts twice, or by hand, does nothing. */
  lockIfRunning(subject: string): Promise<DayEvent | undefined> {
    return this.findIfRunning(subject, 'FOR UPDATE');
  }

  async findIfRunning(subject: string, lock: 'FOR UPDATE' | '' = ''): Promise<DayEvent | undefined> {
    const [date, name = ''] = subject.split('/');
    const sql = `SELECT * FROM day_event WHERE business_date = $1 AND name = $2 AND status = 'running' ${lock}`;
    return (await this.select(sql, [date, name]))[0];
  }
}
