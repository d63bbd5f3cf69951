import type { EntityManager, EntityMetadata, EntityTarget, ObjectLiteral, ValueTransformer } from 'typeorm';
import { pagesOf, required } from '../domain/collections';

const ROWS_A_STATEMENT = 10_000;

export type Conflict = 'fail' | 'skip' | 'update';

type ColumnMetadata = EntityMetadata['columns'][number];

const quoted = (columns: ColumnMetadata[], prefix = ''): string =>
  columns.map((column) => `${prefix}"${column.databaseName}"`).join(', ');

const asJson = (value: unknown): unknown => (Buffer.isBuffer(value) ? `\\x${value.toString('hex')}` : value);

function onConflict(columns: ColumnMetadata[], conflict: Conflict): string {
  if (conflict === 'fail') return '';
  const [keys, others] = [
    columns.filter((each) => each.isPrimary),
    columns.filter((each) => !each.isPrimary),
  ];
  if (conflict === 'skip' || others.length === 0) return 'ON CONFLICT DO NOTHING';
  return `ON CONFLICT (${quoted(keys)}) DO UPDATE SET (${quoted(others)}) = ROW(${quoted(others, 'excluded.')})
    WHERE ROW(${quoted(others, 'stored.')}) IS DISTINCT FROM ROW(${quoted(others, 'excluded.')})`;
}

const statements = new Map<string, string>();

function insertInto(table: string, columns: ColumnMetadata[], conflict: Conflict): string {
  const key = [table, conflict, ...columns.map(({ databaseName }) => databaseName)].join();
  const sql =
    statements.get(key) ??
    `INSERT INTO "${table}" AS stored (${quoted(columns)})
     SELECT ${quoted(columns)} FROM jsonb_populate_recordset(NULL::"${table}", $1) ${onConflict(columns, conflict)}`;
  statements.set(key, sql);
  return sql;
}

/**
 * Writes the columns that the first row has, and returns how many rows it wrote. Rows travel as one JSON
 * parameter, so a statement is not bound by PostgreSQL's 65,535 parameters. All statements are issued before
 * it returns, so whatever is issued afterwards sees the rows. Rows that cannot be sent throw at once.
 */
export function writeRows<Row extends ObjectLiteral>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  rows: readonly Partial<Row>[],
  conflict: Conflict = 'fail',
): Promise<number> {
  if (rows.length === 0) return Promise.resolve(0);
  const { tableName, columns: all } = manager.dataSource.getMetadata(entity);
  const columns = all.filter((column) => rows[0]?.[column.propertyName] !== undefined);
  const recordOf = (row: Partial<Row>): object => {
    const record: Record<string, unknown> = {};
    for (const { databaseName, propertyName } of columns) record[databaseName] = asJson(row[propertyName]);
    return record;
  };
  const sql = insertInto(tableName, columns, conflict);
  const pages = [...pagesOf(rows, ROWS_A_STATEMENT)].map((page) => JSON.stringify(page.map(recordOf)));
  const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
  return Promise.all(pages.map((page) => runner.query(sql, [page], true)))
    .finally(() => runner === manager.queryRunner || runner.release())
    .then((results) => results.reduce((written, { affected = 0 }) => written + affected, 0));
}

/** Entities from a query that the repository API cannot say. */
export async function selectRows<Row extends ObjectLiteral>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  sql: string,
  parameters: unknown[],
): Promise<Row[]> {
  const records = await manager.query<Record<string, unknown>[]>(sql, parameters);
  return records.map((record) => entityOf(manager, entity, record));
}

export function entityOf<Row extends ObjectLiteral>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  record: Record<string, unknown>,
): Row {
  const { target, columns } = manager.dataSource.getMetadata(entity);
  const row = new (target as new () => Record<string, unknown>)();
  for (const { propertyName, databaseName, transformer, isInsert } of columns) {
    const stored = record[databaseName];
    if (isInsert) row[propertyName] = transformer ? (transformer as ValueTransformer).from(stored) : stored;
  }
  return row as Row;
}

export type Where<Row> = {
  [Field in keyof Row]?: NonNullable<Row[Field]> | readonly NonNullable<Row[Field]>[];
};

/**
 * Like `findBy`, where a list means any of its values, at a fraction of the cost of building that query. It is for
 * the path of every instruction, and for pages of thousands of rows.
 */
export function findRows<Row extends ObjectLiteral>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  where: Where<Row>,
  clauses = '',
): Promise<Row[]> {
  const metadata = manager.dataSource.getMetadata(entity);
  const conditions = Object.entries(where).map(([field, value], index) => {
    const { databaseName } = required(metadata.findColumnWithPropertyName(field), field);
    return `"${databaseName}" = ${Array.isArray(value) ? `ANY($${index + 1})` : `$${index + 1}`}`;
  });
  const sql = `SELECT * FROM "${metadata.tableName}" WHERE ${conditions.join(' AND ') || 'true'} ${clauses}`;
  return selectRows(manager, entity, sql, Object.values(where));
}

/** Like SEC0000000042, which sorts by arrival. */
export const idOf = (prefix: string, arrival: number): string => prefix + String(arrival).padStart(10, '0');
