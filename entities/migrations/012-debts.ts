import { forwardOnly } from './forward-only';

const TABLES = `
CREATE TABLE debt (
  id text PRIMARY KEY,
  arrival bigint NOT NULL,
  pool text NOT NULL REFERENCES pool,
  counterparty text NOT NULL REFERENCES party,
  kind text NOT NULL,
  reference text NOT NULL,
  arisen_on date NOT NULL,
  amount euro NOT NULL,
  set_off euro NOT NULL DEFAULT 0,
  outstanding euro NOT NULL,
  status text NOT NULL,
  payment text,
  tried_on date,
  rejection text,
  closed_on date
);
CREATE INDEX ON debt (pool, status);
CREATE INDEX ON debt (reference);

CREATE TABLE realisation (
  id text PRIMARY KEY,
  pool text NOT NULL REFERENCES pool,
  status text NOT NULL,
  started_on date NOT NULL,
  reason text NOT NULL,
  securities euro NOT NULL DEFAULT 0,
  credit_claims euro NOT NULL DEFAULT 0,
  triparty euro NOT NULL DEFAULT 0,
  external euro NOT NULL DEFAULT 0,
  cash euro NOT NULL DEFAULT 0,
  booked_on date,
  fetched euro NOT NULL DEFAULT 0,
  interest euro NOT NULL DEFAULT 0,
  principal euro NOT NULL DEFAULT 0,
  surplus euro NOT NULL DEFAULT 0,
  rest euro NOT NULL DEFAULT 0
);
CREATE UNIQUE INDEX ON realisation (pool) WHERE status = 'open';

ALTER TABLE pool ADD is_line_closed boolean NOT NULL DEFAULT false, ADD realisation text,
  ADD collecting euro NOT NULL DEFAULT 0, ADD rates_checked text NOT NULL DEFAULT '';
ALTER TABLE operation ADD accrues_from date;
ALTER TABLE invoice ALTER payment DROP NOT NULL;
`;

const NOW = '(SELECT coalesce(pinned_time, now()) FROM installation)';
const TODAY = '(SELECT business_date FROM installation)';
const REJECTION = `'CLM has rejected the ' || CASE WHEN payment.amount > 0 THEN 'credit' ELSE 'debit' END
  || ' of ' || to_char(abs(payment.amount), 'FM999,999,999,999,999,990.00') || ' (' || purpose || ')'`;

/** Each payment of a fee, a relocation or proceeds stands for a debt, which takes its id. */
const EARLIER_DEBTS = `
INSERT INTO debt (id, arrival, pool, counterparty, kind, reference, arisen_on, amount, outstanding, status, payment, tried_on, rejection, closed_on)
SELECT id, arrival, pool, counterparty, legs -> 0 ->> 'book', legs -> 0 ->> 'operation', business_date, -amount,
  CASE status WHEN 'settled' THEN 0 ELSE -amount END, CASE status WHEN 'settled' THEN 'paid' ELSE 'open' END,
  CASE WHEN status IN ('ready', 'sent') THEN id END, business_date, CASE status WHEN 'rejected' THEN ${REJECTION} END,
  CASE status WHEN 'settled' THEN business_date END
FROM payment WHERE purpose IN ('fees', 'auto-collateral', 'corporate-action') AND amount <> 0;

UPDATE payment SET legs = jsonb_set(legs, '{0,debt}', to_jsonb(id)) WHERE id IN (SELECT id FROM debt);

-- The reversal of proceeds that were never paid has "failed". The two cancel, and the later one keeps any difference.
WITH unpaid AS (
  SELECT debt.id, sum(debt.amount) OVER event AS net, debt.arrival = max(debt.arrival) OVER event AS is_last,
    bool_or(payment.status = 'failed') OVER event AS is_reversed
  FROM debt JOIN payment USING (id) WHERE payment.status IN ('rejected', 'failed') WINDOW event AS (PARTITION BY debt.pool, kind, reference)
), rest AS (SELECT id, CASE WHEN is_last THEN net ELSE 0 END AS kept FROM unpaid WHERE is_reversed)
UPDATE debt SET set_off = amount - kept, outstanding = kept, status = CASE kept WHEN 0 THEN 'set-off' ELSE 'open' END,
  closed_on = CASE kept WHEN 0 THEN ${TODAY} END
FROM rest WHERE rest.id = debt.id;

INSERT INTO debt (id, arrival, pool, counterparty, kind, reference, arisen_on, amount, outstanding, status)
SELECT id, arrival, pool, counterparty, 'auto-collateral', reference, received_on, relocated_debt, relocated_debt, 'awaiting-securities'
FROM instruction WHERE relocated_debt > 0 AND pool IS NOT NULL AND status NOT IN ('settled', 'rejected', 'cancelled');

INSERT INTO debt (id, arrival, pool, counterparty, kind, reference, arisen_on, amount, outstanding, status, payment, rejection)
SELECT 'DBT' || lpad(arrival::text, 10, '0'), overdue.* FROM (
  SELECT nextval('arrival') AS arrival, pool, counterparty, 'repayment', reference, maturity_date, owed, owed, 'open', payment, rejection
  FROM operation, LATERAL (SELECT CASE type WHEN 'fixed-term-deposit' THEN -value ELSE value END AS owed) AS signed, LATERAL (
    SELECT ${REJECTION} AS rejection FROM payment
    WHERE payment.pool = operation.pool AND payment.status = 'rejected' AND business_date >= maturity_date
      AND legs @> jsonb_build_array(jsonb_build_object('operation', reference))
    ORDER BY payment.arrival DESC LIMIT 1
  ) AS last WHERE status = 'outstanding'
) AS overdue;
`;

