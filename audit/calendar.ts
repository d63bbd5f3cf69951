import { DateTime } from 'luxon';

export const dayOf = (date: string): DateTime => DateTime.fromISO(date, { zone: 'utc' });

/** By the epact, the age of the moon on New Year's Day. */
function easterOf(year: number): DateTime {
  const golden = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  const corrections = Math.floor((8 * century + 5) / 25) - Math.floor((3 * century) / 4);
  const age = (((11 * golden + 27 + corrections) % 30) + 30) % 30;
  const epact = age === 24 || (age === 25 && golden > 11) ? age + 1 : age;
  const fullMoon = DateTime.utc(year, 3, 1).plus({ days: (epact > 23 ? 74 : 44) - epact - 1 });
  return fullMoon.plus({ days: 7 - (fullMoon.weekday % 7) });
}

function isOpen(day: DateTime): boolean {
  if (day.weekday > 5 || ['0101', '0501', '1225', '1226'].includes(day.toFormat('MMdd'))) return false;
  return ![-2, 1].includes(day.ordinal - easterOf(day.year).ordinal);
}

/** The day that lies so many business days of TARGET before `date`. */
export function openDaysBefore(date: string, days: number): string {
  let day = dayOf(date);
  for (let counted = 0; counted < days; counted += Number(isOpen(day))) day = day.minus({ days: 1 });
  return day.toFormat('yyyy-MM-dd');
}
