import {
  type EntityManager,
  type EntityTarget,
  type FindManyOptions,
  type ObjectLiteral,
  Repository,
} from 'typeorm';
import { required } from '../domain/collections';
import { type Conflict, entityOf, findRows, selectRows, type Where, writeRows } from './bulk';

async function firstColumn<Value>(
  manager: EntityManager,
  sql: string,
  parameters: unknown[] = [],
): Promise<Value[]> {
  return (await manager.query<Record<string, Value>[]>(sql, parameters)).map(
    (row) => Object.values(row)[0] as Value,
  );
}

/** Of a query that always gives one row. */
const onlyValue = async <Value>(...query: Parameters<typeof firstColumn>): Promise<Value> =>
  (await firstColumn<Value>(...query))[0] as Value;

const hasRows = async (...query: Parameters<typeof firstColumn>): Promise<boolean> =>
  (await firstColumn(...query)).length > 0;

/** TypeORM's repository, with quicker ways to read and write for the path of an instruction and for bulk work. */
export class RowRepository<Row extends ObjectLiteral> extends Repository<Row> {
  /** Like `findBy`, where a list means any of its values, at a fraction of the cost of building that query. */
  listWhere(where: Where<Row>, orderBy?: keyof Row & string): Promise<Row[]> {
    const column =
      orderBy && required(this.metadata.findColumnWithPropertyName(orderBy), orderBy).databaseName;
    return findRows(this.manager, this.target, where, column ? `ORDER BY "${column}"` : '');
  }

  /** Like `find`, but each entity is made only when it is asked for. */
  async findLazily(options: FindManyOptions<Row>): Promise<Iterable<Row>> {
    const columns = this.metadata.columns
      .filter(({ isSelect }) => isSelect)
      .map(({ databaseName }) => `"row"."${databaseName}"`);
    const { take, skip, ...others } = options;
    const records = await this.createQueryBuilder('row')
      .setFindOptions(others)
      .select(columns)
      .limit(take)
      .offset(skip)
      .getRawMany<Record<string, unknown>>();
    const { manager, target } = this;
    return (function* () {
      for (const record of records) yield entityOf(manager, target, record);
    })();
  }

  async firstWhere(where: Where<Row>): Promise<Row | undefined> {
    return (await this.listWhere(where))[0];
  }

  /** For a row that a constraint guarantees. */
  async getWhere(where: Where<Row>): Promise<Row> {
    return required(await this.firstWhere(where), 'A row that is referred to');
  }

  /** Any number of rows in few statements. Returns how many it wrote. */
  write(rows: readonly Partial<Row>[], conflict?: Conflict): Promise<number> {
    return writeRows(this.manager, this.target, rows, conflict);
  }

  /** Inserts a request. The unique index decides which of two concurrent ones owns their reference. */
  async insertMarkingRepeat(row: Row & { repeatsReference: boolean }): Promise<void> {
    row.repeatsReference = false;
    if ((await this.write([row], 'skip')) > 0) return;
    row.repeatsReference = true;
    await this.write([row]);
  }

  /** Entities from a query that TypeORM cannot say. */
  protected select(sql: string, parameters: unknown[]): Promise<Row[]> {
    return selectRows(this.manager, this.target, sql, parameters);
  }

  protected column<Value>(sql: string, parameters?: unknown[]): Promise<Value[]> {
    return firstColumn(this.manager, sql, parameters);
  }

  protected value<Value>(sql: string, parameters?: unknown[]): Promise<Value> {
    return onlyValue(this.manager, sql, parameters);
  }

  protected hasRows(sql: string, parameters?: unknown[]): Promise<boolean> {
    return hasRows(this.manager, sql, parameters);
  }
}

/** For queries that belong to no entity. */
export class Queries {
  constructor(protected readonly manager: EntityManager) {}

  protected query<Result>(sql: string, parameters: unknown[] = []): Promise<Result> {
    return this.manager.query<Result>(sql, parameters);
  }

  /** Of a query that always gives one. */
  protected async one<Row>(sql: string, parameters?: unknown[]): Promise<Row> {
    return (await this.query<[Row]>(sql, parameters))[0];
  }

  protected column<Value>(sql: string, parameters?: unknown[]): Promise<Value[]> {
    return firstColumn(this.manager, sql, parameters);
  }

  protected value<Value>(sql: string, parameters?: unknown[]): Promise<Value> {
    return onlyValue(this.manager, sql, parameters);
  }

  protected hasRows(sql: string, parameters?: unknown[]): Promise<boolean> {
    return hasRows(this.manager, sql, parameters);
  }
}

type Maker<Made> = (manager: EntityManager) => Made;

export function extended<Row extends ObjectLiteral, Made>(
  entity: EntityTarget<Row>,
  repository: new (entity: EntityTarget<Row>, manager: EntityManager) => Made,
): Maker<Made> {
  return (manager) => new repository(entity, manager);
}

export const plain = <Row extends ObjectLiteral>(entity: EntityTarget<Row>): Maker<RowRepository<Row>> =>
  extended(entity, RowRepository<Row>);

export function queries<Made>(made: new (manager: EntityManager) => Made): Maker<Made> {
  return (manager) => new made(manager);
}