/** What is owed uses cover, a block closes the line, and a realised pool waits for its proceeds. */
const EARLIER_POOLS = `
CREATE TEMPORARY TABLE owed ON COMMIT DROP AS
SELECT pool, sum(outstanding) AS total, coalesce(sum(outstanding) FILTER (WHERE payment IS NOT NULL), 0) AS under_way
FROM debt WHERE status = 'open' AND outstanding > 0 AND kind <> 'repayment' GROUP BY pool;

INSERT INTO step SELECT 'upgrade/debts', ${NOW} WHERE EXISTS (SELECT FROM owed);
INSERT INTO journal_line (step, business_date, pool, unit, from_book, to_book, amount)
SELECT 'upgrade/debts', ${TODAY}, pool, 'EUR', 'lending', 'credit', total FROM owed ORDER BY pool;
UPDATE pool SET credit = credit + total, collecting = under_way FROM owed WHERE owed.pool = pool.id;

UPDATE pool SET is_line_closed = true FROM party WHERE bic = counterparty AND 'credit' = ANY(blocked_areas);

INSERT INTO realisation (id, pool, status, started_on, reason)
SELECT DISTINCT ON (pool.id) 'REA' || lpad(nextval('arrival')::text, 10, '0'), pool.id, 'open', business_date, details ->> 'reason'
FROM pool JOIN audit_event ON subject = pool.id AND action = 'pool.realised'
WHERE is_line_closed AND NOT EXISTS (
  SELECT FROM audit_event later WHERE later.subject = pool.counterparty AND later.action = 'party.unblocked' AND later.id > audit_event.id
) ORDER BY pool.id, audit_event.id;
UPDATE pool SET realisation = 'open' WHERE id IN (SELECT pool FROM realisation);

UPDATE pool SET suggested_line = CASE WHEN is_line_closed THEN 0
  ELSE greatest(0, least(free, counterparty_maximum_line, ncb_maximum_line, absolute_limit - credit - committed)) END
WHERE feeds_credit_line;

-- A revaluation passes every pool through the write path, which tells CLM and restates the tasks.
INSERT INTO wakeup (process)
SELECT '{"type": "revaluation", "key": ["upgrade-debts"], "subject": "upgrade-debts", "reference": "upgrade-debts"}'
WHERE EXISTS (SELECT FROM debt WHERE status = 'open') OR EXISTS (SELECT FROM pool WHERE is_line_closed);
`;

/** The latest task of a cause that still holds becomes its standing task, and the other open ones lapse. */
const EARLIER_TASKS = `
CREATE TEMPORARY TABLE standing ON COMMIT DROP AS
SELECT 'margin-call' AS kind, id AS subject, id AS key, '%' AS pattern FROM pool WHERE called_on IS NOT NULL
UNION ALL SELECT 'credit-line-' || order_status, id, id, '%' FROM pool WHERE order_status IN ('held', 'refused')
UNION ALL SELECT 'payment-awaits-cover', id, id, '%' FROM payment WHERE status = 'awaiting-cover'
UNION ALL SELECT 'payment-rejected', id, id, '%' FROM debt WHERE status = 'open'
UNION ALL SELECT 'concentration', pool, pool || '/' || issuer_group, 'Unsecured bonds of ' || issuer_group || ' are%' FROM concentration;

UPDATE alert SET cause = latest.cause FROM (
  SELECT max(id) AS id, kind || '/' || key AS cause FROM alert JOIN standing USING (kind, subject) WHERE text LIKE pattern GROUP BY 2
) AS latest WHERE latest.id = alert.id;

UPDATE alert SET status = 'lapsed', decided_at = ${NOW}, note = 'Its cause is gone, or has another task'
WHERE status = 'open' AND cause IS NULL AND (
  kind IN ('margin-call', 'credit-line-held', 'credit-line-refused', 'payment-awaits-cover', 'concentration')
  OR kind = 'payment-rejected' AND subject IN (
    SELECT id FROM payment WHERE id IN (SELECT id FROM debt)
      OR purpose <> 'early-repayment' AND jsonb_path_exists(legs, '$[*] ? (@.principal starts with "-" && @.book != "cash")')
  )
);

-- A debt that was acknowledged may have been settled elsewhere, which the NCB must now record.
UPDATE alert SET cause = NULL WHERE kind = 'payment-rejected' AND status <> 'open';

INSERT INTO alert (at, counterparty, kind, subject, pool, cause, text)
SELECT ${NOW}, counterparty, 'realisation-open', id, id, 'realisation-open/' || id,
  'The pool has been realised. Nothing is debited, lent or returned until you book what it has fetched.'
FROM pool WHERE realisation = 'open';

DROP TABLE concentration;

INSERT INTO expectation (key, sender, party, pool, subject, what, due_at)
SELECT CASE WHEN payment.id IS NULL THEN 'credit-line/' ELSE 'payment/' END || sent.id, 'TRGTXEPMCLM', pool.counterparty, pool.id, pool.id,
  'CLM''s answer to the ' || CASE WHEN payment.id IS NULL THEN 'credit line' ELSE 'payment' END, ${NOW} + interval '15 minutes'
FROM credit_line_order sent JOIN pool ON (pool.id, order_sequence) = (sent.pool, sent.sequence) LEFT JOIN payment ON payment.id = sent.id
WHERE sent.status = 'sent';
`;

export const Debts = forwardOnly('Debts', 12, [TABLES, EARLIER_DEBTS, EARLIER_POOLS, EARLIER_TASKS]);
