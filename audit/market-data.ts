import { compareInSql, type Check, type Query } from './check';

const HAS_BEGUN = "status IN ('running', 'done')";

const EVENTS = `
  WITH event AS (
    SELECT id, isin, reference, (factors ->> 'next')::numeric AS next, EXISTS (
      SELECT FROM event_job payout WHERE event = e.id AND kind = 'payout' AND ${HAS_BEGUN}
        AND NOT EXISTS (SELECT FROM event_job WHERE reverses = payout.id AND kind = 'reversal' AND ${HAS_BEGUN})
    ) OR EXISTS (SELECT FROM event_job JOIN feed USING (id) WHERE event = e.id AND ends_as = 'completed')
      AND NOT EXISTS (SELECT FROM event_job WHERE event = e.id AND kind = 'payout' AND ${HAS_BEGUN}) AS is_paid
    FROM corporate_event e WHERE factors IS NOT NULL
  ), entry AS (
    SELECT event AS id, isin, string_agg(trim_scale(factor)::text, ' and ') AS factor
    FROM pool_factor, installation WHERE event <> '' AND NOT is_void AND date <= business_date GROUP BY 1, 2
  )
  SELECT concat('pool factor of ', isin, ' by event ', coalesce(reference, id)) AS what, coalesce(factor, 'none') AS stored,
    CASE WHEN is_paid THEN trim_scale(next)::text ELSE 'none' END AS expected
  FROM event FULL JOIN entry USING (id, isin)`;

// Only a file that came after the event can know better than it.
const UNDONE = `
  SELECT concat('pool factor of ', paid.isin, ' since ', counting.date) AS what, counting.factor::text AS stored,
    CASE WHEN counting.event = '' AND counting.arrival < paid.arrival AND counting.arrival > 0 AND paid.is_redemption
      THEN least(counting.factor, paid.factor) ELSE counting.factor END::text AS expected
  FROM installation, (
    SELECT DISTINCT ON (f.isin) f.*, (factors ->> 'next')::numeric < (factors ->> 'previous')::numeric AS is_redemption
    FROM pool_factor f JOIN corporate_event e ON e.id = f.event WHERE NOT is_void ORDER BY f.isin, date DESC, factor
  ) AS paid, LATERAL (
    SELECT * FROM pool_factor WHERE isin = paid.isin AND NOT is_void AND date <= business_date ORDER BY date DESC, factor LIMIT 1
  ) AS counting`;

export async function auditMarketData(query: Query): Promise<Check[]> {
  return [await compareInSql(query, 'Pool factors against events', `(${EVENTS}) UNION ALL (${UNDONE})`)];
}
