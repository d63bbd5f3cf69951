// A backup is a tar.gz of one snapshot: each table as COPY writes it, and a manifest.
import {
  createReadStream,
  createWriteStream,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { PoolClient } from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { create, extract } from 'tar';
import type { DataSource } from 'typeorm';
import { z } from 'zod';
import { messageOf, UserError } from './user-error';
import { runOnly } from '../entities/database';

const identifier = z.string().regex(/^[a-z_][a-z0-9_.]*$/);

const manifestSchema = z.object({
  format: z.literal(1),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: identifier, columns: z.array(identifier), rows: z.number() })),
  sequences: z.array(z.object({ name: identifier, value: z.number() })),
});
type Manifest = z.output<typeof manifestSchema>;

const IS_OURS = "(nspname = 'public' OR nspname LIKE 'simulator\\_%') AND relname <> 'migrations'";
const RELATIONS = 'pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace';

const TABLES = `
  SELECT nspname || '.' || relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
  FROM ${RELATIONS} JOIN pg_attribute ON attrelid = pg_class.oid
  WHERE relkind = 'r' AND ${IS_OURS} AND attnum > 0 AND NOT attisdropped AND attgenerated = '' GROUP BY 1 ORDER BY 1`;

const SEQUENCES = `
  SELECT * FROM (
    SELECT nspname || '.' || relname AS name, CASE relkind WHEN 'S' THEN pg_sequence_last_value(pg_class.oid) END AS value
    FROM ${RELATIONS} WHERE ${IS_OURS} AND relname <> 'migrations_id_seq'
  ) AS relation WHERE value IS NOT NULL`;

const FOREIGN_KEYS = `
  SELECT conrelid::regclass::text AS "table", quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
  FROM pg_constraint WHERE contype = 'f'`;

const target = ({ name, columns }: Pick<Manifest['tables'][number], 'name' | 'columns'>): string =>
  `${name} (${columns.map((column) => `"${column}"`).join(', ')})`;

async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'ecms-backup-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

const rowsIn = ({ tables }: Manifest): number => tables.reduce((total, { rows }) => total + rows, 0);

/** Works while the system runs. Returns the number of rows. */
export function backUp(database: DataSource, file: string): Promise<number> {
  return inScratchFolder((folder) =>
    database.transaction('REPEATABLE READ', async (manager) => {
      const client = (await manager.queryRunner?.connect()) as PoolClient;
      const ran = await manager.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY timestamp');
      const tables = await manager.query<Manifest['tables']>(TABLES);
      for (const table of tables) {
        const rows = client.query(copyTo(`COPY ${target(table)} TO STDOUT`));
        await pipeline(rows, createWriteStream(join(folder, table.name)));
        table.rows = rows.rowCount;
      }
      const sequences = await manager.query<Manifest['sequences']>(SEQUENCES);
      const manifest: Manifest = { format: 1, migrations: ran.map(({ name }) => name), tables, sequences };
      writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
      const names = ['manifest.json', ...tables.map(({ name }) => name)];
      await pipeline(
        create({ cwd: folder, gzip: true, portable: true }, names),
        createWriteStream(`${file}.new`, { mode: 0o600, flush: true }),
      );
      renameSync(`${file}.new`, file);
      return rowsIn(manifest);
    }),
  );
}

async function unpack(file: string, folder: string): Promise<Manifest> {
  try {
    await extract({
      file,
      cwd: folder,
      strict: true,
      filter: (_, entry) => 'type' in entry && entry.type === 'File',
    });
    return manifestSchema.parse(JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')));
  } catch (error) {
    throw new UserError(`${file} is not a whole backup: ${messageOf(error)}`);
  }
}

/**
 * Fills an empty database in one transaction, with the tables as they were when the backup was made. The caller migrates
 * them afterwards. `simulatorTables` is the SQL that makes the tables of the simulators.
 */
export function restore(database: DataSource, file: string, simulatorTables: string): Promise<number> {
  return inScratchFolder(async (folder) => {
    const manifest = await unpack(file, folder);
    await database.transaction(async (manager) => {
      if ((await manager.query<unknown[]>(TABLES)).length > 0)
        throw new UserError('The database is not empty. Restore into a new one.');
      if (!(await runOnly(manager, manifest.migrations)))
        throw new UserError(`${file} was made by a later release. Restore it with that one.`);
      if (manifest.tables.some(({ name }) => name.startsWith('simulator_')))
        await manager.query(simulatorTables);
      const client = (await manager.queryRunner?.connect()) as PoolClient;
      // Adding the keys again checks every row at once, in whatever order the tables were filled.
      const keys = await manager.query<Record<'table' | 'name' | 'definition', string>[]>(FOREIGN_KEYS);
      for (const { table, name } of keys) await manager.query(`ALTER TABLE ${table} DROP CONSTRAINT ${name}`);
      for (const table of manifest.tables) {
        await manager.query(`ALTER TABLE ${table.name} DISABLE TRIGGER USER; DELETE FROM ${table.name}`);
        const rows = client.query(copyFrom(`COPY ${target(table)} FROM STDIN`));
        await pipeline(createReadStream(join(folder, table.name)), rows);
        if (rows.rowCount !== table.rows)
          throw new UserError(`${file} is damaged: ${table.name} lacks rows.`);
        await manager.query(`ALTER TABLE ${table.name} ENABLE TRIGGER USER`);
      }
      for (const { table, name, definition } of keys)
        await manager.query(`ALTER TABLE ${table} ADD CONSTRAINT ${name} ${definition}`);
      for (const { name, value } of manifest.sequences)
        await manager.query('SELECT setval($1, $2)', [name, value]);
      // No workflow knows of them any more.
      await manager.query(
        "UPDATE wakeup SET tries = 0, not_before = now() WHERE tries > 0 AND not_before <> 'infinity'",
      );
    });
    return rowsIn(manifest);
  });
}
