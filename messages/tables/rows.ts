import { Decimal } from '../../domain/money';
import { shorten } from '../xml/write';
import { CellReader, currencyShownBy, unformatted } from './cells';
import type { Conventions } from './columns';
import { conventionsOf } from './conventions';
import { FieldCounts } from './field-counts';
import { type Cell, columnKey, type Grid, type GridRow, textOf } from './grid';
import type { Columns, Layout, Located, ValuesOf } from './layout';
import { listed, Margins } from './margins';
import { BadCell, MOST_PROBLEMS_SOUGHT, type Problem, refuseIfAny } from './problems';
import { Totals } from './totals';
import { currencyIn, isCurrency } from './units';

export interface TableRow<Values> {
  row: number;
  values: Values;
  /** By field: an identifier without what its cell's format adds, as release 0.2.0 stored it. */
  unformatted?: Partial<Record<keyof Values, string>>;
}

type Values = Record<string, unknown>;
type Reader = Located & { cells: CellReader };

const cellAt = (cells: Cell[], { index }: Located): Cell => cells[index] ?? '';
const quoted = (cell: Cell): string => shorten(textOf(cell), 60);

/** The other amounts have shown that 500.000 is five hundred, and whoever typed it may still have meant more. */
const doubtOfThousands = (name: string, cell: Cell, value: unknown): string | false =>
  typeof cell === 'string' &&
  /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell) &&
  value instanceof Decimal &&
  value.lt(1000) &&
  `the last three digits of ${name} were read as decimals, as in the other rows, and not as thousands`;

/** Turns a grid's rows into values. It goes on after a fault, so that the sender hears of them all. */
export class RowReader<C extends Columns> {
  private readonly byKey = new Map<string, TableRow<ValuesOf<C>>>();
  private readonly problems: Problem[] = [];
  private readonly remarks = new Set<string>();
  private readonly doubts = new Map<string, number[]>();
  private readonly notData: number[] = [];
  private readonly readers: Reader[];
  private readonly counts: FieldCounts | undefined;
  private readonly margins: Margins;
  private readonly totals: Totals;

  constructor(
    private readonly grid: Grid,
    private readonly layout: Layout<C>,
    located: Located[],
    private readonly stated: Conventions,
  ) {
    const conventions = conventionsOf(grid, located, stated, layout.published);
    this.readers = located.map((each) => ({
      ...each,
      cells: new CellReader(each.column, conventions(each)),
    }));
    this.counts = grid.cut && new FieldCounts(grid, grid.cut, located, layout.published !== undefined);
    this.margins = new Margins(grid.header);
    this.totals = new Totals(located);
  }

  /** Throws `FaultyTable` if any row is faulty. */
  readAll(leftOut: ReadonlySet<number>): TableRow<ValuesOf<C>>[] {
    for (const row of this.grid.rows) {
      if (this.problems.length >= MOST_PROBLEMS_SOUGHT) break;
      if (leftOut.has(row.row)) this.totals.skip();
      else this.readRow(row);
    }
    refuseIfAny(this.problems);
    return [...this.byKey.values()];
  }

  notes(): string[] {
    const short = this.counts?.shortRows ?? [];
    const notes = [
      short.length > 0 &&
        `These rows have fewer fields than the header, and the rest count as empty: ${listed(short)}`,
      this.notData.length > 0 &&
        `These rows hold totals or repeat the header, and were left out: ${listed(this.notData)}`,
      ...this.readers.flatMap(({ name, cells: { emptyWords, unreadWords } }) => [
        emptyWords.size > 0 &&
          !this.layout.hasEmptyWords &&
          `In ${name}, ${listed([...emptyWords])} was read as an empty cell`,
        unreadWords.size > 0 &&
          `In ${name}, what the format adds to the numbers was not read: ${listed([...unreadWords])}`,
      ]),
    ];
    return [
      ...notes.filter((note) => note !== false),
      ...this.margins.notes(),
      ...[...this.doubts].map(([doubt, rows]) => `Check row ${listed(rows)}: ${doubt}`),
      ...this.remarks,
    ];
  }

