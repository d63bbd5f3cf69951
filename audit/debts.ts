import { type Check, compareInSql, type Query } from './check';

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

const INVOICES = `
  SELECT concat_ws(' ', figure, 'of invoice', reference, 'of', issuer) AS what, stored, billed AS expected
  FROM received_invoice LEFT JOIN (
    SELECT issuer, reference, sum(for_holdings + for_transactions) AS parts, -sum(amount) AS debits
    FROM invoice JOIN payment ON payment.id = invoice.payment GROUP BY 1, 2
  ) AS issued USING (issuer, reference), LATERAL (VALUES ('parts', parts), ('debits', debits)) AS figures (figure, stored)`;

const RELOCATIONS = `
  SELECT 'auto-collateralisation debited to pool ' || pool AS what, stored, expected
  FROM (SELECT pool, -sum(amount) AS stored FROM payment WHERE purpose = 'auto-collateral' GROUP BY pool) AS debited
  FULL JOIN (
    SELECT pool, sum(relocated_debt) AS expected FROM instruction
    WHERE relocated_debt IS NOT NULL AND status IN ('settled', 'rejected', 'cancelled') GROUP BY pool
  ) AS relocated USING (pool)`;

export async function auditDebts(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, "Payments against holders' parts", PROCEEDS),
    await compareInSql(query, 'Invoices against their parts and debits', INVOICES),
    await compareInSql(query, 'Debits against relocations', RELOCATIONS),
  ];
}
