import { type Check, compareInSql, type Query } from './check';

/** Exact: PostgreSQL's own division keeps only so many digits. Halves go away from zero. */
const interestOf = (amountTimesRates: string): string =>
  `sign(${amountTimesRates}) * div(abs(${amountTimesRates}) + 180, 360) * 0.01`;

/** The key rate of a night. The audit walks night by night, where the ECMS adds up periods. */
const keyRate = (column: string): string =>
  `(SELECT ${column} FROM key_rate WHERE effective_date <= night AND ${column} IS NOT NULL ORDER BY effective_date DESC LIMIT 1)`;

const ratesBetween = (since: string, date: string): string => `(
  SELECT coalesce(sum(spread + coalesce(
    rate, CASE WHEN type LIKE '%marginal-lending' THEN ${keyRate('marginal_lending')} ELSE ${keyRate('mro')} END, 0
  )), 0)
  FROM generate_series(coalesce(${since}, settlement_date)::timestamp, ${date} - 1, '1 day') AS night)`;

const SETTLED_LEGS = `
  SELECT payment.id, payment.pool, payment.counterparty, business_date, purpose = 'written-off' AS is_written_off, leg.* FROM payment,
    jsonb_to_recordset(legs) AS leg (book text, operation text, principal numeric, interest numeric, euro numeric, basis numeric, since date)
  WHERE status = 'settled'`;

const PRINCIPALS = `
  SELECT concat_ws(' ', part, 'of', counterparty, reference) AS what, stored, expected
  FROM operation LEFT JOIN (
    SELECT counterparty, operation AS reference, sum(principal) AS settled, -sum(interest) AS paid FROM (${SETTLED_LEGS}) AS leg
    WHERE book IN ('credit', 'deposits') GROUP BY 1, 2
  ) AS legs USING (counterparty, reference),
  LATERAL (VALUES ('principal', principal, settled), ('interest paid', interest_paid, paid)) AS parts (part, stored, expected)`;

const NET_AMOUNTS = `
  SELECT 'payment ' || id AS what, amount AS stored,
    sum(CASE WHEN currency <> 'EUR' THEN euro WHEN book = 'credit' THEN leg.principal + interest ELSE -leg.principal - interest END) AS expected
  FROM payment JOIN (${SETTLED_LEGS}) AS leg USING (id)
  LEFT JOIN operation ON (operation.counterparty, reference, 'credit') = (leg.counterparty, leg.operation, book)
  WHERE purpose <> 'foreign-currency' GROUP BY payment.id`;

/** Positive where the counterparty has been charged. */
const CORRECTED = `
  SELECT pool, reference, sum(amount) AS corrected FROM debt WHERE kind = 'interest-correction' GROUP BY 1, 2`;

/** A difference in foreign currency is settled outside, and has a task instead. */
const INTEREST_PAID = `
  SELECT concat_ws(' ', 'interest on', reference, 'in payments of', counterparty) AS what,
    paid + coalesce(corrected, 0) * CASE book WHEN 'credit' THEN 1 ELSE -1 END AS stored, expected
  FROM (
    SELECT pool, counterparty, reference, book, -sum(interest) AS paid, sum(${interestOf('product')}) AS expected FROM (
      SELECT leg.pool, leg.counterparty, reference, book, interest,
        coalesce(basis, -leg.principal) * ${ratesBetween('since', 'business_date')} AS product
      FROM (${SETTLED_LEGS}) AS leg JOIN operation ON (operation.counterparty, reference) = (leg.counterparty, leg.operation)
      WHERE leg.principal <= 0 AND book IN ('credit', 'deposits') AND status <> 'reversed' AND NOT is_written_off AND NOT EXISTS (
        SELECT FROM alert WHERE cause = concat_ws('/', 'interest-difference', leg.pool, reference)
      )
    ) AS repayment GROUP BY 1, 2, 3, 4
  ) AS charged LEFT JOIN (${CORRECTED}) AS correction USING (pool, reference)`;

const ACCRUED = `
  SELECT concat_ws(' ', part, 'of', counterparty, reference) AS what, stored, expected
  FROM (
    SELECT operation.*, principal * ${ratesBetween('accrues_from', 'business_date')} AS product,
      CASE currency WHEN 'EUR' THEN 1 ELSE coalesce(exchange_rate, (
        SELECT least(rate, (
          SELECT min(value) FROM held_change held
          WHERE kind = 'fx-rates' AND held.status = 'held' AND subject = r.currency AND held.date BETWEEN r.date AND business_date
        )) FROM exchange_rate r WHERE r.currency = operation.currency AND date <= business_date ORDER BY date DESC LIMIT 1
      )) END AS per_euro
    FROM operation, installation WHERE status = 'outstanding'
  ) AS outstanding,
  LATERAL (SELECT ${interestOf('product')} AS interest) AS due,
  LATERAL (SELECT (principal + interest) * 100 AS cents) AS owed,
  LATERAL (VALUES
    ('accrued interest', accrued, interest),
    ('value', value, (div(cents, per_euro) + sign(mod(cents, per_euro))) * 0.01)
  ) AS parts (part, stored, expected)`;

const CASH_HELD = `
  SELECT pool AS id, closed, count(*) AS movements, sum(interest_paid) AS paid, sum(amount * (
    SELECT coalesce(sum(${keyRate('deposit_facility')}), 0) FROM generate_series(date::timestamp, business_date - 1, '1 day') AS night
  )) AS product
  FROM cash_movement, installation GROUP BY pool, closed`;

const CASH_INTEREST = `
  SELECT 'interest on the cash of pool ' || id AS what, cash_interest AS stored, ${interestOf('product')} - paid AS expected
  FROM pool LEFT JOIN (SELECT * FROM (${CASH_HELD}) AS held WHERE NOT closed) AS held USING (id)`;

/** Each spell of holding cash was rounded on its own, by half a cent at most, and has at least two movements. */
const CASH_INTEREST_PAID = `
  SELECT 'interest paid on the cash of pool ' || id AS what, net AS stored,
    CASE WHEN abs(net * 36000 - product) <= 90 * movements + 180 * (corrected IS NOT NULL)::integer THEN net ELSE ${interestOf('product')} END AS expected
  FROM (${CASH_HELD}) AS held LEFT JOIN (${CORRECTED}) AS correction ON (pool, reference) = (id, 'cash collateral'),
  LATERAL (SELECT paid - coalesce(corrected, 0) AS net) AS corrected_interest WHERE closed`;

export async function auditPayments(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, 'Operations against settled payments', PRINCIPALS),
    await compareInSql(query, 'Payments against what they net', NET_AMOUNTS),
  ];
}

/** These hold once a revaluation has followed the key rates. */
export async function auditAccruals(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, 'Accrued interest against terms and key rates', ACCRUED),
    await compareInSql(query, 'Interest on cash against the deposit facility rate', CASH_INTEREST),
    await compareInSql(query, 'Interest paid against terms and key rates', INTEREST_PAID),
    await compareInSql(query, 'Interest paid on cash against the deposit facility rate', CASH_INTEREST_PAID),
  ];
}
