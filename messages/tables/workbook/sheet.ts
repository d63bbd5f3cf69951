import { IS_AN_ERROR } from '../cells';
import { type Cell, type GridRow, RowCollector, textOf } from '../grid';
import { LIMITS, refuseOver } from '../limits';
import { type NumberFormat, shownAs } from './formats';
import { columnOf } from './merges';
import { numberCell } from './numbers';
import { type Attributes, isOn, type Parts, refuseWorkbook } from './parts';

/** What the sheets of a workbook share. */
export interface Book {
  parts: Parts;
  strings: string[];
  formats: NumberFormat[];
  is1904: boolean;
  /** Libraries that write formulas store 0 for each, and leave the calculation to the spreadsheet. */
  awaitsCalculation: boolean;
}

/** What a spreadsheet lets a cell hold. The table's own cells have a lower limit. */
const MOST_CHARACTERS = 40_000;

const UNCALCULATED: Cell = {
  type: 'faulty',
  text: '=',
  cause: 'is a formula without a stored result. Open the workbook and save it again',
};

const unescaped = (text: string): string =>
  text
    .replace(/_x([0-9a-f]{4})_/gi, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim();

/** Joins the runs of a text, without the hints on how to pronounce it. */
class RichText {
  private text = '';
  private beforeHint = '';

  open(name: string): void {
    if (name === 'rPh') this.beforeHint = this.text;
  }

  close(name: string, text: string): void {
    if (name === 't') this.text += text;
    else if (name === 'rPh') this.text = this.beforeHint;
    if (this.text.length > MOST_CHARACTERS) refuseOver(LIMITS.cellCharacters, 'characters', 'A cell has');
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescaped(text);
  }
}

export function readSharedStrings(parts: Parts, path: string): string[] {
  const [strings, rich] = [[] as string[], new RichText()];
  parts.visit(path, {
    open: (name) => rich.open(name),
    close(name, text) {
      rich.close(name, text);
      if (name === 'si' && strings.push(rich.take()) > LIMITS.cells) refuseOver(LIMITS.cells, 'cells');
    },
  });
  return strings;
}

function textCell(text: string | undefined, format: NumberFormat): Cell | undefined {
  if (!text || typeof format !== 'object') return text;
  const shown = { ...shownAs(format, text), isLabel: format.code.includes('@') };
  return shown.isLabel && shown.text !== text && shown.text !== '' ? { type: 'text', text, shown } : text;
}

function cellOf(book: Book, { t: type = 'n', s: style = '0' }: Attributes, value: string): Cell | undefined {
  if (value === '') return '';
  const format = book.formats[Number(style)] ?? 'plain';
  switch (type) {
    case 's':
      return textCell(book.strings[Number(value)], format);
    case 'n':
      return numberCell(value, format, book.is1904);
    case 'b':
      return isOn(value) ? 'TRUE' : 'FALSE';
    case 'd':
      return { type: 'date', text: value.slice(0, 10) };
    case 'e':
      return { type: 'faulty', text: value, cause: IS_AN_ERROR };
    default:
      return textCell(type === 'inlineStr' ? value : unescaped(value), format);
  }
}

export interface SheetContent {
  rows: GridRow[];
  hiddenRows: Set<number>;
  mergedRanges: string[];
}

/** With `mostRows`, only a glance at its corner: a sheet that is not the table may be of any size. */
export function readSheet(book: Book, path: string, mostRows = Infinity): SheetContent {
  const [collector, rich] = [new RowCollector(), new RichText()];
  const content: SheetContent = { rows: collector.take(), hiddenRows: new Set(), mergedRanges: [] };
  const hasSeenEnough = (): boolean => content.rows.length >= mostRows;
  const isPastAGlance = (cell: Cell): boolean =>
    mostRows < Infinity &&
    (hasSeenEnough() || column >= LIMITS.columns || textOf(cell).length > LIMITS.cellCharacters);
  let [row, column, isHidden, hasFormula] = [0, -1, false, false];
  let attributes: Attributes = {};
  let value: string | undefined;

  function endCell(): void {
    if (attributes.t === 'inlineStr') value = rich.take();
    const isStandIn = book.awaitsCalculation && value === '0';
    const hasResult =
      attributes.t === 'str' || attributes.t === 'inlineStr' ? value !== undefined : Boolean(value);
    const cell =
      (!hasFormula || (hasResult && !isStandIn) ? cellOf(book, attributes, value ?? '') : UNCALCULATED) ??
      refuseWorkbook(`a cell in row ${row} holds "${value ?? ''}"`);
    if (isPastAGlance(cell)) return;
    collector.put(row, column, cell);
    if (isHidden && cell !== '') content.hiddenRows.add(row);
  }

  book.parts.visit(path, {
    hasSeenEnough,
    open(name, given) {
      if (name === 'c') {
        const next = given.r === undefined ? column + 1 : columnOf(given.r);
        if (next <= column) refuseWorkbook(`the cells of row ${row} are out of order`);
        column = next;
        attributes = given;
        value = undefined;
        hasFormula = false;
      } else if (name === 'row') {
        const next = Number(given.r ?? row + 1);
        if (!Number.isInteger(next) || next <= row) refuseWorkbook(`the rows after ${row} are out of order`);
        [row, column, isHidden] = [next, -1, isOn(given.hidden)];
      } else if (name === 'f') hasFormula = true;
      else if (name === 'mergeCell') {
        if (content.mergedRanges.push(given.ref ?? '') > LIMITS.rows)
          refuseOver(LIMITS.rows, 'merged ranges');
      } else rich.open(name);
    },
    close(name, text) {
      if (name === 'v') value = text.trim();
      else if (name === 'c') endCell();
      else if (name === 'row') collector.endRow(row);
      else rich.close(name, text);
    },
  });
  return content;
}
