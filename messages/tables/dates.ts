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

function existing(year: unknown, month: unknown, day: unknown): IsoDate | undefined {
  const date = dateOf(Number(year), Number(month), Number(day));
  return isIsoDate(date) ? date : undefined;
}

/** What a cell means under each order. The two are equal unless it is written like 01/02/2024. */
function readings(cell: string): Record<DateOrder, IsoDate | undefined> {
  const text = withoutTime(cell);
  const [, first, separator, second, lastYear] = YEAR_LAST.exec(text) ?? [];
  if (separator && separator !== '.') {
    return {
      'day-first': existing(lastYear, second, first),
      'month-first': existing(lastYear, first, second),
    };
  }
  const numeric = YEAR_FIRST.exec(text);
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  const month = MONTHS.findIndex((name) => name.startsWith(named?.month?.toLowerCase() ?? '?')) + 1;
  const date = numeric
    ? existing(numeric[1], numeric[2] ?? numeric[4], numeric[3] ?? numeric[5])
    : (existing(named?.year, month, named?.day) ?? existing(lastYear, second, first));
  return { 'day-first': date, 'month-first': date };
}

/** The order that a file's unambiguous dates show, if they agree on one. */
export function dateOrderShownBy(cells: Iterable<string>): DateOrder | 'both' | undefined {
  const shown = new Set<DateOrder>();
  for (const cell of cells) {
    const read = readings(cell);
    if (!read['day-first'] !== !read['month-first'])
      shown.add(read['day-first'] ? 'day-first' : 'month-first');
  }
  return shown.size > 1 ? 'both' : [...shown][0];
}

export function readDate(cell: string, order: DateOrder | undefined): IsoDate {
  const read = readings(cell);
  const [dayFirst, monthFirst] = [read['day-first'], read['month-first']];
  if (order === undefined && dayFirst && monthFirst && dayFirst !== monthFirst) {
    throw new BadCell(
      `may be ${dayFirst} or ${monthFirst}. Set the option "dates" to day-first or month-first`,
    );
  }
  const date = order ? read[order] : (dayFirst ?? monthFirst);
  if (!date) throw new BadCell('is not a date with a four-digit year, such as 2022-12-29 or 29.12.2022');
  return date;
}
