import type { Actor } from '../../domain/access/scope';
import type { Table, TableOptions } from '../../messages/tables/table';
import type { Transaction } from '../transaction';

export interface FeedOptions extends TableOptions {
  /** Which list of eligible assets the file belongs to. */
  list?: string | undefined;
  /** Refuses a party, pool, account or route that exists, rather than changing it. */
  onlyNew?: boolean | undefined;
  /** Why stored data is replaced. It goes into the correcting entry. */
  reason?: string | undefined;
}

/** A file that has been read, and can be stored. Either half throws `FaultyTable` to refuse all of it. */
export interface ReadFeed {
  rows: number;
  notes: string[];
  /** Further notes, from comparing it with what is stored. */
  compare?(tx: Transaction): Promise<string[]>;
  store(tx: Transaction, actor: Actor, feed: string): Promise<unknown>;
}

export type FeedReader = (file: Buffer, options: FeedOptions) => ReadFeed;

export function feedOf<Values>(table: Table<Values>, store: ReadFeed['store']): ReadFeed {
  return { rows: table.rows.length, notes: table.notes, store };
}

export const valuesOf = <Values>({ rows }: Table<Values>): Values[] => rows.map(({ values }) => values);

/** The rows with only the columns that the file has, so that a column left out keeps its stored values. */
export function givenValuesOf<Values extends object>(table: Table<Values>): Partial<Values>[] {
  const given = (values: Values): [string, unknown][] =>
    Object.entries(values).filter(([field]) => table.fields.has(field));
  return valuesOf(table).map((values) => Object.fromEntries(given(values)) as Partial<Values>);
}
