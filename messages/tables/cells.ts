import type { Column, Conventions } from './columns';
import type { Cell, TypedCell } from './grid';
import { BadCell } from './problems';
import { mayHaveLostDigits } from './workbook/numbers';

const NO_VALUE = /^(n\/a|#n\/a|null)?$/i;
const SPREADSHEET_ERROR = /^#(#{2,}|[A-Z/0]{3,10}[!?])$/;
/** How a spreadsheet saves 123456789012 as CSV, unless it is told otherwise. */
const SHORTENED = /^-?\d([.,]\d{1,5})?E\+(1[1-9]|[2-9]\d)$/;
/** How exports keep a spreadsheet from taking 00123 for a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const MOST_REMEMBERED = 5000;

function readText(column: Column<unknown>, cell: string, conventions: Conventions): unknown {
  const text = TEXT_FORMULA.exec(cell)?.[1]?.trim() ?? cell;
  if (NO_VALUE.test(text)) return null;
  if (SPREADSHEET_ERROR.test(text)) throw new BadCell("is a spreadsheet's error, not a value");
  if (SHORTENED.test(text)) throw new BadCell('has been shortened by a spreadsheet. Write all its digits');
  return column.read(text, conventions);
}

function readTyped(column: Column<unknown>, { type, text }: TypedCell): unknown {
  if (type === 'uncalculated')
    throw new BadCell('is a formula without a stored result. Open the workbook and save it again');
  if (type === 'date' && column.kind !== 'date')
    throw new BadCell('is a date in the workbook. Format the column as text, and enter the value again');
  if (type === 'number' && mayHaveLostDigits(text, column.kind === 'number'))
    throw new BadCell('may have lost digits, as a workbook keeps only 15. Enter it as text');
  return column.read(text, { decimal: 'point' });
}

/** Reads the cells of one column, with null for an empty one. Most columns repeat a few values, so it remembers them. */
export function cellReader(column: Column<unknown>, conventions: Conventions): (cell: Cell) => unknown {
  const known = new Map<string, unknown>();
  return (cell) => {
    if (cell === '') return null;
    if (typeof cell !== 'string') return readTyped(column, cell);
    let value = known.get(cell);
    if (value === undefined) {
      value = readText(column, cell, conventions);
      if (known.size < MOST_REMEMBERED) known.set(cell, value);
    }
    return value;
  };
}
