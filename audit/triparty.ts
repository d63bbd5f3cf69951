import { type Check, compareInSql, type Query } from './check';
import { auditValues } from './values';

const DEALS = `
  SELECT 'value of triparty transaction ' || reference AS what, value AS stored, CASE WHEN (agent, reference) IN (
    SELECT details ->> 'agent', subject FROM audit_event WHERE action = 'triparty.realised'
  ) THEN 0 ELSE least(exposure, admitted, held, (
    SELECT min(least(new_amount, deal.ceiling)) FROM triparty_decrease d
    WHERE (d.agent, d.deal) = (deal.agent, deal.reference) AND status IN ('awaiting-credit-line', 'approved')
  )) END AS expected FROM triparty_deal deal`;

const STOCK =
  'jsonb_to_recordset(stocks) AS stock (isin text, quantity numeric, value numeric, "listedValue" numeric)';

const WORTH = `
  SELECT 'worth of the securities of triparty transaction ' || reference AS what, held AS stored, CASE
    WHEN after_flow IS NULL THEN today
    WHEN loss IS NULL THEN after_flow
    ELSE greatest(least(after_flow, listed) - loss, worst) + div(greatest(after_flow - listed, 0) * (listed - loss) * 100, listed) * 0.01
  END AS expected
  FROM triparty_deal, LATERAL (SELECT sum(stock.value) AS today, sum("listedValue") AS listed FROM ${STOCK}) AS totals,
    LATERAL (
      SELECT sum("listedValue" - stock.value) AS loss, min(div(least(after_flow, listed) * stock.value * 100, "listedValue")) * 0.01 AS worst
      FROM ${STOCK} WHERE stock.value < "listedValue"
    ) AS fallen`;

const STOCKS_AS_POSITIONS = `
  SELECT held.* FROM triparty_deal, ${STOCK}, jsonb_populate_record(NULL::"position", jsonb_build_object(
    'pool', pool, 'account', 'triparty transaction ' || reference, 'isin', stock.isin,
    'available', stock.quantity, 'reserved', 0, 'value', stock.value
  )) AS held
  WHERE exposure > 0 AND valued_on IS NOT NULL`;

// Its report may be on its way, or have been refused.
const AMOUNTS = `
  SELECT 'amount of triparty transaction ' || id AS what, exposure AS stored, amount AS expected
  FROM simulator_tpa.deal LEFT JOIN triparty_deal ON reference = id AND agent = 'TPAALUL0XXX'
  WHERE NOT EXISTS (SELECT FROM simulator_tpa.outbox)
    AND id NOT IN (SELECT reference FROM triparty_refused_line WHERE agent = 'TPAALUL0XXX')`;

const STATE = `
  SELECT to_regclass('simulator_tpa.deal') IS NOT NULL AS simulated,
    EXISTS (SELECT FROM feed WHERE NOT applied AND waiting_file IS NULL)
    OR EXISTS (SELECT FROM day_event WHERE name = 'start-of-day' AND status = 'running') AS revaluing`;

/** The audit's own valuation of positions, with the stocks in their place. */
async function auditStocks(query: Query): Promise<Check> {
  const check = await auditValues(query, `(${STOCKS_AS_POSITIONS})`);
  return { ...check, name: 'Triparty stocks against lists, prices and rates' };
}

export async function auditTriparty(query: Query): Promise<Check[]> {
  const [state] = await query<{ simulated: boolean; revaluing: boolean }>(STATE);
  return [
    await compareInSql(query, 'Triparty values against reports and decreases', DEALS),
    await compareInSql(query, 'Triparty securities against stocks and flows', WORTH),
    ...(state?.revaluing ? [] : [await auditStocks(query)]),
    ...(state?.simulated ? [await compareInSql(query, 'Triparty against its agent', AMOUNTS)] : []),
  ];
}
