import { dateOf, isIsoDate, type IsoDate } from '../../domain/dates';
import { BadCell } from './problems';

export type DateOrder = 'day-first' | 'month-first';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

/** Spreadsheets and the ECB's lists put a time of day after a date. It says nothing about the day. */
const TIME_OF_DAY = /[ T]\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?( ?[AP]M)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d{1,2})[-/.](\d{1,2})|(\d{2})(\d{2}))$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/;
const DAY_THEN_NAME = /^(?<day>\d{1,2})\.?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/i;
const NAME_THEN_DAY = /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2}),? (?<year>\d{4})$/i;

const withoutTime = (cell: string): string => cell.replace(/\s+/g, ' ').replace(TIME_OF_DAY, '');

interface Parts {
  year: number;
  month: number;
  day: number;
}

const partsOf = (year: unknown, month: unknown, day: unknown): Parts => ({
  year: Number(year),
  month: Number(month),
  day: Number(day),
});

/** What a cell says under each order, if it looks like a date. The two are equal unless it is written like 01/02/2024. */
function readings(cell: string): Record<DateOrder, Parts> | undefined {
  const text = withoutTime(cell);
  const [, first, separator, second, lastYear] = YEAR_LAST.exec(text) ?? [];
  if (separator && separator !== '.')
    return { 'day-first': partsOf(lastYear, second, first), 'month-first': partsOf(lastYear, first, second) };
  const numeric = YEAR_FIRST.exec(text);
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  const month = MONTHS.findIndex((name) => name.startsWith(named?.month?.toLowerCase() ?? '?')) + 1;
  const parts = numeric
    ? partsOf(numeric[1], numeric[2] ?? numeric[4], numeric[3] ?? numeric[5])
    : separator
      ? partsOf(lastYear, second, first)
      : month > 0 && partsOf(named?.year, month, named?.day);
  return parts ? { 'day-first': parts, 'month-first': parts } : undefined;
}

function existing({ year, month, day }: Parts): IsoDate | undefined {
  const date = dateOf(year, month, day);
  return isIsoDate(date) ? date : undefined;
}

function whyNoDate({ year, month, day }: Parts): string {
  const name = MONTHS[month - 1];
  if (name === undefined) return `there is no month ${month}`;
  if (day === 0) return 'there is no day 0';
  const days = [31, 30, 29, 28].find((last) => existing({ year, month, day: last }));
  if (days === undefined) return `the year ${year} is out of range`;
  return `${name.charAt(0).toUpperCase()}${name.slice(1)} ${year} has only ${days} days`;
}

function whyNotLikeADate(cell: string): string {
  if (/^\d{5}([.,]\d+)?$/.test(cell))
    return "is not a date, but a number. Format the spreadsheet's column as dates";
  if (/^\d{1,2}[-/. ]+\w+[-/. ]+\d{1,2}$/.test(withoutTime(cell)))
    return 'is not a date with a four-digit year, such as 2022-12-29 or 29.12.2022';
  return 'is not a date like 2022-12-29 or 29.12.2022';
}

/** The order that a file's unambiguous dates show, if they agree on one. */
export function dateOrderShownBy(cells: Iterable<string>): DateOrder | 'both' | undefined {
  const shown = new Set<DateOrder>();
  for (const cell of cells) {
    const read = readings(cell);
    const [dayFirst, monthFirst] = read ? [existing(read['day-first']), existing(read['month-first'])] : [];
    if (!dayFirst !== !monthFirst) shown.add(dayFirst ? 'day-first' : 'month-first');
  }
  return shown.size > 1 ? 'both' : [...shown][0];
}

export function readDate(cell: string, order: DateOrder | undefined): IsoDate {
  const read = readings(cell);
  if (!read) throw new BadCell(whyNotLikeADate(cell));
  const [dayFirst, monthFirst] = [existing(read['day-first']), existing(read['month-first'])];
  if (order === undefined && dayFirst && monthFirst && dayFirst !== monthFirst) {
    throw new BadCell(
      `may be ${dayFirst} or ${monthFirst}. Set the option "dates" to day-first or month-first`,
    );
  }
  const date = order ? existing(read[order]) : (dayFirst ?? monthFirst);
  if (date) return date;
  const meant = read[order ?? (read['day-first'].month > 12 ? 'month-first' : 'day-first')];
  const reading = order && (dayFirst ?? monthFirst) ? ` if it is read ${order}` : '';
  throw new BadCell(`is not a date${reading}: ${whyNoDate(meant)}`);
}
