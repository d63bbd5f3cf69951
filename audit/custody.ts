import { compareInSql, type Check, type Query } from './check';

const PARTS = `
  SELECT 'cash of ' || kind || ' ' || id AS what, (SELECT sum(cash) FROM event_part WHERE job = event_job.id) AS stored,
    coalesce((SELECT amount FROM event_cash WHERE job = event_job.id), (movement ->> 'cash')::numeric) AS expected
  FROM event_job WHERE kind <> 'relay' AND status IN ('running', 'done')`;

const PROCEEDS = `
  SELECT concat_ws(' ', figure, 'of pool', pool) AS what, stored, expected FROM (
    SELECT pool, figure, sum(signed) AS stored FROM payment, jsonb_to_recordset(legs) AS leg (book text, principal numeric),
      LATERAL (SELECT CASE book WHEN 'cash' THEN 'kept proceeds' ELSE 'proceeds' END AS figure) AS named,
      LATERAL (SELECT CASE book WHEN 'cash' THEN principal ELSE -principal END AS signed) AS part
    WHERE purpose = 'corporate-action' GROUP BY 1, 2
  ) AS paid FULL JOIN (
    SELECT pool, figure, sum(amount) AS expected FROM event_part, LATERAL (VALUES ('proceeds', cash), ('kept proceeds', kept)) AS figures (figure, amount)
    WHERE kind <> 'advice' AND done AND currency = 'EUR' GROUP BY 1, 2
  ) AS due USING (pool, figure)`;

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

const INVOICES = `
  SELECT concat_ws(' ', figure, 'of invoice', reference, 'of', issuer) AS what, stored, billed AS expected
  FROM received_invoice LEFT JOIN (
    SELECT issuer, reference, sum(for_holdings + for_transactions) AS parts, -sum(amount) AS debits
    FROM invoice JOIN payment ON payment.id = invoice.payment GROUP BY 1, 2
  ) AS issued USING (issuer, reference), LATERAL (VALUES ('parts', parts), ('debits', debits)) AS figures (figure, stored)`;

const FILES = `
  SELECT concat_ws('/', 'hash of ' || business_date, file_set, name) AS what, sha256 AS stored, encode(sha256(content), 'hex') AS expected
  FROM day_file`;

export async function auditCustody(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, 'Entitlements against positions', ENTITLEMENTS),
    await compareInSql(query, 'Reservations against elections and deliveries', RESERVED),
    await compareInSql(query, "Holders' parts against what has arrived", PARTS),
    await compareInSql(query, "Payments against holders' parts", PROCEEDS),
    await compareInSql(query, 'Invoices against their parts and debits', INVOICES),
    await compareInSql(query, 'Data feed and archive against their hashes', FILES),
  ];
}
