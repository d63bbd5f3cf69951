import type { EntityTarget, ObjectLiteral } from 'typeorm';
import { required } from '../domain/collections';
import { type Conflict, findRows, writeRows } from './bulk';
import { TAKES_WRITES } from './outages';
import { Queries } from './repository';

/** What a transaction does besides reading and writing one table. */
export class Session extends Queries {
  /** Places in the one order of arrival, by which cover is shared out. */
  async nextArrivals(count: number): Promise<number[]> {
    const sql = "SELECT nextval('arrival') AS arrival FROM generate_series(1, $1)";
    return count === 0
      ? []
      : (await this.query<{ arrival: number }[]>(sql, [count])).map(({ arrival }) => arrival);
  }

  async nextArrival(): Promise<number> {
    return (await this.query<[{ arrival: number }]>("SELECT nextval('arrival') AS arrival"))[0].arrival;
  }

  /** Transactions that name the same thing take turns until they commit. Those that only `share` it run side by side. */
  async lock(name: string, mode: 'alone' | 'share' = 'alone'): Promise<void> {
    await this.query(`SELECT pg_advisory_xact_lock${mode === 'share' ? '_shared' : ''}(hashtext($1))`, [
      name,
    ]);
  }

  /** For code that serves several kinds of record. */
  async rowOf<Row extends { id: string }>(entity: EntityTarget<Row>, id: string): Promise<Row> {
    const [row] = await findRows<{ id: string }>(this.manager, entity, { id });
    return required(row, `The record ${id}`) as Row;
  }

  tableOf(entity: EntityTarget<ObjectLiteral>): string {
    return this.manager.dataSource.getMetadata(entity).tableName;
  }

  write<Row extends ObjectLiteral>(
    entity: EntityTarget<Row>,
    rows: readonly Partial<Row>[],
    conflict?: Conflict,
  ): Promise<number> {
    return writeRows(this.manager, entity, rows, conflict);
  }

  /** Does the work and takes it back, which also frees the rows that it has locked. */
  async doAndUndo(work: () => Promise<unknown>): Promise<void> {
    await this.manager.query('SAVEPOINT undone');
    await work();
    await this.manager.query('ROLLBACK TO SAVEPOINT undone');
    await this.manager.query('RELEASE SAVEPOINT undone');
  }

  async refuseToWrite(): Promise<void> {
    await this.manager.query('SET TRANSACTION READ ONLY');
  }

  /** False for a standby, or a server that has been made read-only. */
  takesWrites(): Promise<boolean> {
    return this.hasRows(`SELECT WHERE ${TAKES_WRITES}`);
  }

  /** For the audit, which shares no query with what it checks. */
  lendTo<Result>(work: (query: <Rows>(sql: string) => Promise<Rows>) => Promise<Result>): Promise<Result> {
    return this.manager.transaction((manager) => work((sql) => manager.query(sql)));
  }

  /** The same for every transaction on one database, so that a cache can belong to it. */
  get database(): object {
    return this.manager.dataSource;
  }
}
