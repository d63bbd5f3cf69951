import { DateTime } from 'luxon';
import { dayOf, openDaysBefore } from './calendar';
import { Rational } from './rational';

export interface Bond {
  coupon_type: string;
  coupon_percent: string;
  issuance_date: string | null;
  maturity_date: string;
  coupons_per_year: number | null;
  day_count: string | null;
  first_coupon_date: string | null;
  last_regular_coupon_date: string | null;
  end_of_month: boolean | null;
  ex_coupon_business_days: number | null;
}

const daysFrom = (from: DateTime, to: DateTime): number => to.diff(from, 'days').days;
const share = (part: number, whole: number): Rational => new Rational(BigInt(part), BigInt(whole));
const perYearOf = (bond: Bond): number => bond.coupons_per_year ?? 1;

/** The regular coupon dates in step with `anchor`, from one on or before `from` to one after `to`. */
function datesInStep(bond: Bond, anchor: DateTime, from: DateTime, to = from): DateTime[] {
  const perYear = perYearOf(bond);
  const keepsToMonthEnd = anchor.day === anchor.daysInMonth && (bond.end_of_month ?? perYear > 1);
  const dateAt = (index: number): DateTime => {
    const date = anchor.plus({ months: (index * 12) / perYear });
    return keepsToMonthEnd ? date.endOf('month').startOf('day') : date;
  };
  const indexNear = (date: DateTime): number => (date.year - anchor.year) * perYear;
  const [first, last] = [indexNear(from) - perYear - 1, indexNear(to) + perYear + 1];
  return Array.from({ length: last - first + 1 }, (_, offset) => dateAt(first + offset));
}

const isInStep = (bond: Bond, anchor: string, date: string): boolean =>
  datesInStep(bond, dayOf(anchor), dayOf(date)).some((each) => each.equals(dayOf(date)));

function anchorOf(bond: Bond): string {
  const [first, last] = [bond.first_coupon_date, bond.last_regular_coupon_date ?? bond.maturity_date];
  return first === null || isInStep(bond, last, first) ? last : first;
}

/** False for a floater whose rhythm is not known, and for terms that cannot all be true. */
export function hasSchedule(bond: Bond): boolean {
  const { first_coupon_date: first, last_regular_coupon_date: last, maturity_date: maturity } = bond;
  if (bond.coupon_type === 'floating' && bond.coupons_per_year === null) return false;
  if (bond.coupons_per_year === 12 && (bond.ex_coupon_business_days ?? 0) > 15) return false;
  if (last === null) return (first ?? maturity) <= maturity;
  const isInOrder = [first, bond.issuance_date].every((date) => (date ?? last) <= last) && last <= maturity;
  return isInOrder && isInStep(bond, anchorOf(bond), last);
}

function thirtyDays(bond: Bond, from: DateTime, to: DateTime): number {
  const endsFebruary = (date: DateTime): boolean => date.month === 2 && date.day === date.daysInMonth;
  let [opening, closing] = [from.day, to.day];
  if (bond.day_count === '30E/360 ISDA') {
    if (endsFebruary(from)) opening = 30;
    if (endsFebruary(to) && !to.equals(dayOf(bond.maturity_date))) closing = 30;
  }
  if (bond.day_count === '30U/360' && bond.end_of_month !== false && endsFebruary(from)) {
    opening = 30;
    if (endsFebruary(to)) closing = 30;
  }
  if (opening === 31) opening = 30;
  if (closing === 31 && (opening === 30 || bond.day_count?.startsWith('30E'))) closing = 30;
  return (to.year - from.year) * 360 + (to.month - from.month) * 30 + closing - opening;
}

/** Each day counts for its share of the stretch between two `marks` that it lies in. */
function stretches(marks: DateTime[], start: DateTime, end: DateTime): Rational {
  return marks.reduce((total, from, index) => {
    const to = marks[index + 1] ?? from;
    if (to <= start || from >= end) return total;
    return total.plus(share(daysFrom(DateTime.max(from, start), DateTime.min(to, end)), daysFrom(from, to)));
  }, Rational.of(0));
}

function yearsOf(bond: Bond, anchor: DateTime, from: DateTime, to: DateTime): Rational {
  if (bond.day_count === 'ACT/360') return share(daysFrom(from, to), 360);
  if (bond.day_count === 'ACT/365F') return share(daysFrom(from, to), 365);
  if (bond.day_count?.startsWith('30')) return share(thirtyDays(bond, from, to), 360);
  if (bond.day_count === 'ACT/ACT ISDA') {
    const newYears = Array.from({ length: to.year - from.year + 2 }, (_, index) =>
      DateTime.utc(from.year + index),
    );
    return stretches(newYears, from, to);
  }
  return stretches(datesInStep(bond, anchor, from, to), from, to).over(Rational.of(perYearOf(bond)));
}

/** Accrued interest per 100, by listing the days near `date` on which a period begins or ends. */
export function accruedOn(bond: Bond, date: string): Rational {
  const { issuance_date: issued, first_coupon_date: first, last_regular_coupon_date: last } = bond;
  if (bond.coupon_type === 'zero' || (issued !== null && date < issued)) return Rational.of(0);
  const [today, anchor, maturity] = [dayOf(date), dayOf(anchorOf(bond)), dayOf(bond.maturity_date)];
  const regular = datesInStep(bond, anchor, today);
  const [earliest, latest] = [first === null ? null : dayOf(first), last === null ? maturity : dayOf(last)];
  const paydays = [
    ...regular.filter((each) => each >= (earliest ?? each) && each <= latest),
    ...[earliest ?? [], latest, maturity].flat(),
  ];
  const begun = [...paydays.filter((each) => each <= today), ...(issued === null ? [] : [dayOf(issued)])];
  const start = DateTime.max(...begun) ?? regular.findLast((each) => each <= today) ?? today;
  const end = DateTime.min(maturity, ...paydays.filter((each) => each > today));

  const coupon = Rational.of(bond.coupon_percent);
  const exDays = bond.ex_coupon_business_days ?? 0;
  if (exDays > 0 && date >= openDaysBefore(end.toFormat('yyyy-MM-dd'), exDays))
    return coupon.times(Rational.of(-1)).times(yearsOf(bond, anchor, today, end));
  return coupon.times(yearsOf(bond, anchor, start, today));
}
