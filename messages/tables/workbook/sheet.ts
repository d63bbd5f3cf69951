import type { Cell, GridRow, RowCollector } from '../grid';
import { LIMITS, refuseOver } from '../limits';
import { numberCell, type NumberFormat } from './numbers';
import { isOn, refuseWorkbook, type Attributes, type Parts } from './parts';

/** What the sheets of a workbook share. */
export interface Book {
  parts: Parts;
  strings: string[];
  formats: NumberFormat[];
  is1904: boolean;
  /** Libraries that write formulas store 0 for each, and leave the calculation to the spreadsheet. */
  awaitsCalculation: boolean;
  collector: RowCollector;
}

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
    if (this.text.length > LIMITS.cellCharacters)
      refuseOver(LIMITS.cellCharacters, 'characters', 'A cell has');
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

/** 0 for A7, and 27 for AB7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function cellOf(book: Book, { t: type = 'n', s: style = '0' }: Attributes, value: string): Cell | undefined {
  if (value === '') return '';
  switch (type) {
    case 's':
      return book.strings[Number(value)];
    case 'n':
      return numberCell(value, book.formats[Number(style)] ?? 'plain', book.is1904);
    case 'b':
      return isOn(value) ? 'TRUE' : 'FALSE';
    case 'd':
      return { type: 'date', text: value.slice(0, 10) };
    default:
      return unescaped(value);
  }
}

export function readSheet(book: Book, path: string): { rows: GridRow[]; hiddenRows: Set<number> } {
  const { parts, collector } = book;
  const [rich, hiddenRows] = [new RichText(), new Set<number>()];
  let [row, column, isHidden, hasFormula] = [0, -1, false, false];
  let attributes: Attributes = {};
  let value: string | undefined;

  function endCell(): void {
    const isStandIn = book.awaitsCalculation && value === '0';
    const hasResult = attributes.t === 'str' ? value !== undefined : Boolean(value);
    const isCalculated = !hasFormula || (hasResult && !isStandIn);
    const cell: Cell | undefined =
      attributes.t === 'inlineStr'
        ? rich.take()
        : isCalculated
          ? cellOf(book, attributes, value ?? '')
          : { type: 'uncalculated', text: '=' };
    collector.put(row, column, cell ?? refuseWorkbook(`a cell in row ${row} holds "${value ?? ''}"`));
    if (isHidden && cell !== '') hiddenRows.add(row);
  }

  parts.visit(path, {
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
      else rich.open(name);
    },
    close(name, text) {
      if (name === 'v') value = text.trim();
      else if (name === 'c') endCell();
      else if (name === 'row') collector.endRow(row);
      else rich.close(name, text);
    },
  });
  return { rows: collector.take(), hiddenRows };
}
