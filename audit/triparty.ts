import { compareInSql, type Check, type Query } from './check';

const DEALS = `
  SELECT 'value of triparty transaction ' || reference AS what, value AS stored, least(exposure, admitted, held, (
    SELECT min(least(new_amount, deal.ceiling)) FROM triparty_decrease d
    WHERE (d.agent, d.deal) = (deal.agent, deal.reference) AND status IN ('awaiting-credit-line', 'approved')
  )) AS expected FROM triparty_deal deal`;

export async function auditTriparty(query: Query): Promise<Check[]> {
  return [await compareInSql(query, 'Triparty values against reports and decreases', DEALS)];
}
