import { addDays, type IsoDate } from '../dates';
import { fraction, type Fraction } from '../money';
import { gridOf, periodOn, type CouponGrid, type CouponPeriod, type CouponTerms } from './coupon-schedule';
import { YEARS_BETWEEN } from './day-counts';
import { conflictOf, type Conflict } from './term-conflicts';

export type { CouponTerms };

export const paysCoupons = ({ couponType, couponPercent }: CouponTerms): boolean =>
  couponType !== 'zero' && !couponPercent.isZero();

/** Most floaters pay more often than yearly, so the default would count coupons that have long been paid. */
export function whyNothingAccrues(terms: CouponTerms): Conflict | 'floater-without-terms' | undefined {
  if (!paysCoupons(terms)) return undefined;
  return terms.couponType === 'floating' && !terms.couponsPerYear
    ? 'floater-without-terms'
    : conflictOf(terms);
}

function interestFor(from: IsoDate, to: IsoDate, terms: CouponTerms, grid: CouponGrid): Fraction {
  const years = YEARS_BETWEEN[terms.dayCount ?? 'ACT/ACT ICMA'](from, to, terms, grid);
  return fraction(terms.couponPercent.times(years.numerator), years.denominator);
}

export interface Accrual {
  /** Per 100 of nominal. */
  percent: Fraction;
  period: CouponPeriod;
  grid: CouponGrid;
}

/**
 * Nothing where no interest accrues. Ex-coupon, the whole coupon goes to an earlier holder, so the bond lacks the
 * interest of the days that are left.
 */
export function accrualOn(terms: CouponTerms, date: IsoDate): Accrual | undefined {
  const isOutstanding = date >= (terms.issuanceDate ?? date) && date < terms.maturityDate;
  if (!isOutstanding || !paysCoupons(terms) || whyNothingAccrues(terms)) return undefined;
  const grid = gridOf(terms);
  const period = periodOn(terms, grid, date);
  if (date < period.exDate) return { period, grid, percent: interestFor(period.start, date, terms, grid) };
  const { numerator, denominator } = interestFor(date, period.end, terms, grid);
  return { period, grid, percent: fraction(numerator.negated(), denominator) };
}

/** Interest accrued on `date`, per 100 of nominal. */
export const accruedInterest = (terms: CouponTerms, date: IsoDate): Fraction =>
  accrualOn(terms, date)?.percent ?? fraction(0);

export interface Coupon {
  date: IsoDate;
  /** It goes to whoever held the bond at the end of the business day before this. */
  exDate: IsoDate;
  /** Per 100 of nominal. */
  percent: Fraction;
}

/** The coupons that fall due after one date, and have left the bond by another. */
export function couponsDetachedBy(terms: CouponTerms, dueAfter: IsoDate, until: IsoDate): Coupon[] {
  if (!paysCoupons(terms) || conflictOf(terms)) return [];
  const { issuanceDate, maturityDate } = terms;
  const grid = gridOf(terms);
  const coupons: Coupon[] = [];
  let day = issuanceDate && issuanceDate > dueAfter ? issuanceDate : dueAfter;
  while (day < maturityDate) {
    const { end: date, exDate } = periodOn(terms, grid, day);
    if (exDate > until) break;
    // Without an issuance date, the first period's start shows only from within it.
    const { start } = periodOn(terms, grid, addDays(date, -1));
    coupons.push({ date, exDate, percent: interestFor(start, date, terms, grid) });
    day = date;
  }
  return coupons;
}

/** The coupons that fall due after one date and up to another. */
export const couponsBetween = (terms: CouponTerms, after: IsoDate, until: IsoDate): Coupon[] =>
  couponsDetachedBy(terms, after, until).filter(({ date }) => date <= until);
