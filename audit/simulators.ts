import { compareInSql, type Check, type Query } from './check';

// A message may be on its way. Each comparison allows for exactly what the other side has done and we have yet to hear.

/** A sandbox of an earlier release gets the simulator's newer columns only when it starts, so they are read by name. */
const HOLDINGS = `
  SELECT concat_ws(' ', isin, 'on external account', account) AS what, stored, quantity AS expected
  FROM (
    SELECT external_account AS account, isin, sum(quantity) AS stored FROM (
      SELECT external_account, isin, available + reserved + leaving AS quantity FROM position
      UNION ALL SELECT external_account, isin, -quantity FROM opening_balance WHERE feed NOT IN (SELECT feed FROM simulator_t2s.taken_over)
      UNION ALL SELECT external_account, ours.isin, CASE kind WHEN 'mobilisation' THEN 1 ELSE -1 END * greatest(0,
        CASE theirs.status WHEN 'settled' THEN ours.quantity ELSE (to_jsonb(theirs) ->> 'settled')::numeric END - settled_quantity
      ) FROM instruction ours JOIN simulator_t2s.instruction theirs ON theirs.reference = ours.id
      WHERE ours.status = 'instructed' OR ours.status = 'cancelled' AND (
        EXISTS (SELECT FROM simulator_t2s.outbox) OR ours.id IN (SELECT subject FROM wakeup)
      )
      UNION ALL SELECT external_account, isin, -quantity FROM owed_security
      WHERE ended_on IS NULL AND delivery NOT IN (SELECT reference FROM simulator_t2s.instruction WHERE status = 'settled')
    ) AS part GROUP BY 1, 2
  ) AS ours FULL JOIN simulator_t2s.holding USING (account, isin)
  WHERE NOT EXISTS (SELECT FROM simulator_csd.outbox) AND NOT EXISTS (
    SELECT FROM event_job WHERE status IN ('waiting', 'mismatch', 'running') AND movement ->> 'account' = account
      AND (movement ->> 'given')::numeric <> 0
  ) AND (account, isin) NOT IN (
    SELECT external_account, isin FROM opening_balance WHERE is_correction AND feed NOT IN (SELECT feed FROM simulator_t2s.taken_over)
  )`;

/** Entitlements follow the journal's effective dates, and those the booked confirmations. This ties them to T2S's own movements. */
const SETTLEMENTS = `
  SELECT 'settlement of ' || instruction AS what, concat(trim_scale(ours.quantity), ' on ', settled_on) AS stored,
    concat(trim_scale(abs(theirs.quantity)), ' on ', theirs.date) AS expected
  FROM settlement ours JOIN simulator_t2s.movement theirs ON to_jsonb(theirs) ->> 'cause' = message_id`;

const LINES = `
  SELECT 'real line of pool ' || id AS what, real_line AS stored,
    CASE WHEN EXISTS (
      SELECT FROM credit_line_order o
      WHERE o.pool = pool.id AND o.sequence > real_sequence AND o.status IN ('sent', 'held') AND o.amount = credit_line
    ) THEN real_line ELSE credit_line END AS expected
  FROM pool LEFT JOIN simulator_clm.cash_account ON owner = counterparty WHERE feeds_credit_line`;

const PAYMENTS = `
  SELECT 'cash of payment ' || id AS what,
    CASE WHEN status = 'settled' THEN ours.amount END AS stored, CASE WHEN settled THEN theirs.amount END AS expected
  FROM payment ours FULL JOIN simulator_clm.payment theirs USING (id) WHERE status IS DISTINCT FROM 'sent'`;

/** Nothing outside a sandbox. */
export async function auditSimulators(query: Query): Promise<Check[]> {
  const [books] = await query<{ exist: boolean }>(
    "SELECT to_regclass('simulator_t2s.taken_over') IS NOT NULL AS exist",
  );
  if (!books?.exist) return [];
  return [
    await compareInSql(query, 'Holdings against T2S', HOLDINGS),
    await compareInSql(query, 'Effective dates against T2S', SETTLEMENTS),
    await compareInSql(query, 'Credit lines against CLM', LINES),
    await compareInSql(query, 'Payments against CLM', PAYMENTS),
  ];
}
