import { type Check, compareInSql, type Query } from './check';

/** A late reversal can fill a closed pool, which then has a task. */
const CLOSED_POOLS = `
  SELECT 'collateral and credit line of the closed pool ' || id AS what, collateral + real_line AS stored, 0 AS expected
  FROM pool WHERE closed_on IS NOT NULL AND NOT EXISTS (SELECT FROM alert WHERE cause = 'closed-pool-in-use/' || pool.id)`;

const RECORDS = [
  'position',
  'instruction',
  'operation',
  'payment',
  'debt',
  'credit_request',
  'claim',
  'penalty',
  'election',
];

const recordsOf = (table: string): string =>
  table === 'position'
    ? 'SELECT position.pool, NULL AS counterparty, account.pool AS kept FROM position JOIN account ON account.id = position.account'
    : `SELECT pool, counterparty, pool AS kept FROM ${table}`;

/** Each record is in a pool of its counterparty, and none has stayed behind in a merger. */
const STRAYS = RECORDS.map(
  (table) => `
    SELECT 'number of stray rows in ${table}' AS what, count(*) AS stored, 0 AS expected
    FROM (${recordsOf(table)} ${table === 'debt' ? "WHERE kind <> 'margin'" : ''}) AS record JOIN pool ON pool.id = record.pool
    WHERE pool.counterparty <> record.counterparty OR kept <> pool.id OR merged_into IS NOT NULL`,
).join(' UNION ALL ');

const MERGERS = `
  SELECT concat_ws(' ', 'sum of', book, unit, 'that', split_part(step, '/', 2), 'has moved') AS what, sum(signed) AS stored, 0 AS expected
  FROM journal_line, LATERAL (VALUES (to_book, amount), (from_book, -amount)) AS side (book, signed)
  WHERE starts_with(step, 'merger/') AND unit <> 'EUR' AND EXISTS (SELECT FROM merger) GROUP BY step, book, unit`;

export async function auditEndings(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, 'Closed pools for what is left', CLOSED_POOLS),
    await compareInSql(query, 'Records against the owners of their pools', STRAYS),
    await compareInSql(query, 'Mergers for quantities gained or lost', MERGERS),
  ];
}
