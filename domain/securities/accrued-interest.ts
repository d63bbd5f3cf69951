import { addDays, addMonths, daysBetween, endOfMonth, monthsBetween, partsOf, type IsoDate } from '../dates';
import { addFractions, fraction, type Fraction } from '../money';
import type { Asset, DayCount } from './asset';

export type CouponTerms = Pick<
  Asset,
  | 'couponType'
  | 'couponPercent'
  | 'issuanceDate'
  | 'maturityDate'
  | 'couponsPerYear'
  | 'dayCount'
  | 'firstCouponDate'
>;

/** The regular coupon dates, without end in both directions. ICMA measures irregular periods against them. */
class CouponGrid {
  constructor(
    private readonly anchor: IsoDate,
    readonly monthsApart: number,
  ) {}

  dateAt(index: number): IsoDate {
    const date = addMonths(this.anchor, index * this.monthsApart);
    // An annual coupon falls on its own day: 28 February stays the 28th in a leap year.
    return this.monthsApart < 12 && this.anchor === endOfMonth(this.anchor) ? endOfMonth(date) : date;
  }

  indexOnOrBefore(date: IsoDate): number {
    const index = Math.floor(monthsBetween(this.anchor, date) / this.monthsApart);
    return this.dateAt(index) <= date ? index : index - 1;
  }

  onOrBefore(date: IsoDate): IsoDate {
    return this.dateAt(this.indexOnOrBefore(date));
  }
}

/** Coupons are counted back from maturity, unless the first coupon date shows that they fall elsewhere. */
function gridOf({ maturityDate, firstCouponDate, couponsPerYear }: CouponTerms): CouponGrid {
  const monthsApart = 12 / (couponsPerYear ?? 1);
  const fromMaturity = new CouponGrid(maturityDate, monthsApart);
  if (firstCouponDate === null || fromMaturity.onOrBefore(firstCouponDate) === firstCouponDate)
    return fromMaturity;
  return new CouponGrid(firstCouponDate, monthsApart);
}

function accrualStart(
  { issuanceDate, firstCouponDate }: CouponTerms,
  grid: CouponGrid,
  date: IsoDate,
): IsoDate {
  const lastRegularDate = grid.onOrBefore(date);
  if (issuanceDate === null) return lastRegularDate;
  const isFirstPeriod =
    lastRegularDate < issuanceDate || (firstCouponDate !== null && date < firstCouponDate);
  return isFirstPeriod ? issuanceDate : lastRegularDate;
}

function icmaYears(from: IsoDate, to: IsoDate, grid: CouponGrid): Fraction {
  const [first, last] = [grid.indexOnOrBefore(from), grid.indexOnOrBefore(to)];
  const elapsedShare = (index: number, date: IsoDate, sign: 1 | -1): Fraction => {
    const start = grid.dateAt(index);
    return fraction(sign * daysBetween(start, date), daysBetween(start, grid.dateAt(index + 1)));
  };
  const periods = [fraction(last - first), elapsedShare(last, to, 1), elapsedShare(first, from, -1)].reduce(
    addFractions,
  );
  return fraction(periods.numerator.times(grid.monthsApart), periods.denominator.times(12));
}

function thirtyEDays(from: IsoDate, to: IsoDate): number {
  return 30 * monthsBetween(from, to) + Math.min(partsOf(to).day, 30) - Math.min(partsOf(from).day, 30);
}

const YEARS_BETWEEN: Record<DayCount, (from: IsoDate, to: IsoDate, grid: CouponGrid) => Fraction> = {
  'ACT/ACT ICMA': icmaYears,
  'ACT/360': (from, to) => fraction(daysBetween(from, to), 360),
  'ACT/365F': (from, to) => fraction(daysBetween(from, to), 365),
  '30E/360': (from, to) => fraction(thirtyEDays(from, to), 360),
};

/** Interest accrued on `date`, per 100 of nominal. */
export function accruedInterest(terms: CouponTerms, date: IsoDate): Fraction {
  const isOutstanding = date >= (terms.issuanceDate ?? date) && date < terms.maturityDate;
  if (terms.couponType === 'zero' || !isOutstanding) return fraction(0);
  const grid = gridOf(terms);
  const years = YEARS_BETWEEN[terms.dayCount ?? 'ACT/ACT ICMA'](accrualStart(terms, grid, date), date, grid);
  return fraction(terms.couponPercent.times(years.numerator), years.denominator);
}

/** The coupons that fall due after one date and up to another, each per 100 of nominal. */
export function couponsBetween(
  terms: CouponTerms,
  after: IsoDate,
  until: IsoDate,
): { date: IsoDate; percent: Fraction }[] {
  if (terms.couponType === 'zero' || terms.couponPercent.isZero()) return [];
  const { maturityDate, firstCouponDate, issuanceDate } = terms;
  const grid = gridOf(terms);
  const [first, last] = [grid.indexOnOrBefore(after) + 1, grid.indexOnOrBefore(until)];
  const regular = Array.from({ length: last - first + 1 }, (_, index) => grid.dateAt(first + index));
  return [...regular.filter((date) => date < maturityDate), maturityDate]
    .filter(
      (date) =>
        after < date && date <= until && date >= (firstCouponDate ?? '') && date > (issuanceDate ?? ''),
    )
    .map((date) => {
      const start = accrualStart(terms, grid, addDays(date, -1));
      const years = YEARS_BETWEEN[terms.dayCount ?? 'ACT/ACT ICMA'](start, date, grid);
      return { date, percent: fraction(terms.couponPercent.times(years.numerator), years.denominator) };
    });
}
