import { compareInSql, type Check, type Query } from './check';

/** What the instructions say has settled, against what the positions hold. */
const HOLDINGS_AGAINST_INSTRUCTIONS = `
  SELECT concat_ws(' ', 'settled', isin, 'on', account) AS what, stored, expected
  FROM (SELECT account, isin, sum(available + reserved + leaving) AS stored FROM position GROUP BY 1, 2) AS held
  FULL JOIN (
    SELECT account, isin, sum(quantity) AS expected FROM (
      SELECT account, isin, CASE kind WHEN 'mobilisation' THEN quantity ELSE -quantity END AS quantity
      FROM instruction WHERE status = 'settled'
      UNION ALL SELECT account, isin, quantity FROM opening_balance
      UNION ALL SELECT account, isin, quantity FROM owed_security WHERE ended_on IS NULL
      UNION ALL SELECT other_account, isin, quantity FROM instruction WHERE status = 'settled' AND kind = 'transfer'
      UNION ALL SELECT account, moved.* FROM event_part part JOIN event_job job ON job.id = part.job
        JOIN corporate_event event ON event.id = part.event,
        LATERAL (VALUES (isin, -given), (movement ->> 'newIsin', received)) AS moved (isin, quantity) WHERE done AND quantity <> 0
    ) AS movement GROUP BY 1, 2
  ) AS instructed USING (account, isin)`;

const PARTS = `
  SELECT 'cash of ' || kind || ' ' || id AS what, (SELECT sum(cash) FROM event_part WHERE job = event_job.id) AS stored,
    coalesce((SELECT amount FROM event_cash WHERE job = event_job.id), (movement ->> 'cash')::numeric) AS expected
  FROM event_job WHERE kind <> 'relay' AND status IN ('running', 'done')`;

/** Backwards from today's positions, where the product counts forwards from nothing. */
const ENTITLEMENTS = `
  SELECT concat_ws(' ', 'entitlement of', entitlement.account, 'in', event.id) AS what, quantity AS stored, available + reserved + leaving - (
    SELECT coalesce(sum(CASE from_book WHEN 'custody' THEN amount ELSE -amount END), 0) FROM journal_line line
    WHERE (unit, line.account, line.external_account) = (event.isin, entitlement.account, entitlement.external_account)
      AND business_date > record_date AND 'custody' IN (from_book, to_book)
  ) - (
    SELECT coalesce(sum(owed.quantity), 0) FROM owed_security owed
    WHERE (owed.isin, owed.account, owed.external_account) = (event.isin, entitlement.account, entitlement.external_account)
      AND daterange(noted_on, ended_on) @> record_date
  ) AS expected
  FROM entitlement JOIN corporate_event event ON event.id = entitlement.event
    JOIN position ON (position.isin, position.account, position.external_account) = (event.isin, entitlement.account, entitlement.external_account)`;

const RESERVED = `
  SELECT concat_ws(' ', 'reserved', isin, 'on', account) AS what, stored, expected
  FROM (SELECT account, isin, sum(reserved) AS stored FROM position GROUP BY 1, 2) AS held FULL JOIN (
    SELECT account, isin, sum(quantity) AS expected FROM (
      SELECT account, isin, quantity FROM election JOIN corporate_event event ON event.id = election.event
      WHERE election.status IN ('sent', 'accepted', 'cancelling')
      UNION ALL SELECT account, isin, quantity FROM instruction
      WHERE kind <> 'mobilisation' AND status IN ('future-dated', 'accepted', 'awaiting-decision', 'awaiting-cover')
    ) AS claim GROUP BY 1, 2
  ) AS claimed USING (account, isin)`;

const FILES = `
  SELECT concat_ws('/', 'hash of ' || business_date, file_set, name) AS what, sha256 AS stored, encode(sha256(content), 'hex') AS expected
  FROM day_file`;

export async function auditCustody(query: Query): Promise<Check[]> {
  return [
    await compareInSql(
      query,
      'Holdings against instructions and corporate actions',
      HOLDINGS_AGAINST_INSTRUCTIONS,
    ),
    await compareInSql(query, 'Entitlements against positions', ENTITLEMENTS),
    await compareInSql(query, 'Reservations against elections and deliveries', RESERVED),
    await compareInSql(query, "Holders' parts against what has arrived", PARTS),

    await compareInSql(query, 'Data feed and archive against their hashes', FILES),
  ];
}
