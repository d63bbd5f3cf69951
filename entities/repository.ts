import { type EntityManager, type EntityTarget, type ObjectLiteral, Repository } from 'typeorm';
import { required } from '../domain/collections';
import { type Conflict, findRows, selectRows, type Where, writeRows } from './bulk';

/** TypeORM's repository, with quicker ways to read and write for the path of an instruction and for bulk work. */
export class RowRepository<Row extends ObjectLiteral> extends Repository<Row> {
  /** Like `findBy`, where a list means any of its values, at a fraction of the cost of building that query. */
  listWhere(where: Where<Row>, orderBy?: keyof Row & string): Promise<Row[]> {
    const column =
      orderBy && required(this.metadata.findColumnWithPropertyName(orderBy), orderBy).databaseName;
    return findRows(this.manager, this.target, where, column ? `ORDER BY "${column}"` : '');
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
  select(sql: string, parameters: unknown[]): Promise<Row[]> {
    return selectRows(this.manager, this.target, sql, parameters);
  }
}

/** For queries that belong to no entity. */
export class Queries {
  constructor(protected readonly manager: EntityManager) {}

  protected query<Result>(sql: string, parameters: unknown[] = []): Promise<Result> {
    return this.manager.query<Result>(sql, parameters);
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
