import { type Actor, OPERATOR } from '../../domain/access/scope';
import { revaluationFor } from '../../domain/processes';
import type { Feed, HeldChange } from '../../entities';
import type { Table, TableOptions } from '../../messages/tables/table';
import type { Transaction } from '../ledger/transaction';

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
  /** The dates that its rows are of, in a feed that keeps every day's. */
  dates?: string[];
  /** Further notes, from comparing it with what is stored. */
  compare?(tx: Transaction): Promise<string[]>;
  store(tx: Transaction, actor: Actor, feed: string): Promise<unknown>;
}

export type FeedReader = (file: Buffer, options: FeedOptions) => ReadFeed;

/** The file that some data comes from. Of two that disagree, the later arrival counts. */
export interface Source {
  id: string;
  arrival: number;
  userId: string;
  reason: string | undefined;
}

export function sourceOf({
  id,
  arrival,
  userId,
  options,
}: Pick<Feed, 'id' | 'arrival' | 'userId' | 'options'>): Source {
  const { reason }: FeedOptions = options ?? {};
  return { id, arrival, userId: userId ?? OPERATOR.user, reason };
}

export type Suspect = Pick<HeldChange, 'subject' | 'date' | 'last' | 'value' | 'cause'> &
  Partial<Pick<HeldChange, 'accrued' | 'poolFactor' | 'theoretical' | 'file'>> & { isHeld: boolean };

export interface Admission {
  suspects: Suspect[];
  /** Some of it counts from now on. */
  hasEffect: boolean;
  notes: string[];
}

/** A file that is checked against the last: when it comes and, if it `waits`, again at the start of day. */
export interface GuardedFeed extends Pick<ReadFeed, 'rows' | 'notes' | 'dates'> {
  /** Stores what may count now. */
  admit(tx: Transaction, source: Source, waits: boolean): Promise<Admission>;
}

export type GuardedReader = (file: Buffer, options: FeedOptions) => GuardedFeed;

/** For a change that is not a whole file. Returns the id of the feed that stands for it. */
export async function startRevaluation(tx: Transaction, kind: string): Promise<string> {
  const id = `${kind}-${await tx.db.session.nextArrival()}`;
  await tx.db.feeds.write([{ id, kind, loadedAt: tx.time.now, rows: 0, applied: false }]);
  tx.wake(revaluationFor(id, kind.replace('-', ' ')), 'referenceDataChanged');
  return id;
}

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
