import { addDays } from '../../../domain/dates';
import { Decimal } from '../../../domain/money';
import type { TypedCell } from '../grid';
import { type NumberFormat, shownAs } from './formats';

const DIGITS_KEPT = 15;
/** From here on, rounding to the digits that are kept would come near the cents. */
const NOT_ROUNDED_FROM = 1e12;
const [MARCH_1900, YEAR_10000, DAYS_FROM_1900_TO_1904] = [61, 2_958_466, 1462];
const HALF_A_SECOND = 0.5 / 86_400;

/** A workbook holds 85.1 as 85.099999999999994. This is the number that was typed, and that the spreadsheet shows. */
function asTyped(stored: string): string {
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
  const text = asTyped(stored);
  if (format === 'percent') return { type: 'number', text: `${new Decimal(text).times(100).toFixed()}%` };
  if (typeof format === 'object') return { type: 'number', text, shown: shownAs(format, Number(text)) };
  return {
    type: 'number',
    text: format !== 'plain' && /^\d+$/.test(text) ? text.padStart(format, '0') : text,
  };
}