  private readRow(given: GridRow): void {
    const { row, cells } = given;
    const miscounted = this.counts?.judge(given);
    const misshapen = miscounted === undefined ? this.margins.judge(given) : { row, cause: miscounted };
    if (misshapen) {
      this.totals.skip();
      this.problems.push(misshapen);
      return;
    }
    if (this.margins.hasOnlyRemarks(given)) return;

    const [values, faults] = this.readCells(cells);
    const verdict = this.totals.judge(cells, values, faults.length > 0);
    if (verdict === 'left-out' || (faults.length > 0 && this.repeatsHeader(cells))) this.notData.push(row);
    else if (verdict) this.problems.push({ row, ...verdict });
    else if (faults.length > 1 && new Set(cells.map(textOf).filter(Boolean)).size === 1) {
      const cause = 'stands alone in its row. If it is a remark, remove it, or move it above the header';
      this.problems.push({ row, value: quoted(cells.find((cell) => cell !== '') ?? ''), cause });
    } else {
      this.totals.add(values);
      const all = faults.length > 0 ? faults : this.checkCurrencies(cells, values as ValuesOf<C>);
      this.problems.push(...all.map((fault) => ({ row, ...fault })));
      if (all.length > 0) return;
      this.keep(given, values as ValuesOf<C>);
      this.noteDoubts(given, values as ValuesOf<C>);
    }
  }

  private noteDoubts(given: GridRow, values: ValuesOf<C>): void {
    const amounts = this.readers.filter(({ column }) => column.amount && !this.stated.decimal);
    const doubts = [
      this.layout.doubt?.(values),
      this.counts?.doubt(given),
      ...amounts.map((reader) =>
        doubtOfThousands(reader.name, cellAt(given.cells, reader), values[reader.field]),
      ),
    ];
    for (const doubt of doubts) {
      if (!doubt) continue;
      const rows = this.doubts.get(doubt) ?? [];
      rows.push(given.row);
      this.doubts.set(doubt, rows);
    }
  }

  private readCells(cells: Cell[]): [Values, Problem[]] {
    const values: Values = {};
    const faults: Problem[] = [];
    for (const reader of this.readers) {
      const { field, name: column } = reader;
      const cell = cellAt(cells, reader);
      try {
        values[field] = reader.cells.read(cell);
        if (values[field] === null && reader.column.requires === 'value')
          faults.push({ column, cause: 'is empty' });
      } catch (error) {
        if (!(error instanceof BadCell)) throw error;
        faults.push({ column, value: quoted(cell), cause: error.message });
      }
    }
    return [values, faults];
  }

  private repeatsHeader(cells: Cell[]): boolean {
    return this.grid.header.every((name, index) => columnKey(name) === columnKey(textOf(cells[index] ?? '')));
  }

  private checkCurrencies(cells: Cell[], values: ValuesOf<C>): Problem[] {
    return this.readers.flatMap((reader) => {
      const { column, name, index } = reader;
      if (!column.amount || index === -1) return [];
      const cell = cellAt(cells, reader);
      const shown =
        currencyShownBy(cell) ?? currencyIn(/\p{Sc}/u.exec(this.grid.header[index] ?? '')?.[0] ?? '');
      if (shown === undefined) return [];
      if (column.amount === 'nominal') {
        this.remarks.add(
          `${name} is shown in ${shown}. It was read as a nominal in each asset's own currency`,
        );
        return [];
      }
      const currency = this.layout.currency?.(values) ?? 'EUR';
      const remedy = this.layout.currency ? 'Give the currency in a column "currency"' : 'Convert it';
      const cause = `is shown in ${shown}, but would be booked in ${currency}. ${remedy}, or correct the format`;
      return isCurrency(shown, currency) ? [] : [{ column: name, value: quoted(cell), cause }];
    });
  }

  private keep({ row, cells }: GridRow, values: ValuesOf<C>): void {
    const key = JSON.stringify(this.layout.key(values));
    const earlier = this.byKey.get(key);
    if (!earlier) {
      const bare = this.grid.cut ? [] : this.unformattedIn(cells);
      this.byKey.set(key, {
        row,
        values,
        ...(bare.length > 0 && { unformatted: Object.fromEntries(bare) as never }),
      });
      return;
    }
    const differing = this.readers.find(
      ({ field }) => JSON.stringify(earlier.values[field]) !== JSON.stringify(values[field]),
    );
    if (differing)
      this.problems.push({
        row,
        cause: `contradicts row ${earlier.row}, which is about the same thing and has another ${differing.name}`,
      });
  }

  private unformattedIn(cells: Cell[]): [field: string, text: string][] {
    return this.readers.flatMap((reader): [string, string][] => {
      const text = reader.column.kind === 'text' ? unformatted(cellAt(cells, reader)) : undefined;
      return text === undefined ? [] : [[reader.field, text]];
    });
  }
}
