import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isDeepStrictEqual } from 'node:util';
import { type Client, escapeIdentifier } from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import type { DataSource, EntityManager } from 'typeorm';
import { indexBy } from '../domain/collections';
import {
  countRows,
  holdOffMigrations,
  lastValueOf,
  migrationsIn,
  OWN_SCHEMA,
  schemaForInstallation,
  schemaOfInstallation,
  sequencesIn,
  type Table,
  tablesIn,
  withoutForeignKeys,
} from '../entities/back-office/catalogue';
import { runOnly } from '../entities/database';
import { type Manifest, pack, rowsIn, type SavedTable, unpack } from './backup-file';
import { writeProven } from './files';
import { UserError } from './user-error';

const target = ({ sql }: Table, columns: string[]): string =>
  `${sql} (${columns.map(escapeIdentifier).join(', ')})`;

const isOfTheCore = ({ name }: { name: string }): boolean => name.startsWith(`${OWN_SCHEMA}.`);

const clientOf = (manager: EntityManager): Promise<Client> =>
  manager.queryRunner?.connect() as Promise<Client>;

async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'ecms-backup-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

async function saveTable(manager: EntityManager, table: Table, folder: string): Promise<SavedTable> {
  const { name, columns } = table;
  const [client, hash] = [await clientOf(manager), createHash('sha256')];
  const rows = await countRows(manager, table);
  async function* hashed(pieces: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    for await (const piece of pieces) {
      hash.update(piece);
      yield piece;
    }
  }
  const copy = client.query(copyTo(`COPY ${target(table, columns)} TO STDOUT`));
  await pipeline(copy, hashed, createWriteStream(join(folder, name))).catch((error: unknown) => {
    // Nobody reads the rest of the rows, so a rollback would wait behind them for ever.
    void client.end();
    throw error;
  });
  return { name, columns, rows, sha256: hash.digest('hex') };
}

/** A database of another release has other tables. Its restore compares them with what its migrations make. */
function refuseMissingEntities(database: DataSource, migrations: string[], tables: Table[]): void {
  const known = database.migrations.map(({ name }) => name);
  if (!isDeepStrictEqual(new Set(known), new Set(migrations))) return;
  const missing = database.entityMetadatas
    .map(({ tableName }) => tableName)
    .filter((entity) => !tables.some(({ name }) => name === `${OWN_SCHEMA}.${entity}`));
  if (missing.length > 0)
    throw new UserError(
      `No backup was made. These tables are missing, or may not be read: ${missing.join(', ')}`,
    );
}

async function saveSnapshot(manager: EntityManager, folder: string): Promise<Manifest> {
  // A policy that would hide rows is then an error.
  await manager.query('SET LOCAL row_security = off');
  if (!(await holdOffMigrations(manager))) throw new UserError('A migration is running. Back up after it.');
  const schema = await schemaOfInstallation(manager);
  if (schema === undefined)
    throw new UserError('There is no installation to back up. Check DATABASE_URL and its search_path.');
  const [migrations, tables] = [await migrationsIn(manager, schema), await tablesIn(manager, schema)];
  refuseMissingEntities(manager.dataSource, migrations, tables);
  const manifest: Manifest = { format: 1, migrations, tables: [], sequences: [] };
  for (const table of tables) manifest.tables.push(await saveTable(manager, table, folder));
  for (const sequence of await sequencesIn(manager, schema)) {
    const value = await lastValueOf(manager, sequence);
    if (value !== undefined) manifest.sequences.push({ name: sequence.name, value });
  }
  return manifest;
}

/** One snapshot, while the system runs. The file appears once it has been read back as a restore would. Returns the number of rows. */
export function backUp(database: DataSource, file: string): Promise<number> {
  return inScratchFolder(async (folder) => {
    const manifest = await database.transaction('REPEATABLE READ', (manager) =>
      saveSnapshot(manager, folder),
    );
    const prove = async (written: string): Promise<void> => {
      rmSync(folder, { recursive: true });
      if (!isDeepStrictEqual(await inScratchFolder((other) => unpack(written, other)), manifest))
        throw new UserError(`${written} is not what was written.`);
    };
    await writeProven(file, pack(folder, manifest), { prove, mode: 0o600 });
    return rowsIn(manifest.tables);
  });
}

