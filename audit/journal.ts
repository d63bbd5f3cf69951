import { type Check, compareInSql, type Query } from './check';

const BALANCES = `
  SELECT pool, unit, account, external_account, book, sum(amount) AS balance FROM (
    SELECT pool, unit, account, external_account, to_book AS book, amount FROM journal_line
    UNION ALL SELECT pool, unit, account, external_account, from_book, -amount FROM journal_line
  ) AS entry GROUP BY 1, 2, 3, 4, 5`;

const QUANTITIES = `
  SELECT concat_ws(' ', book, unit, 'on', account) AS what, stored, balance AS expected
  FROM (
    SELECT pool, account, isin AS unit, external_account, book, stored FROM position, LATERAL (VALUES
      ('incoming', incoming), ('available', available), ('reserved', reserved), ('leaving', leaving)
    ) AS books (book, stored)
  ) AS held
  FULL JOIN (SELECT * FROM (${BALANCES}) AS b WHERE book IN ('incoming', 'available', 'reserved', 'leaving')) AS journal
  USING (pool, account, unit, external_account, book)`;

const TOTALS = `
  SELECT id, book, stored FROM pool, LATERAL (VALUES
    ('securities', securities), ('creditClaims', credit_claims), ('triparty', triparty), ('external', external),
    ('deposits', deposits), ('cash', cash), ('cashInterest', cash_interest),
    ('credit', credit), ('frozen', frozen), ('committed', committed)
  ) AS books (book, stored)`;

const TOTALS_AGAINST_JOURNAL = `
  SELECT book || ' of pool ' || id AS what, stored, balance AS expected
  FROM (${TOTALS}) AS total LEFT JOIN (SELECT pool AS id, book, balance FROM (${BALANCES}) AS b WHERE unit = 'EUR') AS journal
  USING (id, book)`;

const TOTALS_AGAINST_PARTS = `
  SELECT book || ' of pool ' || id AS what, stored, expected
  FROM (${TOTALS}) AS total LEFT JOIN (
    SELECT pool AS id, book, sum(amount) AS expected FROM (
      SELECT pool, 'securities' AS book, value::numeric AS amount FROM position
      UNION ALL SELECT pool, CASE type WHEN 'fixed-term-deposit' THEN 'deposits' ELSE 'credit' END, value FROM operation
      UNION ALL SELECT pool, 'credit', outstanding FROM debt
      WHERE status = 'open' AND outstanding > 0 AND kind NOT IN ('repayment', 'margin')
      UNION ALL SELECT pool, 'creditClaims', value FROM claim
      UNION ALL SELECT pool, 'triparty', value FROM triparty_deal
      UNION ALL SELECT pool, 'external', amount FROM external_collateral
      UNION ALL SELECT pool, 'frozen', amount FROM credit_freezing
      UNION ALL SELECT pool, 'committed', committed FROM payment
      UNION ALL SELECT pool, 'cash', amount FROM cash_movement
    ) AS part GROUP BY 1, 2
  ) AS parts USING (id, book)
  WHERE book <> 'cashInterest'`;

const CREDIT_LINES = `
  SELECT 'suggested line of pool ' || id AS what, suggested_line AS stored,
    CASE WHEN feeds_credit_line AND 'credit' <> ALL(blocked_areas) AND id NOT IN (SELECT pool FROM realisation WHERE status = 'open') THEN greatest(0, least(
      trunc((securities + credit_claims + triparty + external + deposits + cash + cash_interest) * relative_limit_percent * 0.01, 2)
        - credit - frozen - committed,
      counterparty_maximum_line, ncb_maximum_line, absolute_limit - credit - committed
    )) END AS expected
  FROM pool JOIN party ON bic = counterparty`;

const HISTORY = `
  WITH change AS (
    SELECT pool, business_date, CASE book WHEN 'credit' THEN book ELSE 'collateral' END AS figure, sum(signed) AS amount
    FROM journal_line, LATERAL (VALUES (to_book, amount), (from_book, -amount)) AS entry (book, signed)
    WHERE book IN ('securities', 'creditClaims', 'triparty', 'external', 'deposits', 'cash', 'cashInterest', 'credit') GROUP BY 1, 2, 3
  ), kept AS (
    SELECT pool, business_date, figure, stored FROM pool_day,
      LATERAL (VALUES ('collateral', collateral), ('credit', credit)) AS figures (figure, stored)
  )
  SELECT * FROM (
    SELECT concat_ws(' ', figure, 'of pool', pool, 'on', business_date) AS what, stored,
      sum(amount) OVER (PARTITION BY pool, figure ORDER BY business_date) AS expected
    FROM kept FULL JOIN change USING (pool, business_date, figure)
  ) AS running WHERE stored IS NOT NULL
  UNION ALL
  SELECT concat_ws(' ', 'holdings of pool', pool, 'on', business_date),
    (SELECT sum(split_part(line, E'\\t', 6)::numeric) FROM regexp_split_to_table(lines, E'\\n') AS line), securities
  FROM holdings_day JOIN pool_day USING (pool, business_date)`;

const OUTBOXES = `
  SELECT 'number of messages to ' || recipient AS what, count(sequence) AS stored, last_sequence AS expected
  FROM mailbox LEFT JOIN outbound_message USING (recipient) GROUP BY recipient`;

export async function auditJournal(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, 'Quantities against the journal', QUANTITIES),

    await compareInSql(query, 'Pool totals against the journal', TOTALS_AGAINST_JOURNAL),
    await compareInSql(query, 'Pool totals against their parts', TOTALS_AGAINST_PARTS),
    await compareInSql(query, 'Credit lines against the formula', CREDIT_LINES),
    await compareInSql(query, 'History against the journal', HISTORY),
    await compareInSql(query, 'Outboxes for gaps', OUTBOXES),
  ];
}
