import { addDays } from '../../../domain/dates';
import { Decimal } from '../../../domain/money';
import type { TypedCell } from '../grid';
import { refuseOver } from '../limits';
import type { Parts } from './parts';

/** What a cell's format makes of its number. A count is that of the digits of a format like 000000. */
export type NumberFormat = 'date' | 'percent' | 'plain' | number;

/** Excel allows about half as many. */
const MOST_FORMATS = 130_000;
const DIGITS_KEPT = 15;
/** From here on, rounding to the digits that are kept would come near the cents. */
const NOT_ROUNDED_FROM = 1e12;
const [MARCH_1900, YEAR_10000, DAYS_FROM_1900_TO_1904] = [61, 2_958_466, 1462];
const HALF_A_SECOND = 0.5 / 86_400;

function builtInFormat(id: number): NumberFormat {
  if (id === 9 || id === 10) return 'percent';
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47);
  return isDate || (id >= 50 && id <= 58) ? 'date' : 'plain';
}

function customFormat(code: string): NumberFormat {
  const withoutLiterals = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, '');
  if (/[dmyhs]/i.test(withoutLiterals)) return 'date';
  if (withoutLiterals.includes('%')) return 'percent';
  return /^0{2,50}$/.test(code) ? code.length : 'plain';
}

/** The format of each style, by its index. */
export function readFormats(parts: Parts, path: string): NumberFormat[] {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let section = '';
  parts.visit(path, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts')
        custom.set(Number(numFmtId), customFormat(formatCode));
      else if (name === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId));
      if (custom.size + ids.length > MOST_FORMATS) refuseOver(MOST_FORMATS, 'cell formats');
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

/** A workbook holds 85.1 as 85.099999999999994. This is the number that was typed, and that the spreadsheet shows. */
function asShown(stored: string): string {
  if (stored.length <= DIGITS_KEPT && /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/.test(stored)) return stored;
  const exact = new Decimal(Number(stored));
  return (exact.abs().lt(NOT_ROUNDED_FROM) ? exact.toSignificantDigits(DIGITS_KEPT) : exact).toFixed();
}

/** Whether a spreadsheet can have dropped digits of this number, or in an amount its cents. */
export function mayHaveLostDigits(text: string, isAmount: boolean): boolean {
  if (text.length < DIGITS_KEPT - 1) return false;
  const value = new Decimal(text.replace('%', '')).abs();
  return value.sd() > DIGITS_KEPT || value.gte(isAmount ? 1e13 : 1e15);
}

export function numberCell(stored: string, format: NumberFormat, is1904: boolean): TypedCell | undefined {
  if (stored.length > 50 || !/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i.test(stored)) return undefined;
  if (!Number.isFinite(Number(stored))) return undefined;
  if (format === 'date') {
    const days = Math.floor(Number(stored) + HALF_A_SECOND) + (is1904 ? DAYS_FROM_1900_TO_1904 : 0);
    // Day 0 is what a formula makes of an empty cell, and Excel's days before March 1900 are off by one.
    const isDay = Number(stored) >= 1 && days >= MARCH_1900 && days < YEAR_10000;
    return { type: 'date', text: isDay ? addDays('1899-12-30', days) : `day ${stored}` };
  }
  const text = asShown(stored);
  if (format === 'percent') return { type: 'number', text: `${new Decimal(text).times(100).toFixed()}%` };
  return {
    type: 'number',
    text: format !== 'plain' && /^\d+$/.test(text) ? text.padStart(format, '0') : text,
  };
}
