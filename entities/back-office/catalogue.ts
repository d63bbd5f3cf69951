// What PostgreSQL knows of an installation's tables, in whatever schema they are.
import { escapeIdentifier } from 'pg';
import type { EntityManager } from 'typeorm';

export interface Relation {
  /** The schema and the name. The installation's own schema is called `public` here, whatever its real name. */
  name: string;
  /** For use in a statement. */
  sql: string;
}

export interface Table extends Relation {
  oid: number;
  columns: string[];
  isOwn: boolean;
}

export const OWN_SCHEMA = 'public';

/** The schema in which the search path finds an installation. */
export async function schemaOfInstallation(manager: EntityManager): Promise<string | undefined> {
  const sql = `SELECT nspname FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE pg_class.oid = to_regclass('installation')`;
  return (await manager.query<{ nspname: string }[]>(sql))[0]?.nspname;
}

/** The schema in which the migrations would make one. */
export async function schemaForInstallation(manager: EntityManager): Promise<string | null> {
  return (await manager.query<[{ name: string | null }]>('SELECT current_schema() AS name'))[0].name;
}

/**
 * Whatever could be ours. An extension's table is not, nor one with a name that we never give, nor one of another
 * owner that we may not read. One of the installation's owner is, so that a missing privilege is an error.
 */
const relations = (kind: 'r' | 'S', columns = ''): string => `
  SELECT CASE nspname WHEN $1 THEN '${OWN_SCHEMA}' ELSE nspname::text END || '.' || relname AS name,
    format('%I.%I', nspname, relname) AS sql ${columns}
  FROM pg_class relation JOIN pg_namespace ON pg_namespace.oid = relnamespace
  WHERE relkind = '${kind}' AND (nspname = $1 OR nspname ~ '^simulator_(t2s|clm|csd|tpa)$')
    AND relname ~ '^[a-z_][a-z0-9_]*$' AND relname NOT IN ('migrations', 'migrations_id_seq')
    AND NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid, deptype) = ('pg_class'::regclass, relation.oid, 'e'))
    AND (has_table_privilege(relation.oid, 'SELECT') OR relowner = (SELECT relowner FROM pg_class WHERE oid = to_regclass('installation')))
  ORDER BY 1`;

const TABLES = relations(
  'r',
  `, relation.oid, pg_get_userbyid(relowner) = current_user AS "isOwn", ARRAY(
     SELECT attname::text FROM pg_attribute
     WHERE attrelid = relation.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
   ) AS columns`,
);

export const tablesIn = (manager: EntityManager, schema: string): Promise<Table[]> =>
  manager.query(TABLES, [schema]);

export const sequencesIn = (manager: EntityManager, schema: string): Promise<Relation[]> =>
  manager.query(relations('S'), [schema]);

/** Nothing if it has never been used. */
export async function lastValueOf(manager: EntityManager, { sql }: Relation): Promise<number | undefined> {
  return (
    await manager.query<{ value: number }[]>(`SELECT last_value AS value FROM ${sql} WHERE is_called`)
  )[0]?.value;
}

export async function countRows(manager: EntityManager, { sql }: Relation): Promise<number> {
  return (await manager.query<[{ count: number }]>(`SELECT count(*) FROM ONLY ${sql}`))[0].count;
}

export async function migrationsIn(manager: EntityManager, schema: string): Promise<string[]> {
  const sql = `SELECT name FROM ${escapeIdentifier(schema)}.migrations ORDER BY timestamp`;
  return (await manager.query<{ name: string }[]>(sql)).map(({ name }) => name);
}

/** Until the transaction ends. False if a migration is running, which could empty a table under a snapshot. */
export async function holdOffMigrations(manager: EntityManager): Promise<boolean> {
  const sql = "SELECT pg_try_advisory_xact_lock_shared(hashtext('ecms migrations')) AS held";
  return (await manager.query<[{ held: boolean }]>(sql))[0].held;
}

/** Adding the keys again checks every row at once, in whatever order the tables were filled. */
export async function withoutForeignKeys(
  manager: EntityManager,
  tables: Table[],
  fill: () => Promise<void>,
): Promise<void> {
  const keys = await manager.query<Record<'table' | 'name' | 'definition', string>[]>(
    `SELECT conrelid::regclass::text AS "table", quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1)`,
    [tables.map(({ oid }) => oid)],
  );
  for (const { table, name } of keys) await manager.query(`ALTER TABLE ${table} DROP CONSTRAINT ${name}`);
  await fill();
  for (const { table, name, definition } of keys)
    await manager.query(`ALTER TABLE ${table} ADD CONSTRAINT ${name} ${definition}`);
}
