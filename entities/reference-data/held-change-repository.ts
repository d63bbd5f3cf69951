import type { BusinessTime } from '../../domain/day/business-time';
import { RowRepository } from '../repository';
import type { HeldChange } from './guards';

/** A held pool factor could still count behind a later price, so only a later file takes its place. */
const SUPERSEDE = `
  UPDATE held_change held SET status = 'superseded', decided_at = $2, file = NULL
  WHERE status = 'held' AND (
    CASE kind
      WHEN 'prices' THEN EXISTS (
        SELECT FROM price good WHERE good.isin = held.subject AND good.date >= held.date
          AND (good.date = held.date OR good.date <= $1)
          AND (good.arrival > held.arrival OR good.date > held.date AND held.pool_factor IS NULL)
      )
      WHEN 'fx-rates' THEN EXISTS (
        SELECT FROM exchange_rate good WHERE good.currency = held.subject AND good.date >= held.date
          AND CASE WHEN good.date = held.date THEN good.arrival > held.arrival ELSE good.date <= $1 END
      )
      ELSE EXISTS (SELECT FROM feed WHERE replaced_list = held.subject AND feed.arrival > held.arrival)
    END OR EXISTS (
      SELECT FROM held_change newer WHERE newer.status = 'held' AND (newer.kind, newer.subject) = (held.kind, held.subject)
        AND newer.arrival > held.arrival AND (newer.date = held.date OR held.kind = 'eligible-assets')
    )
  )`;

const STILL_HELD = `
  SELECT feed, count(*) AS count, (array_agg(subject || ': ' || cause ORDER BY id))[1:$1] AS named
  FROM held_change WHERE status = 'held' GROUP BY feed ORDER BY min(id)`;

export class HeldChangeRepository extends RowRepository<HeldChange> {
  async supersedeOvertaken({ businessDate, now }: BusinessTime): Promise<void> {
    await this.query(SUPERSEDE, [businessDate, now]);
  }

  stillHeldByFeed(mostNamed: number): Promise<{ feed: string; count: number; named: string[] }[]> {
    return this.query(STILL_HELD, [mostNamed]);
  }
}
