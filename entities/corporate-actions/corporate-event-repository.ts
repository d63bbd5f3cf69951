import { type FindOptionsWhere, Raw } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { RowRepository } from '../repository';
import type { CorporateEvent } from './event';

/** Past their record date, and not yet carried out on account $3, or being corrected. */
const UNDER_WAY = `
  SELECT * FROM corporate_event event WHERE isin = $1 AND kind = 'action' AND record_date < $2 AND (
    status IN ('announced', 'entitled') OR EXISTS (
      SELECT FROM event_job job WHERE job.event = event.id AND movement ->> 'account' = $3 AND job.status IN ('waiting', 'mismatch', 'running')
    )
  ) ORDER BY id`;

export class CorporateEventRepository extends RowRepository<CorporateEvent> {
  lock(where: FindOptionsWhere<CorporateEvent>): Promise<CorporateEvent | null> {
    return this.findOne({ where, order: { id: 'ASC' }, lock: { mode: 'for_no_key_update' } });
  }

  underWayOn(externalAccount: string, isin: string, date: IsoDate): Promise<CorporateEvent[]> {
    return this.select(UNDER_WAY, [isin, date, externalAccount]);
  }

  /** The condition for events that one of these counterparties has been told of, or for that one among them. */
  toldTo(owners: string[], wanted?: string): FindOptionsWhere<CorporateEvent> {
    const sql =
      'SELECT event FROM event_holder WHERE counterparty = ANY(:owners) AND event = coalesce(:wanted, event)';
    return { id: Raw((column) => `${column} IN (${sql})`, { owners, wanted: wanted ?? null }) };
  }
}
