import { shorten } from '../xml/write';
import type { Conventions } from './columns';
import { decodeTable } from './decode';
import { readDelimited } from './delimited';
import { type Grid, HeaderSearch } from './grid';
import { type Columns, type Layout, locate, type ValuesOf } from './layout';
import { refuseFile } from './problems';
import { RowReader, type TableRow } from './rows';
import { unpack, type Unpacked } from './unpack';
import { readWorkbook } from './workbook/read';

export type { Layout, ValuesOf };

/** What a sender may state about a file, where the file itself does not tell. */
export interface TableOptions extends Conventions {
  encoding?: string | undefined;
  /** Rows that are known to be faulty, while the rest of a refused file is checked. */
  leftOut?: number[] | undefined;
}

export interface Table<Values> {
  rows: TableRow<Values>[];
  /** The fields whose columns the file has. */
  fields: ReadonlySet<string>;
  /** What was assumed or left out, for the sender to see. */
  notes: string[];
}

/** Each entry of `required` lists the names that one column may go by. */
export function readGrid(content: Unpacked, required: string[][], options: TableOptions): Grid {
  const search = new HeaderSearch(required);
  if (Array.isArray(content)) return readWorkbook(content, search);
  const { text, note } = decodeTable(content, options.encoding);
  return { ...readDelimited(text, search), notes: note ? [note] : [] };
}

export function tableOf<C extends Columns>(
  grid: Grid,
  layout: Layout<C>,
  options: TableOptions,
): Table<ValuesOf<C>> {
  const located = locate(layout.columns, grid.header);
  const reader = new RowReader(grid, layout, located, options);
  const rows = reader.readAll(new Set(options.leftOut));
  if (rows.length === 0) refuseFile('The file has no rows below its header');

  const unread = grid.header.filter((name, index) => name && !located.some((each) => each.index === index));
  const notes = [...grid.notes];
  if (unread.length > 0 && !layout.published)
    notes.push(`These columns were not read: ${shorten(unread.join(', '), 1000)}`);
  return {
    rows,
    fields: new Set(located.filter(({ index }) => index !== -1).map(({ field }) => field)),
    notes: [...notes, ...reader.notes()],
  };
}

/**
 * The one reader of every feed. It takes a file as users' tools save it, and returns the clean file's rows
 * or throws `FaultyTable`. It never guesses silently.
 */
export function readTable<C extends Columns>(
  bytes: Buffer,
  layout: Layout<C>,
  options: TableOptions,
): Table<ValuesOf<C>> {
  const required = Object.values(layout.columns)
    .filter((column) => column.requires !== 'nothing')
    .map((column) => column.names);
  return tableOf(readGrid(unpack(bytes), required, options), layout, options);
}

/** Lets a layout be declared apart from its use, with the types of its columns inferred. */
export const defineLayout = <C extends Columns>(layout: Layout<C>): Layout<C> => layout;
