import { endOfMonth } from '../dates';
import { gridBetween, gridOf, type CouponTerms } from './coupon-schedule';

/** A month can have as few as 17 business days. */
const MOST_EX_COUPON_DAYS_A_MONTH = 15;

/** Terms from which no coupon dates follow. */
export const CONFLICTS = {
  'first-coupon-after-maturity': 'first_coupon_date is after the maturity date',
  'last-regular-coupon-after-maturity': 'last_regular_coupon_date is after the maturity date',
  'last-regular-coupon-before-issuance': 'last_regular_coupon_date is before the issuance date',
  'last-regular-coupon-before-first': 'last_regular_coupon_date is before first_coupon_date',
  'coupon-dates-out-of-step':
    'first_coupon_date and last_regular_coupon_date are not a whole number of coupon periods apart',
  'ex-coupon-too-long': `ex_coupon_business_days is above ${MOST_EX_COUPON_DAYS_A_MONTH}, and the coupon is monthly`,
} as const;
export type Conflict = keyof typeof CONFLICTS;

type OwnTerms = Omit<CouponTerms, 'couponType' | 'couponPercent' | 'issuanceDate' | 'maturityDate'>;

/** What is wrong whatever the asset. */
export function conflictWithin(terms: OwnTerms): Conflict | undefined {
  const { firstCouponDate: first, lastRegularCouponDate: last, couponsPerYear } = terms;
  if (couponsPerYear === 12 && (terms.exCouponBusinessDays ?? 0) > MOST_EX_COUPON_DAYS_A_MONTH)
    return 'ex-coupon-too-long';
  if (!first || !last) return undefined;
  if (last < first) return 'last-regular-coupon-before-first';
  return gridBetween(first, last, terms).has(last) ? undefined : 'coupon-dates-out-of-step';
}

export function conflictOf(terms: CouponTerms): Conflict | undefined {
  const { firstCouponDate: first, lastRegularCouponDate: last, issuanceDate, maturityDate } = terms;
  if (first && first > maturityDate) return 'first-coupon-after-maturity';
  if (last && last > maturityDate) return 'last-regular-coupon-after-maturity';
  if (last && issuanceDate && last < issuanceDate) return 'last-regular-coupon-before-issuance';
  return conflictWithin(terms);
}

/** Terms that can be followed, and are probably not what was meant. */
export function* odditiesOf(terms: CouponTerms): Iterable<string> {
  const { firstCouponDate: first, lastRegularCouponDate: last, issuanceDate, maturityDate } = terms;
  if (terms.couponType === 'zero') {
    if (terms.couponsPerYear ?? first ?? last ?? terms.exCouponBusinessDays)
      yield 'The list says that there is no coupon, so the terms of coupons have no effect';
    return;
  }
  const grid = gridOf(terms);
  if (first && issuanceDate && first <= issuanceDate)
    yield 'first_coupon_date is not after the issuance date, so it only says on which days coupons fall';
  if (first && issuanceDate && issuanceDate < grid.stepFrom(first, -2))
    yield 'first_coupon_date makes the first period longer than two regular ones, and interest accrues for all of it';
  if (last && maturityDate > grid.stepFrom(last, 2))
    yield 'last_regular_coupon_date makes the last period longer than two regular ones, and interest accrues for all of it';
  if (terms.endOfMonth && grid.anchor !== endOfMonth(grid.anchor))
    yield 'end_of_month has no effect, as coupons are counted from a date that does not end its month';
}
