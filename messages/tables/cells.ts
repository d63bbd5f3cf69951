import type { Column, Conventions } from './columns';
import type { Cell, Shown, TypedCell } from './grid';
import { BadCell } from './problems';
import { checkShownNumber, currencyIn, withoutCurrency } from './units';
import { mayHaveLostDigits } from './workbook/numbers';

const NO_VALUE = /^(n\/a|null)$/i;
/** #REF! and its kin in any language, and the failed look-ups of spreadsheets and of price vendors' add-ins. */
const SPREADSHEET_ERROR =
  /^(#(#{2,}|[¡¿]?[\p{Lu}/0_.]{3,15}[!?]|N\/?[ADBVE]|I\/T|GETTING_DATA)|#[Nn]\/[Aa]\b.*|(Err|Fehler):5\d\d)$/u;
/** How a spreadsheet saves 123456789012 as CSV, unless it is told otherwise. */
const SHORTENED = /^-?\d([.,]\d{1,5})?E\+(1[1-9]|[2-9]\d)$/;
/** How exports keep a spreadsheet from taking 00123 for a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const MOST_REMEMBERED = 5000;

export const IS_AN_ERROR = "is a spreadsheet's error, not a value";

/** The identifier as its format spells it. A format for amounts adds nothing to one. */
function labelOf(stored: string, shown: Shown): string {
  if (shown.isLabel) return shown.text;
  if (!/\p{L}/u.test(shown.text.replace(/E[+-]\d+$/, '')) || currencyIn(shown.text)) return stored;
  throw new BadCell(`is shown as "${shown.text}", or otherwise under another language. Enter it as text`);
}

/** Reads the cells of one column, with null for an empty one. Most columns repeat a few values, so it remembers them. */
export class CellReader {
  /** Words that were read as an empty cell. */
  readonly emptyWords = new Set<string>();
  /** Words that formats add to the numbers. */
  readonly unreadWords = new Set<string>();
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly column: Column<unknown>,
    private readonly conventionsFor: (text: string) => Conventions,
  ) {}

  read(cell: Cell): unknown {
    if (cell === '') return null;
    if (typeof cell !== 'string') return this.readTyped(cell);
    let value = this.known.get(cell);
    if (value === undefined) {
      value = this.readText(cell);
      if (this.known.size < MOST_REMEMBERED) this.known.set(cell, value);
    }
    return value;
  }

  private readText(cell: string): unknown {
    const text = TEXT_FORMULA.exec(cell)?.[1]?.trim() ?? cell;
    if (text === '') return null;
    if (NO_VALUE.test(text)) {
      this.emptyWords.add(text);
      return null;
    }
    if (SPREADSHEET_ERROR.test(text)) throw new BadCell(IS_AN_ERROR);
    if (SHORTENED.test(text)) throw new BadCell('has been shortened by a spreadsheet. Write all its digits');
    const bare = this.column.amount ? withoutCurrency(text) : text;
    return this.column.read(bare, this.conventionsFor(bare));
  }

  private readTyped(cell: TypedCell): unknown {
    const { column } = this;
    switch (cell.type) {
      case 'faulty':
        throw new BadCell(cell.cause);
      case 'merged':
        if (column.amount)
          throw new BadCell(
            `is merged over ${cell.range}, so it may be each row's or their total. Give each row its own`,
          );
        return this.read(cell.first);
      case 'text':
        return this.read(column.kind === 'text' && cell.shown ? cell.shown.text : cell.text);
      case 'date':
        if (column.kind !== 'date')
          throw new BadCell(
            'is a date in the workbook. Format the column as text, and enter the value again',
          );
        if (cell.text.startsWith('day ')) throw new BadCell('is not a date: no day has this number');
        return column.read(cell.text, {});
      case 'number':
        return this.readNumber(cell.text, cell.shown);
    }
  }

  private readNumber(stored: string, shown: Shown | undefined): unknown {
    const { column } = this;
    if (mayHaveLostDigits(stored, column.kind === 'number'))
      throw new BadCell('may have lost digits, as a workbook keeps only 15. Enter it as text');
    if (shown && column.kind === 'text') return column.read(labelOf(stored, shown), {});
    if (shown && column.kind === 'number')
      for (const word of checkShownNumber(column, stored, shown)) this.unreadWords.add(word);
    return column.read(stored, { decimal: 'point' });
  }
}

/** The currency that an amount's cell shows, if any. */
export function currencyShownBy(cell: Cell): string | undefined {
  if (typeof cell === 'string') return /^[\d.,]*$/.test(cell) ? undefined : currencyIn(cell);
  return cell.type === 'number' && cell.shown ? currencyIn(cell.shown.text) : undefined;
}

/** What an identifier is without its format, where that differs. */
export function unformatted(cell: Cell): string | undefined {
  if (typeof cell === 'string') return undefined;
  if (cell.type === 'merged') return unformatted(cell.first);
  return 'shown' in cell && cell.shown?.isLabel && cell.shown.text !== cell.text ? cell.text : undefined;
}
