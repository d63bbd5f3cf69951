// What a value rests on besides its inputs. A position stores the codes, and its reader gets the words.
import { endOfMonth, partsOf, type IsoDate } from '../dates';
import type { Accrual } from './accrued-interest';
import type { CouponTerms } from './coupon-schedule';
import { CONFLICTS, type Conflict } from './term-conflicts';

/** What counts where nothing has been loaded. */
export const DEFAULTS = {
  'coupons-per-year': 'One coupon a year',
  'day-count': 'The day count is ACT/ACT ICMA',
  'end-of-month': 'Coupons fall on month ends, unless they are annual',
  'first-coupon-date': 'The first coupon falls on the first regular date after the issuance',
  'last-regular-coupon-date': 'The last coupon period is a short one',
  'issuance-date': 'The first coupon period is a regular one',
  'ex-coupon-business-days': 'No ex-coupon period',
  'pool-factor': 'The pool factor is 1',
  'climate-factor': 'The climate factor is 1',
  haircut: "The haircut is the schedule's",
  'own-use-haircut': 'Own use has the ordinary haircut',
  'credit-quality-step': 'The credit quality step is 3',
} as const;
export type Default = keyof typeof DEFAULTS;

const OF_CONFLICTS = Object.fromEntries(
  Object.entries(CONFLICTS).map(([conflict, cause]) => [conflict, `No interest accrues, because ${cause}`]),
) as Record<Conflict, string>;

/** What somebody should look into. */
export const WARNINGS = {
  'floater-without-terms':
    'No interest accrues, because the coupon is floating and the terms lack coupons_per_year',
  'climate-factor-missing':
    'The climate factor is missing: the list says that one applies, and the terms have none, so 1 is used',
  'accrued-despite-ex-coupon':
    'By its terms the bond is ex-coupon, but the price feed quotes accrued interest that has the coupon in it',
  'rate-not-quoted': 'The ECB no longer quotes the currency',
  ...OF_CONFLICTS,
} as const;
export type Warning = keyof typeof WARNINGS;

/** The keys whose condition holds. */
export const thoseOf = <Key extends string>(conditions: Partial<Record<Key, boolean>>): Key[] =>
  (Object.keys(conditions) as Key[]).filter((key) => conditions[key]);

/** Those that could change the interest accrued on `date`, were the terms to say otherwise. */
export function defaultsOfAccrual(terms: CouponTerms, { grid, period }: Accrual, date: IsoDate): Default[] {
  const { issuanceDate: issued, firstCouponDate: first, maturityDate } = terms;
  const { day } = partsOf(grid.anchor);
  const mayMeanMonthEnds =
    grid.anchor === endOfMonth(grid.anchor) && (grid.monthsApart < 12 ? day < 31 : day === 28);
  // A long period takes in the short one and the regular one beside it.
  const mayBeInLongFirst = issued !== null && date < grid.stepFrom(issued, 2) && !grid.has(issued);
  const mayBeInLongLast = !grid.has(maturityDate) && period.end >= grid.stepFrom(maturityDate, 0);
  return thoseOf<Default>({
    'coupons-per-year': terms.couponsPerYear === null,
    'day-count': terms.dayCount === null,
    'end-of-month': terms.endOfMonth === null && mayMeanMonthEnds,
    'first-coupon-date': first === null && mayBeInLongFirst,
    'last-regular-coupon-date': terms.lastRegularCouponDate === null && mayBeInLongLast,
    'issuance-date': issued === null && first !== null && date < first,
    'ex-coupon-business-days': terms.exCouponBusinessDays === null,
  });
}
