import { addDays, dateOf, isWeekend, partsOf, type IsoDate } from '../dates';

const FIXED_CLOSING_DAYS = new Set(['01-01', '05-01', '12-25', '12-26']);

/** Gauss's Easter formula, in Lichtenberg's form, which needs no exceptions. */
function easterSunday(year: number): IsoDate {
  const century = Math.floor(year / 100);
  const skippedLeapDays = Math.floor((3 * century + 3) / 4);
  const lunarShift = 15 + skippedLeapDays - Math.floor((8 * century + 13) / 25);
  const cycleYear = year % 19;
  const moonAge = (19 * cycleYear + lunarShift) % 30;
  const fullMoon = 21 + moonAge - Math.floor((moonAge + Math.floor(cycleYear / 11)) / 29);
  const firstSundayOfMarch = 7 - ((year + Math.floor(year / 4) + 2 - skippedLeapDays) % 7);
  const dayOfMarch = fullMoon + 7 - ((fullMoon - firstSundayOfMarch) % 7);
  return addDays(dateOf(year, 3, 1), dayOfMarch - 1);
}

/** The TARGET calendar, as it has stood since 2002. */
export function isBusinessDay(date: IsoDate): boolean {
  if (isWeekend(date) || FIXED_CLOSING_DAYS.has(date.slice(5))) return false;
  const easter = easterSunday(partsOf(date).year);
  return date !== addDays(easter, -2) && date !== addDays(easter, 1);
}

function stepToBusinessDay(date: IsoDate, step: 1 | -1): IsoDate {
  let day = addDays(date, step);
  while (!isBusinessDay(day)) day = addDays(day, step);
  return day;
}

export const nextBusinessDay = (date: IsoDate): IsoDate => stepToBusinessDay(date, 1);
export const previousBusinessDay = (date: IsoDate): IsoDate => stepToBusinessDay(date, -1);
export const businessDayOnOrAfter = (date: IsoDate): IsoDate => nextBusinessDay(addDays(date, -1));
