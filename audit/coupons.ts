import { DateTime } from 'luxon';
import { Rational } from './rational';

export interface Bond {
  coupon_type: string;
  coupon_percent: string;
  issuance_date: string | null;
  maturity_date: string;
  coupons_per_year: number | null;
  day_count: string | null;
  first_coupon_date: string | null;
}

export const dayOf = (date: string): DateTime => DateTime.fromISO(date, { zone: 'utc' });
const daysFrom = (from: DateTime, to: DateTime): number => to.diff(from, 'days').days;
const share = (part: number, whole: number): Rational => new Rational(BigInt(part), BigInt(whole));

/** The regular coupon dates in step with `anchor`, from one on or before `from` to one after `to`. */
function couponDates(anchor: DateTime, months: number, from: DateTime, to: DateTime): DateTime[] {
  const keepsToMonthEnd = anchor.day === anchor.daysInMonth && months < 12;
  const dateAt = (index: number): DateTime => {
    const date = anchor.plus({ months: index * months });
    return keepsToMonthEnd ? date.endOf('month').startOf('day') : date;
  };
  const indexNear = (date: DateTime): number => Math.floor(((date.year - anchor.year) * 12) / months);
  const [first, last] = [indexNear(from) - 12 / months - 1, indexNear(to) + 12 / months + 1];
  return Array.from({ length: last - first + 1 }, (_, offset) => dateAt(first + offset));
}

/** Accrued interest per 100, by walking through the coupon periods. */
export function accruedOn(bond: Bond, date: string): Rational {
  const { issuance_date: issued, first_coupon_date: firstCoupon } = bond;
  if (bond.coupon_type === 'zero' || (issued !== null && date < issued)) return Rational.of(0);
  const [today, perYear] = [dayOf(date), bond.coupons_per_year ?? 1];
  const datesBy = (anchor: string, from: DateTime, to = from): DateTime[] =>
    couponDates(dayOf(anchor), 12 / perYear, from, to);
  const fitsMaturity =
    firstCoupon === null ||
    datesBy(bond.maturity_date, dayOf(firstCoupon)).some((each) => each.equals(dayOf(firstCoupon)));
  const anchor = fitsMaturity ? bond.maturity_date : firstCoupon;

  const lastCoupon = datesBy(anchor, today).findLast((each) => each <= today) ?? today;
  const noneIsPaid =
    issued !== null && (lastCoupon < dayOf(issued) || (firstCoupon !== null && date < firstCoupon));
  const start = noneIsPaid ? dayOf(issued) : lastCoupon;
  const coupon = Rational.of(bond.coupon_percent);

  if (bond.day_count === 'ACT/360') return coupon.times(share(daysFrom(start, today), 360));
  if (bond.day_count === 'ACT/365F') return coupon.times(share(daysFrom(start, today), 365));
  if (bond.day_count === '30E/360') {
    const serial = ({ year, month, day }: DateTime): number => year * 360 + month * 30 + Math.min(day, 30);
    return coupon.times(share(serial(today) - serial(start), 360));
  }
  const dates = datesBy(anchor, start, today);
  return dates.reduce((accrued, from, index) => {
    const to = dates[index + 1] ?? from;
    if (to <= start || from >= today) return accrued;
    const days = daysFrom(DateTime.max(from, start), DateTime.min(to, today));
    return accrued.plus(coupon.times(share(days, perYear * daysFrom(from, to))));
  }, Rational.of(0));
}
