import { OPEN_ELECTION_STATUSES } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import type { ZeroReason } from '../../domain/securities/valuation';
import { Queries } from '../repository';

const NAME = `concat(issuer_name, ' ', trim_scale(coupon_percent), '% ', extract(year FROM maturity_date))`;

export interface Troubled {
  pool: string;
  counterparty: string;
  trouble: ZeroReason | 'stale' | 'maturing';
  positions: number;
  value: string;
  /** Of the largest, or of the first to mature. */
  name: string;
  maturityDate: IsoDate;
}

export class AttentionQueries extends Queries {
  /** What has lost the most on the date, without having moved. Books other than securities count as a whole. */
  losses(pool: string, date: IsoDate, most: number): Promise<{ name: string; loss: string }[]> {
    return this.query(
      `SELECT name, round(-sum(change), 2) AS loss FROM (
         SELECT ${NAME} AS name, revalued_by AS change FROM position JOIN asset USING (isin) WHERE pool = $1 AND revalued_on = $2
         UNION ALL
         SELECT CASE book WHEN 'credit' THEN 'interest and exchange rates on credit' WHEN 'creditClaims' THEN 'credit claims' ELSE book END,
           CASE book WHEN 'credit' THEN -amount ELSE amount END
         FROM pool_revaluation WHERE pool = $1 AND business_date = $2 AND book <> 'securities'
       ) AS part GROUP BY name HAVING sum(change) < 0 ORDER BY 2 DESC LIMIT $3`,
      [pool, date, most],
    );
  }

  /** Holdings that count for nothing, rest on old data, or mature by the date. */
  troubledHoldings(owners: string[], maturingBy: IsoDate, most: number): Promise<Troubled[]> {
    return this.query(
      `SELECT position.pool, counterparty, coalesce(valuation ->> 'zeroBecause', CASE WHEN maturity_date <= $2 THEN 'maturing' ELSE 'stale' END) AS trouble,
         count(*) AS positions, round(sum(value), 2) AS value, min(maturity_date) AS "maturityDate",
         (array_agg(${NAME} ORDER BY maturity_date, value DESC))[1] AS name
       FROM position JOIN pool ON pool.id = position.pool JOIN asset USING (isin)
       WHERE counterparty = ANY($1) AND available + reserved > 0 AND (valuation ?| '{zeroBecause,stale}' OR maturity_date <= $2)
       GROUP BY 1, 2, 3 ORDER BY 5 DESC, 1, 3 LIMIT $3`,
      [owners, maturingBy, most],
    );
  }

  /** Events whose deadline is to come, on securities that the counterparty holds and has given no instruction for. */
  openChoices(
    counterparty: string,
    now: Date,
  ): Promise<{ id: string; kind: 'action' | 'meeting'; type: string; deadline: Date; name: string }[]> {
    return this.query(
      `SELECT id, kind, event.type, deadline, ${NAME} AS name FROM corporate_event event JOIN asset USING (isin)
       WHERE deadline > $2 AND status IN ('announced', 'entitled') AND (kind = 'meeting' OR participation <> 'MAND')
         AND EXISTS (
           SELECT FROM event_holder holder JOIN position USING (account)
           WHERE holder.event = event.id AND counterparty = $1 AND position.isin = event.isin AND available > 0
             AND NOT EXISTS (SELECT FROM election WHERE election.event = event.id AND election.account = holder.account AND status = ANY($3))
         ) ORDER BY deadline`,
      [counterparty, now, OPEN_ELECTION_STATUSES],
    );
  }

  /** Pools that have credit or are to get some, those with the least free value against it first. */
  tightestPools(owners: string[], most: number): Promise<string[]> {
    return this.column(
      `SELECT id FROM pool, LATERAL (SELECT coalesce(sum(allotted), 0) AS coming FROM operation WHERE operation.pool = pool.id AND status = 'allotted') AS due
       WHERE counterparty = ANY($1) AND free >= 0 AND credit + frozen + coming > 0 ORDER BY (free - coming) / (credit + frozen + coming), id LIMIT $2`,
      [owners, most],
    );
  }
}