/** Returns the tables that it has made, which are all that a restore touches. */
async function makeTables(
  manager: EntityManager,
  schema: string,
  { file, manifest, simulatorTables }: { file: string; manifest: Manifest; simulatorTables: string },
): Promise<Table[]> {
  const hasSimulators = !manifest.tables.every(isOfTheCore);
  const present = await tablesIn(manager, schema);
  const obstacle = present.find((table) =>
    isOfTheCore(table) ? table.isOwn || table.name === `${OWN_SCHEMA}.installation` : hasSimulators,
  );
  if (obstacle)
    throw new UserError(`The database is not empty: it has ${obstacle.sql}. Restore into a new one.`);
  if (!(await runOnly(manager, manifest.migrations)))
    throw new UserError(`${file} was made by a later release. Restore it with that one.`);
  if (hasSimulators) await manager.query(simulatorTables);
  const made = (await tablesIn(manager, schema)).filter(({ oid }) => !present.some((old) => old.oid === oid));
  // The simulators' tables are today's, and may be more than the backup knows.
  for (const { name, columns } of made.filter(isOfTheCore)) {
    const saved = manifest.tables.find((table) => table.name === name);
    const missing = saved ? columns.find((column) => !saved.columns.includes(column)) : 'all';
    if (missing !== undefined)
      throw new UserError(`${file} is not a whole backup: it lacks ${missing} of ${name}`);
  }
  return made;
}

async function fillTable(
  manager: EntityManager,
  table: Table,
  saved: SavedTable,
  folder: string,
): Promise<void> {
  await manager.query(`ALTER TABLE ${table.sql} DISABLE TRIGGER USER; DELETE FROM ${table.sql}`);
  const copy = (await clientOf(manager)).query(copyFrom(`COPY ${target(table, saved.columns)} FROM STDIN`));
  await pipeline(createReadStream(join(folder, saved.name)), copy);
  const rows = await countRows(manager, table);
  if (rows !== saved.rows) throw new UserError(`${table.sql} has taken ${rows} of ${saved.rows} rows.`);
  await manager.query(`ALTER TABLE ${table.sql} ENABLE TRIGGER USER`);
}

/**
 * Fills the first schema of the search path in one transaction, with the tables as they were when the backup was made. The
 * caller migrates them afterwards. `simulatorTables` is the SQL that makes the tables of the simulators. `onLeftOut`
 * hears of each table that only shared the installation's schema. Returns the number of rows.
 */
export function restore(
  database: DataSource,
  file: string,
  simulatorTables: string,
  onLeftOut: (table: string) => void = () => undefined,
): Promise<number> {
  return inScratchFolder(async (folder) => {
    const manifest = await unpack(file, folder);
    return database.transaction(async (manager) => {
      const schema = await schemaForInstallation(manager);
      if (schema === null)
        throw new UserError('The search_path names no schema that this user can use. Create it first.');
      const others = new Set((await sequencesIn(manager, schema)).map(({ name }) => name));
      const made = await makeTables(manager, schema, { file, manifest, simulatorTables });
      const tables = indexBy(made, ({ name }) => name);
      await withoutForeignKeys(manager, made, async () => {
        for (const saved of manifest.tables) {
          const table = tables.get(saved.name);
          if (table) await fillTable(manager, table, saved, folder);
          else onLeftOut(saved.name.replace(`${OWN_SCHEMA}.`, ''));
        }
      });
      const sequences = indexBy(await sequencesIn(manager, schema), ({ name }) => name);
      for (const { name, value } of manifest.sequences) {
        const sequence = sequences.get(name);
        if (sequence && !others.has(name))
          await manager.query('SELECT setval($1, $2)', [sequence.sql, value]);
      }
      // No workflow knows of them any more.
      await manager.query(
        "UPDATE wakeup SET tries = 0, not_before = now() WHERE tries > 0 AND not_before <> 'infinity'",
      );
      return rowsIn(manifest.tables.filter(({ name }) => tables.has(name)));
    });
  });
}
