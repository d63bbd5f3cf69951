import type { EntityManager, EntityMetadata, EntityTarget, ObjectLiteral } from 'typeorm';
import { pagesOf, required } from '../domain/collections';

const ROWS_A_STATEMENT = 10_000;

type ColumnMetadata = EntityMetadata['columns'][number];

const quoted = (columns: ColumnMetadata[], prefix = ''): string =>
  columns.map((column) => `${prefix}"${column.databaseName}"`).join(', ');

const asJson = (value: unknown): unknown => (Buffer.isBuffer(value) ? `\\x${value.toString('hex')}` : value);

function onConflict(columns: ColumnMetadata[], conflict: 'fail' | 'skip' | 'update'): string {
  if (conflict === 'fail') return '';
  const [keys, others] = [
    columns.filter((each) => each.isPrimary),
    columns.filter((each) => !each.isPrimary),
  ];
  if (conflict === 'skip' || others.length === 0) return 'ON CONFLICT DO NOTHING';
  return `ON CONFLICT (${quoted(keys)}) DO UPDATE SET (${quoted(others)}) = ROW(${quoted(others, 'excluded.')})
    WHERE ROW(${quoted(others, 'stored.')}) IS DISTINCT FROM ROW(${quoted(others, 'excluded.')})`;
}

/**
 * Writes the columns that the first row has, and returns how many rows it wrote. Rows travel as one JSON
 * parameter, so a statement is not bound by PostgreSQL's 65,535 parameters.
 */
export async function writeRows<Row extends ObjectLiteral>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  rows: readonly Partial<Row>[],
  conflict: 'fail' | 'skip' | 'update' = 'fail',
): Promise<number> {
  const { tableName, columns: all } = manager.dataSource.getMetadata(entity);
  const columns = all.filter((column) => rows[0]?.[column.propertyName] !== undefined);
  let written = 0;
  for (const page of pagesOf(rows, ROWS_A_STATEMENT)) {
    const records = page.map((row) =>
      Object.fromEntries(columns.map((column) => [column.databaseName, asJson(row[column.propertyName])])),
    );
    const [result] = await manager.query<{ count: number }[]>(
      `WITH written AS (
         INSERT INTO "${tableName}" AS stored (${quoted(columns)})
         SELECT ${quoted(columns)} FROM jsonb_populate_recordset(NULL::"${tableName}", $1)
         ${onConflict(columns, conflict)} RETURNING 1
       ) SELECT count(*) FROM written`,
      [JSON.stringify(records)],
    );
    written += result?.count ?? 0;
  }
  return written;
}

/** Entities from a query that the repository API cannot say. */
export async function selectRows<Row extends ObjectLiteral>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  sql: string,
  parameters: unknown[],
): Promise<Row[]> {
  const { driver } = manager.dataSource;
  const metadata = manager.dataSource.getMetadata(entity);
  const records = await manager.query<Record<string, unknown>[]>(sql, parameters);
  return records.map((record) => {
    const row = metadata.create() as Row;
    for (const column of metadata.columns) {
      column.setEntityValue(row, driver.prepareHydratedValue(record[column.databaseName], column));
    }
    return row;
  });
}

/** Places in the one order of arrival, by which cover is shared out. */
export async function nextArrivals(manager: EntityManager, count: number): Promise<number[]> {
  const sql = "SELECT nextval('arrival') AS arrival FROM generate_series(1, $1)";
  return count === 0
    ? []
    : (await manager.query<{ arrival: number }[]>(sql, [count])).map(({ arrival }) => arrival);
}

export async function nextArrival(manager: EntityManager): Promise<number> {
  return required((await nextArrivals(manager, 1))[0], 'An arrival number');
}

/** Inserts a request. The unique index decides which of two concurrent ones owns their reference. */
export async function insertMarkingRepeat<Row extends ObjectLiteral & { repeatsReference: boolean }>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  row: Row,
): Promise<void> {
  row.repeatsReference = false;
  if ((await writeRows(manager, entity, [row], 'skip')) > 0) return;
  row.repeatsReference = true;
  await writeRows(manager, entity, [row]);
}

/** Like SEC0000000042, which sorts by arrival. */
export const idOf = (prefix: string, arrival: number): string => prefix + String(arrival).padStart(10, '0');
