import { type Check, compareInSql, type Query } from './check';

const LEGS = `
  SELECT payment.id AS payment, pool, purpose, status, amount, leg.* FROM payment,
  jsonb_to_recordset(legs) AS leg (book text, operation text, euro numeric, debt text)`;

const PLAIN_DEBTS = "SELECT * FROM debt WHERE kind NOT IN ('repayment', 'margin')";

/** Proceeds that the pool needed on the day never became a debt. */
const PROCEEDS = `
  SELECT concat_ws(' ', figure, 'of pool', pool) AS what, stored, expected FROM (
    SELECT pool, figure, sum(amount) AS stored FROM (
      SELECT pool, 'proceeds owed' AS figure, -amount AS amount FROM debt WHERE kind = 'proceeds'
      UNION ALL SELECT pool, 'kept proceeds', -euro FROM (${LEGS}) AS leg WHERE book = 'proceeds' AND debt IS NULL
    ) AS booked GROUP BY 1, 2
  ) AS booked FULL JOIN (
    SELECT pool, figure, sum(amount) AS expected
    FROM event_part, LATERAL (VALUES ('proceeds owed', cash - kept), ('kept proceeds', kept)) AS figures (figure, amount)
    WHERE kind <> 'advice' AND done AND currency = 'EUR' GROUP BY 1, 2
  ) AS due USING (pool, figure)`;

const INVOICES = `
  SELECT concat_ws(' ', figure, 'of invoice', reference, 'of', issuer) AS what, stored, billed AS expected
  FROM received_invoice LEFT JOIN (
    SELECT issuer, invoice.reference, sum(for_holdings + for_transactions) AS parts, sum(amount) AS debts
    FROM invoice LEFT JOIN debt ON (kind, debt.reference) = ('fees', invoice.id) GROUP BY 1, 2
  ) AS issued USING (issuer, reference), LATERAL (VALUES ('parts', parts), ('debts', debts)) AS figures (figure, stored)`;

const PENALTIES = `
  SELECT concat_ws(' ', 'debts of pool', pool, 'for', reference) AS what, stored, expected
  FROM (SELECT pool, reference, sum(amount) AS stored FROM debt WHERE kind = 'penalties' GROUP BY 1, 2) AS owed
  FULL JOIN (SELECT pool, to_char(date, '"PENALTIES-"YYYY-MM') AS reference, sum(billed) AS expected FROM penalty GROUP BY 1, 2) AS billed
    USING (pool, reference)`;

const CONTINGENCY_LOANS = `
  SELECT concat_ws(' ', figure, 'of the contingency loan', id) AS what, stored, expected
  FROM (SELECT reference AS id, amount AS owed, tried_on FROM debt WHERE kind = 'contingency') AS debt
  FULL JOIN (
    SELECT id, amount AS lent, is_carried_over FROM credit_request WHERE kind = 'contingency-lending' AND status IN ('lent', 'repaying', 'repaid')
  ) AS loan USING (id), LATERAL (VALUES
    ('debt', owed, lent),
    ('debits before CLM had the money', (tried_on IS NOT NULL AND NOT is_carried_over AND EXISTS (
      SELECT FROM (${LEGS}) AS leg WHERE purpose = 'contingency-repayment' AND operation = id
    ))::integer, 0)
  ) AS figures (figure, stored, expected)`;

const RELOCATIONS = `
  SELECT 'debt for the relocation ' || reference AS what, amount AS stored, relocated_debt AS expected
  FROM (SELECT * FROM debt WHERE kind = 'auto-collateral') AS debt
  FULL JOIN (SELECT * FROM instruction WHERE relocated_debt IS NOT NULL) AS relocation USING (reference)`;

const outstandingAgainst = (isPaid: string): string => `
  SELECT concat_ws(' ', 'what is left of the debt', debt.id, 'for', reference) AS what, outstanding AS stored,
    debt.amount - set_off - coalesce(paid, 0) AS expected
  FROM (${PLAIN_DEBTS}) AS debt LEFT JOIN (
    SELECT debt AS id, sum(euro) AS paid FROM (${LEGS}) AS leg WHERE ${isPaid} GROUP BY 1
  ) AS paid USING (id)`;

/** By CLM's own books, but for what has no cash and what CLM may have paid without our having heard. */
const PAID_IN_CLM = `
  CASE WHEN amount = 0 OR status = 'sent' THEN status = 'settled'
  ELSE EXISTS (SELECT FROM simulator_clm.payment theirs WHERE theirs.id = leg.payment AND settled AND theirs.amount = leg.amount) END`;

const SET_OFF = `
  SELECT concat_ws(' ', 'sum of what is set off for', reference, 'in pool', pool) AS what, sum(set_off) AS stored, 0 AS expected
  FROM debt WHERE set_off <> 0 GROUP BY pool, reference`;

const OVERDUE = `
  SELECT concat_ws(' ', 'debt for the rejected repayment of', counterparty, reference) AS what,
    (SELECT sum(abs(outstanding)) FROM debt WHERE (debt.pool, kind, debt.reference) = (operation.pool, 'repayment', operation.reference)) AS stored,
    value AS expected
  FROM operation WHERE status = 'outstanding' AND EXISTS (
    SELECT FROM payment WHERE payment.pool = operation.pool AND payment.status = 'rejected' AND business_date >= maturity_date
      AND NOT reasons @> '[{"code": "DT01"}]' AND legs @> jsonb_build_array(jsonb_build_object('operation', reference))
      AND purpose IN ('open-market-operations', 'marginal-lending-repayment')
  )`;

const REALISATIONS = `
  SELECT concat_ws(' ', figure, 'of the realisation', id) AS what, stored, expected FROM realisation, LATERAL (
    SELECT coalesce(sum(euro), 0) AS net FROM (${LEGS}) AS leg
    WHERE leg.pool = realisation.pool AND book = 'realisation' AND operation = id AND debt IS NULL
  ) AS booked, LATERAL (
    SELECT coalesce(sum(amount), 0) AS owed FROM debt WHERE kind = 'realisation' AND reference = realisation.id
  ) AS debts, LATERAL (VALUES
    ('use of the proceeds', CASE status WHEN 'booked' THEN interest + principal + surplus ELSE cash END, fetched + cash),
    ('repayments and surplus', CASE status WHEN 'booked' THEN -net - owed ELSE net - cash END, fetched)
  ) AS figures (figure, stored, expected)`;

export async function auditDebts(query: Query): Promise<Check[]> {
  const [clm] = await query<{ exists: boolean }>(
    "SELECT to_regclass('simulator_clm.payment') IS NOT NULL AS exists",
  );
  return [
    await compareInSql(query, "Debts against holders' parts", PROCEEDS),
    await compareInSql(query, 'Invoices against their parts and debts', INVOICES),
    await compareInSql(query, 'Debts against penalties', PENALTIES),
    await compareInSql(query, 'Debts against contingency loans', CONTINGENCY_LOANS),
    await compareInSql(query, 'Debts against relocations', RELOCATIONS),
    await compareInSql(query, 'Debts against rejected repayments', OVERDUE),
    await compareInSql(query, 'Debts against their payments', outstandingAgainst("status = 'settled'")),
    await compareInSql(query, 'Debts against what they are set off with', SET_OFF),
    await compareInSql(query, 'Realisations against their payments', REALISATIONS),
    ...(clm?.exists
      ? [await compareInSql(query, "Debts against CLM's cash", outstandingAgainst(PAID_IN_CLM))]
      : []),
  ];
}
