import { dateOf, daysBetween, endOfMonth, type IsoDate, monthsBetween, partsOf } from '../dates';
import { addFractions, fraction, type Fraction } from '../money';
import type { DayCount } from './asset';
import type { CouponGrid, CouponTerms } from './coupon-schedule';

type YearsBetween = (from: IsoDate, to: IsoDate, terms: CouponTerms, grid: CouponGrid) => Fraction;

const icmaYears: YearsBetween = (from, to, _terms, grid) => {
  const [first, last] = [grid.indexOnOrBefore(from), grid.indexOnOrBefore(to)];
  const elapsed = (index: number, date: IsoDate): [days: number, of: number] => {
    const start = grid.dateAt(index);
    return [daysBetween(start, date), daysBetween(start, grid.dateAt(index + 1))];
  };
  const [[before, firstLength], [after, lastLength]] = [elapsed(first, from), elapsed(last, to)];
  const periods = (last - first) * firstLength * lastLength + after * firstLength - before * lastLength;
  return fraction(periods * grid.monthsApart, firstLength * lastLength * 12);
};

/** The year, and the share of it that has passed. */
function yearsUntil(date: IsoDate, sign: 1 | -1): Fraction {
  const { year } = partsOf(date);
  const newYear = dateOf(year, 1, 1);
  const length = daysBetween(newYear, dateOf(year + 1, 1, 1));
  return fraction(sign * (year * length + daysBetween(newYear, date)), length);
}

const dayOf = (date: IsoDate): number => Math.min(partsOf(date).day, 30);
const endsFebruary = (date: IsoDate): boolean => partsOf(date).month === 2 && date === endOfMonth(date);

const thirties = (from: IsoDate, to: IsoDate, fromDay: number, toDay: number): Fraction =>
  fraction(30 * monthsBetween(from, to) + toDay - fromDay, 360);

/** A closing 31st counts as the 30th only after an opening 30th. */
const bondBasis = (from: IsoDate, to: IsoDate, fromDay = dayOf(from)): Fraction =>
  thirties(from, to, fromDay, fromDay === 30 ? dayOf(to) : partsOf(to).day);

/** For a bond that pays on month ends, a period that opens on February's last day opens on the 30th. */
const usYears: YearsBetween = (from, to, terms) => {
  if (!endsFebruary(from) || terms.endOfMonth === false) return bondBasis(from, to);
  return endsFebruary(to) ? thirties(from, to, 30, 30) : bondBasis(from, to, 30);
};

/** February's last day counts as the 30th, except at maturity. */
const germanYears: YearsBetween = (from, to, { maturityDate }) => {
  const day = (date: IsoDate): number => (endsFebruary(date) && date !== maturityDate ? 30 : dayOf(date));
  return thirties(from, to, day(from), day(to));
};

export const YEARS_BETWEEN: Record<DayCount, YearsBetween> = {
  'ACT/ACT ICMA': icmaYears,
  'ACT/ACT ISDA': (from, to) => addFractions(yearsUntil(to, 1), yearsUntil(from, -1)),
  'ACT/360': (from, to) => fraction(daysBetween(from, to), 360),
  'ACT/365F': (from, to) => fraction(daysBetween(from, to), 365),
  '30E/360': (from, to) => thirties(from, to, dayOf(from), dayOf(to)),
  '30E/360 ISDA': germanYears,
  '30U/360': usYears,
  '30/360 Bond Basis': (from, to) => bondBasis(from, to),
};
