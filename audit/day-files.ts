import { createHash } from 'node:crypto';
import { type Check, compare, compareInSql, type Query } from './check';

const HASH_OF = "concat_ws('/', 'hash of ' || business_date, file_set, name)";

/** A sandbox of an earlier release gets them only when it starts. */
const HAS_PARTS = "SELECT to_regclass('day_file_part') IS NOT NULL AS exist";

const IS_IN_PARTS =
  '(business_date, file_set, name) IN (SELECT business_date, file_set, name FROM day_file_part)';

const wholeFiles = (condition: string): string => `
  SELECT ${HASH_OF} AS what, sha256 AS stored, encode(sha256(content), 'hex') AS expected
  FROM day_file WHERE content IS NOT NULL AND ${condition}`;

const PIECES = `
  SELECT ${HASH_OF} AS what, coalesce(sha256, 'missing') AS stored, piece FROM (
    SELECT business_date, file_set, name, 0 AS part, content AS piece FROM day_file WHERE ${IS_IN_PARTS}
    UNION ALL SELECT business_date, file_set, name, part, content FROM day_file_part
  ) AS pieces LEFT JOIN day_file USING (business_date, file_set, name) ORDER BY business_date, file_set, name, part`;

/** PostgreSQL hashes only whole values, so the pieces pass through here one by one. */
async function compareFilesInParts(query: Query): Promise<Check> {
  const files = new Map<string, { stored: string; hash: ReturnType<typeof createHash> }>();
  await query(`DECLARE pieces NO SCROLL CURSOR FOR ${PIECES}`);
  for (;;) {
    const [row] = await query<{ what: string; stored: string; piece: Buffer | null }>('FETCH 1 FROM pieces');
    if (!row) break;
    const file = files.get(row.what) ?? { stored: row.stored, hash: createHash('sha256') };
    files.set(row.what, file);
    if (row.piece) file.hash.update(row.piece);
  }
  await query('CLOSE pieces');
  return compare(
    '',
    [...files].map(([what, { stored, hash }]) => ({ what, stored, expected: hash.digest('hex') })),
  );
}

async function auditHashes(query: Query): Promise<Check> {
  const name = 'Data feed and archive against their hashes';
  const [parts] = await query<{ exist: boolean }>(HAS_PARTS);
  if (!parts?.exist) return compareInSql(query, name, wholeFiles('true'));
  const whole = await compareInSql(query, name, wholeFiles(`NOT ${IS_IN_PARTS}`));
  const { compared, differences } = await compareFilesInParts(query);
  return { name, compared: whole.compared + compared, differences: [...whole.differences, ...differences] };
}

/** It needs only what stays when a day is moved out. A manifest that fails its hash is not read. */
const CHAIN = `
  WITH manifest AS MATERIALIZED (
    SELECT business_date, file_set, concat(' of ', business_date, '/', file_set) AS of_the_day, sha256 AS seal,
      lag(sha256) OVER (PARTITION BY file_set ORDER BY business_date) AS seal_before,
      CASE WHEN encode(sha256(content), 'hex') = sha256 THEN convert_from(content, 'UTF8')::jsonb END AS says
    FROM day_file WHERE name = 'manifest.json'
  )
  SELECT 'seal before that' || of_the_day AS what, seal_before AS stored, says ->> 'previousSeal' AS expected
  FROM manifest WHERE says IS NOT NULL
  UNION ALL SELECT concat('seal of ', subject, '/', split_part(action, '.', 1)), seal, details ->> 'seal'
  FROM audit_event LEFT JOIN manifest ON (subject, action) = (manifest.business_date::text, file_set || '.sealed')
  WHERE action IN ('archive.sealed', 'data-feed.sealed')
  UNION ALL SELECT 'hash' || of_the_day || '/' || listed.name, file.sha256, listed.sha256
  FROM manifest CROSS JOIN jsonb_to_recordset(says -> 'files') AS listed (name text, sha256 text)
  LEFT JOIN day_file file USING (business_date, file_set, name)
  UNION ALL SELECT 'number of entries on the moving out' || of_the_day,
    (SELECT count(*) FROM audit_event WHERE (subject, action) = (manifest.business_date::text, file_set || '.moved-out'))::text, '1'
  FROM manifest WHERE (business_date, file_set) IN (SELECT business_date, file_set FROM day_file WHERE content IS NULL)`;

export async function auditDayFiles(query: Query): Promise<Check[]> {
  return [
    await auditHashes(query),
    await compareInSql(query, 'Seals against each other and the audit trail', CHAIN),
  ];
}
