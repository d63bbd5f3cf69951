import { COUPON_TYPES } from '../../domain/securities/asset';
import { SCHEDULE_NAMES } from '../../domain/securities/haircuts';
import {
  date,
  decimal,
  flag,
  isin,
  mapped,
  numberAmong,
  oneOf,
  optional,
  percent,
  riadCode,
  wholeNumber,
} from '../tables/columns';
import { defineLayout } from '../tables/table';
import { dayCount } from './day-counts';

export const PRICES = defineLayout({
  columns: {
    isin: isin('isin'),
    date: date('date'),
    cleanPrice: decimal('clean_price', { minimum: 0, maximum: 999, percent: true }),
    accrued: optional(decimal('accrued', { minimum: -100, maximum: 999, percent: true })),
    // Above 1 for bonds that are indexed or that capitalise interest.
    poolFactor: optional(decimal('pool_factor', { minimum: 0, maximum: 10 })),
    theoretical: optional(flag('theoretical')),
  },
  key: (price) => [price.isin, price.date],
});

export const ASSET_TERMS = defineLayout({
  columns: {
    isin: isin('isin'),
    couponsPerYear: optional(numberAmong('coupons_per_year', [1, 2, 4, 12])),
    dayCount: optional(dayCount('day_count')),
    firstCouponDate: optional(date('first_coupon_date')),
    minimum: optional(decimal('minimum', { minimum: 0, decimals: 2 })),
    multiple: optional(decimal('multiple', { above: 0, decimals: 2 })),
    creditQualityStep: optional(wholeNumber('credit_quality_step', 1, 3)),
    climateFactor: optional(decimal('climate_factor', { above: 0, maximum: 1 })),
    issuerRiad: optional(riadCode('issuer_riad')),
    exCouponBusinessDays: optional(wholeNumber('ex_coupon_business_days', 0, 30)),
    lastRegularCouponDate: optional(date('last_regular_coupon_date')),
    endOfMonth: optional(flag('end_of_month')),
  },
  key: (terms) => [terms.isin],
});

export const HAIRCUTS = defineLayout({
  columns: {
    effectiveDate: date('effective_date'),
    schedule: oneOf('category', SCHEDULE_NAMES),
    band: optional(mapped(['credit_quality_step', 'cqs'], { '1-2': '1-2', 3: '3' })),
    coupon: optional(oneOf('coupon', COUPON_TYPES)),
    yearsFrom: wholeNumber(['years_from', 'years_from_incl'], 0, 200),
    yearsTo: optional(wholeNumber(['years_to', 'years_to_excl'], 1, 200)),
    percent: percent(['haircut', 'haircut_pct']),
  },
  key: (cell) => [cell.effectiveDate, cell.schedule, cell.band, cell.coupon, cell.yearsFrom],
});
