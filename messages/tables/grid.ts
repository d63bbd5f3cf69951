import { LIMITS, refuseOver } from './limits';
import type { DecimalMark } from './numbers';
import { refuseFile } from './problems';

/** What a workbook's format makes of a cell, where that is more than its digits. */
export interface Shown {
  text: string;
  /** The format spells an identifier, like "KR-"000000, the same way under every language. */
  isLabel: boolean;
  /** The format shows thousands or millions of the stored number. */
  isScaled: boolean;
}

/** A workbook's cell that is not plain text. Its number has a decimal point, and its date is in ISO's form. */
export type TypedCell = { text: string } & (
  | { type: 'number' | 'text'; shown?: Shown }
  | { type: 'date' }
  | { type: 'faulty'; cause: string }
  | { type: 'merged'; range: string; first: Cell }
);

export type Cell = string | TypedCell;

export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);

export interface GridRow {
  row: number;
  cells: Cell[];
  /** Of a text file: how many it has, the empty ones at its end included. */
  fields?: number;
}

/** How a text file is cut. */
export interface Cut {
  separator: string;
  headerFields: number;
  /** The last row, if no line end follows it. */
  openRow: number | undefined;
}

/** A file cut into trimmed cells, from its header down, without its empty rows. */
export interface Grid {
  header: string[];
  rows: GridRow[];
  cut?: Cut;
  /** The decimal mark that the file's format suggests. */
  usualMark?: DecimalMark | undefined;
  notes: string[];
}

/** A for 0, and AB for 27. */
export const lettersOf = (index: number): string =>
  (index < 26 ? '' : lettersOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** `Clean Price`, `clean_price` and `CLEANPRICE` are one name. */
export const columnKey = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** Gathers rows within the limits. Empty cells at the end of a row, and empty rows, take no room. */
export class RowCollector {
  private readonly rows: GridRow[] = [];
  private readonly cells: Cell[] = [];
  private width = 0;
  private rowCount = 0;
  private cellCount = 0;

  put(row: number, index: number, cell: Cell): void {
    if (cell === '') return;
    if (index >= LIMITS.columns) refuseOver(LIMITS.columns, 'columns', `Row ${row} has`);
    if (textOf(cell).length > LIMITS.cellCharacters)
      refuseOver(LIMITS.cellCharacters, 'characters', `A cell in row ${row} has`);
    while (this.width < index) this.cells[this.width++] = '';
    this.cells[this.width++] = cell;
  }

  endRow(row: number, fields?: number): void {
    if (this.width === 0) return;
    // The header is not counted.
    if (this.rowCount++ > LIMITS.rows) refuseOver(LIMITS.rows, 'rows');
    if ((this.cellCount += this.width) > LIMITS.cells) refuseOver(LIMITS.cells, 'cells');
    this.rows.push({ row, cells: this.cells.slice(0, this.width), fields });
    this.width = 0;
  }

  /** The list grows with each further row. */
  take(): GridRow[] {
    return this.rows;
  }
}

/** The header is the first row that has every required column. Each entry lists the names that one may go by. */
export class HeaderSearch {
  private fewestMissing: string[][];

  constructor(private readonly required: string[][]) {
    this.fewestMissing = required;
  }

  isHeader(cells: Cell[]): boolean {
    const keys = new Set(cells.map((cell) => columnKey(textOf(cell))));
    const missing = this.required.filter((names) => !names.some((name) => keys.has(columnKey(name))));
    if (missing.length < this.fewestMissing.length) this.fewestMissing = missing;
    return missing.length === 0;
  }

  refuse(): never {
    const missing = this.fewestMissing.map(([name]) => name).join(', ');
    return refuseFile(`No header row has the required columns; missing: ${missing}`);
  }
}
