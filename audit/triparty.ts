import { compareInSql, type Check, type Query } from './check';

const DEALS = `
  SELECT 'value of triparty transaction ' || reference AS what, value AS stored, least(exposure, admitted, held, (
    SELECT min(least(new_amount, deal.ceiling)) FROM triparty_decrease d
    WHERE (d.agent, d.deal) = (deal.agent, deal.reference) AND status IN ('awaiting-credit-line', 'approved')
  )) AS expected FROM triparty_deal deal`;

const RELOCATIONS = `
  SELECT 'auto-collateralisation debited to pool ' || pool AS what, stored, expected
  FROM (SELECT pool, -sum(amount) AS stored FROM payment WHERE purpose = 'auto-collateral' GROUP BY pool) AS debited
  FULL JOIN (
    SELECT pool, sum(relocated_debt) AS expected FROM instruction
    WHERE relocated_debt IS NOT NULL AND status IN ('settled', 'rejected', 'cancelled') GROUP BY pool
  ) AS relocated USING (pool)`;

export async function auditTriparty(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, 'Triparty values against reports and decreases', DEALS),
    await compareInSql(query, 'Debits against relocations', RELOCATIONS),
  ];
}
