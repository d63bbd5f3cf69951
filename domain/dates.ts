import { DateTime } from 'luxon';

export const ZONE = 'Europe/Berlin';

/** A calendar day as YYYY-MM-DD. It has no time and no zone, and sorts as text. */
export type IsoDate = string;

const MILLISECONDS_A_DAY = 86_400_000;

function midnightUtc(date: IsoDate): number {
  const { year, month, day } = partsOf(date);
  return year < 100 ? Date.parse(`${date}T00:00:00Z`) : Date.UTC(year, month - 1, day);
}

function dayAt(milliseconds: number): IsoDate {
  const day = new Date(milliseconds);
  return dateOf(day.getUTCFullYear(), day.getUTCMonth() + 1, day.getUTCDate());
}

export function partsOf(date: IsoDate): { year: number; month: number; day: number } {
  return { year: Number(date.slice(0, 4)), month: Number(date.slice(5, 7)), day: Number(date.slice(8)) };
}

export function dateOf(year: number, month: number, day: number): IsoDate {
  const pad = (value: number, width: number): string => String(value).padStart(width, '0');
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

const daysInMonth = (year: number, month: number): number =>
  (Date.UTC(year, month) - Date.UTC(year, month - 1)) / MILLISECONDS_A_DAY;

export function isIsoDate(text: string): boolean {
  if (!/^[1-9]\d{3}-\d{2}-\d{2}$/.test(text)) return false;
  const { year, month, day } = partsOf(text);
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return dayAt(midnightUtc(date) + days * MILLISECONDS_A_DAY);
}

/** A day that the target month lacks becomes its last day. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const { year, month, day } = partsOf(date);
  const index = year * 12 + month - 1 + months;
  const [targetYear, targetMonth] = [Math.floor(index / 12), (index % 12) + 1];
  return dateOf(targetYear, targetMonth, Math.min(day, daysInMonth(targetYear, targetMonth)));
}

export function endOfMonth(date: IsoDate): IsoDate {
  const { year, month } = partsOf(date);
  return dateOf(year, month, daysInMonth(year, month));
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return (midnightUtc(to) - midnightUtc(from)) / MILLISECONDS_A_DAY;
}

export function monthsBetween(from: IsoDate, to: IsoDate): number {
  const [start, end] = [partsOf(from), partsOf(to)];
  return (end.year - start.year) * 12 + end.month - start.month;
}

/** Whole years: the count rises on each anniversary of `from`. */
export function fullYearsBetween(from: IsoDate, to: IsoDate): number {
  const years = partsOf(to).year - partsOf(from).year;
  return addMonths(from, 12 * years) <= to ? years : years - 1;
}

export const isWeekend = (date: IsoDate): boolean => [0, 6].includes(new Date(midnightUtc(date)).getUTCDay());

/** The instant at which Berlin's clocks show `time` (HH:mm) on `date`. */
export function berlinInstant(date: IsoDate, time: string): Date {
  return DateTime.fromISO(`${date}T${time}`, { zone: ZONE }).toJSDate();
}

export const berlinDate = (instant: Date): IsoDate => berlinTimestamp(instant).slice(0, 10);

/** Like 2022-12-29T08:00:00+01:00. */
export function berlinTimestamp(instant: Date): string {
  return DateTime.fromJSDate(instant, { zone: ZONE }).toFormat("yyyy-MM-dd'T'HH:mm:ssZZ");
}

/** Reads an ISO 8601 date and time. One without an offset is Berlin time. */
export function parseInstant(text: string): Date | undefined {
  const parsed = DateTime.fromISO(text, { zone: ZONE });
  return parsed.isValid ? parsed.toJSDate() : undefined;
}

/** A time as a person gives it: like 2022-12-30T08:00, in Berlin unless it has an offset. A date alone means 08:00. */
export function parseMoment(text: string): Date | undefined {
  if (!isIsoDate(text.slice(0, 10))) return undefined;
  return parseInstant(text.length === 10 ? `${text}T08:00` : text.replace(' ', 'T'));
}
