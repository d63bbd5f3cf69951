import { shorten } from '../xml/write';
import { cellReader } from './cells';
import type { Column, Conventions } from './columns';
import { dateOrderShownBy } from './dates';
import { decodeTable } from './decode';
import { readDelimited } from './delimited';
import { columnKey, HeaderSearch, textOf, type Cell, type Grid } from './grid';
import { decimalMarkShownBy } from './numbers';
import { BadCell, MOST_PROBLEMS_SOUGHT, refuseFile, refuseIfAny, type Problem } from './problems';
import { unpack, type Unpacked } from './unpack';
import { readWorkbook } from './workbook/read';

/** What a sender may state about a file, where the file itself does not tell. */
export interface TableOptions extends Conventions {
  encoding?: string | undefined;
}

type Columns = Record<string, Column<unknown>>;
export type ValuesOf<C extends Columns> = { [Field in keyof C]: ReturnType<C[Field]['read']> };

export interface Layout<C extends Columns> {
  columns: C;
  /** Two rows with one key must agree. */
  key: (values: ValuesOf<C>) => unknown[];
  /** For a published layout: how it spells things, and that its other columns are expected. */
  published?: Conventions;
}

export interface Table<Values> {
  rows: { row: number; values: Values }[];
  /** The fields whose columns the file has. */
  fields: ReadonlySet<string>;
  /** What was assumed or left out, for the sender to see. */
  notes: string[];
}

interface Located {
  field: string;
  column: Column<unknown>;
  /** -1 when the file does not have the column. */
  index: number;
}

function locate(columns: Columns, header: string[]): Located[] {
  return Object.entries(columns).map(([field, column]) => {
    const keys = column.names.map(columnKey);
    const isIt = (name: string): boolean => keys.includes(columnKey(name));
    if (header.filter(isIt).length > 1) refuseFile(`The header has column ${column.names[0] ?? field} twice`);
    return { field, column, index: header.findIndex(isIt) };
  });
}

function conventionsOf(
  grid: Grid,
  located: Located[],
  stated: Conventions,
  published: Conventions = {},
): Conventions {
  const distinctCells = (kind: Column<unknown>['kind']): Set<string> => {
    const distinct = new Set<string>();
    for (const { index } of located.filter((each) => each.column.kind === kind && each.index !== -1)) {
      for (const { cells } of grid.rows) {
        // A workbook's own numbers and dates say nothing about how its texts are spelt.
        const cell = cells[index];
        if (typeof cell === 'string') distinct.add(cell);
      }
    }
    return distinct;
  };
  const dates = dateOrderShownBy(distinctCells('date'));
  return {
    decimal: stated.decimal ?? decimalMarkShownBy(distinctCells('number')) ?? grid.usualMark,
    dates: stated.dates ?? (dates === 'both' ? undefined : (dates ?? published.dates)),
  };
}

function readCells(
  cells: Cell[],
  readers: (Located & { read: (cell: Cell) => unknown })[],
): [Record<string, unknown>, Problem[]] {
  const values: Record<string, unknown> = {};
  const problems: Problem[] = [];
  for (const { field, column, index, read } of readers) {
    const cell = index === -1 ? '' : (cells[index] ?? '');
    const name = column.names[0] ?? field;
    try {
      values[field] = read(cell);
      if (values[field] === null && column.requires === 'value')
        problems.push({ column: name, cause: 'is empty' });
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      problems.push({ column: name, value: shorten(textOf(cell), 60), cause: error.message });
    }
  }
  return [values, problems];
}

function readRows<C extends Columns>(
  grid: Grid,
  layout: Layout<C>,
  located: Located[],
  conventions: Conventions,
): Table<ValuesOf<C>>['rows'] {
  const width = grid.header.findLastIndex(Boolean) + 1;
  const byKey = new Map<string, { row: number; values: ValuesOf<C> }>();
  const problems: Problem[] = [];
  const readers = located.map((each) => ({ ...each, read: cellReader(each.column, conventions) }));
  for (const { row, cells } of grid.rows) {
    if (problems.length >= MOST_PROBLEMS_SOUGHT) break;
    if (cells.length > width) {
      problems.push({
        row,
        cause: `has more cells than the header's ${width}. Is a separator in a value unquoted?`,
      });
      continue;
    }
    const [read, faults] = readCells(cells, readers);
    problems.push(...faults.map((fault) => ({ row, ...fault })));
    if (faults.length > 0) continue;

    const values = read as ValuesOf<C>;
    const key = JSON.stringify(layout.key(values));
    const earlier = byKey.get(key);
    if (!earlier) byKey.set(key, { row, values });
    else if (JSON.stringify(earlier.values) !== JSON.stringify(values)) {
      problems.push({ row, cause: `contradicts row ${earlier.row}, which is about the same thing` });
    }
  }
  refuseIfAny(problems);
  return [...byKey.values()];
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
  if (grid.rows.length === 0) refuseFile('The file has no rows below its header');

  const located = locate(layout.columns, grid.header);
  const unread = grid.header.filter((name, index) => name && !located.some((each) => each.index === index));
  const notes = [...grid.notes];
  if (unread.length > 0 && !layout.published)
    notes.push(`These columns were not read: ${shorten(unread.join(', '), 1000)}`);

  return {
    rows: readRows(grid, layout, located, conventionsOf(grid, located, options, layout.published)),
    fields: new Set(located.filter(({ index }) => index !== -1).map(({ field }) => field)),
    notes,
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
