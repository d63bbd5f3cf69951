import { addMonths, endOfMonth, monthsBetween, type IsoDate } from '../dates';
import { businessDaysBefore } from '../market-data/guards';
import type { Asset } from './asset';

export type CouponTerms = Pick<
  Asset,
  | 'couponType'
  | 'couponPercent'
  | 'issuanceDate'
  | 'maturityDate'
  | 'couponsPerYear'
  | 'dayCount'
  | 'firstCouponDate'
  | 'lastRegularCouponDate'
  | 'endOfMonth'
  | 'exCouponBusinessDays'
>;

type Rhythm = Pick<CouponTerms, 'couponsPerYear' | 'endOfMonth'>;

/** The regular coupon dates, without end in both directions. ICMA measures irregular periods against them. */
export class CouponGrid {
  readonly monthsApart: number;
  private readonly keepsToMonthEnds: boolean;

  constructor(
    readonly anchor: IsoDate,
    rhythm: Rhythm,
  ) {
    this.monthsApart = 12 / (rhythm.couponsPerYear ?? 1);
    // By default an annual coupon falls on its own day: 28 February stays the 28th in a leap year.
    this.keepsToMonthEnds = (rhythm.endOfMonth ?? this.monthsApart < 12) && anchor === endOfMonth(anchor);
  }

  dateAt(index: number): IsoDate {
    const date = addMonths(this.anchor, index * this.monthsApart);
    return this.keepsToMonthEnds ? endOfMonth(date) : date;
  }

  indexOnOrBefore(date: IsoDate): number {
    const index = Math.floor(monthsBetween(this.anchor, date) / this.monthsApart);
    return this.dateAt(index) <= date ? index : index - 1;
  }

  /** The regular date that lies so many periods after the last on or before `date`. */
  stepFrom(date: IsoDate, periods: number): IsoDate {
    return this.dateAt(this.indexOnOrBefore(date) + periods);
  }

  has(date: IsoDate): boolean {
    return this.stepFrom(date, 0) === date;
  }
}

/** Coupons are counted back from the last regular one, unless the first shows that they fall elsewhere. */
export function gridBetween(first: IsoDate | null, last: IsoDate, rhythm: Rhythm): CouponGrid {
  const fromLast = new CouponGrid(last, rhythm);
  return !first || fromLast.has(first) ? fromLast : new CouponGrid(first, rhythm);
}

export const gridOf = (terms: CouponTerms): CouponGrid =>
  gridBetween(terms.firstCouponDate, terms.lastRegularCouponDate ?? terms.maturityDate, terms);

export interface CouponPeriod {
  start: IsoDate;
  /** The day on which its coupon falls due. */
  end: IsoDate;
  /** What settles from this day on comes without the coupon. It is `end` where there is no ex-coupon period. */
  exDate: IsoDate;
}

function boundsOn(terms: CouponTerms, grid: CouponGrid, date: IsoDate): [start: IsoDate, end: IsoDate] {
  const { issuanceDate, firstCouponDate, lastRegularCouponDate, maturityDate } = terms;
  if (lastRegularCouponDate && date >= lastRegularCouponDate) return [lastRegularCouponDate, maturityDate];
  const index = grid.indexOnOrBefore(date);
  const [start, end] = [grid.dateAt(index), grid.dateAt(index + 1)];
  if (firstCouponDate && date < firstCouponDate) return [issuanceDate ?? start, firstCouponDate];
  return [
    issuanceDate && issuanceDate > start ? issuanceDate : start,
    end < maturityDate ? end : maturityDate,
  ];
}

/** For a date from the issuance until the day before maturity. */
export function periodOn(terms: CouponTerms, grid: CouponGrid, date: IsoDate): CouponPeriod {
  const [start, end] = boundsOn(terms, grid, date);
  const exDate = businessDaysBefore(end, terms.exCouponBusinessDays ?? 0);
  // However short its period, a coupon stays with the bond until the one before it is due.
  return { start, end, exDate: exDate > start ? exDate : start };
}
