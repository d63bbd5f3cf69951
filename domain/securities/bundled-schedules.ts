import type { IsoDate } from '../dates';
import { Decimal } from '../money';
import type { CouponType } from './asset';
import type { CreditBand, ScheduleCell, ScheduleName } from './haircuts';

/** A row of percentages, one for each maturity bucket. */
type Row = string;
type Table = Record<CreditBand, Partial<Record<CouponType, Row>>>;

/** The years at which each bucket begins. */
const SIX_BUCKETS = [0, 1, 3, 5, 7, 10];
const EIGHT_BUCKETS = [0, 1, 3, 5, 7, 10, 15, 30];

function cellsOf(
  effectiveDate: IsoDate,
  schedule: ScheduleName,
  buckets: number[],
  row: Row,
  { band = null, coupon = null }: Partial<Pick<ScheduleCell, 'band' | 'coupon'>> = {},
): ScheduleCell[] {
  const percents = row.trim().split(/ +/);
  return buckets.map((yearsFrom, index) => ({
    effectiveDate,
    schedule,
    band,
    coupon,
    yearsFrom,
    yearsTo: buckets[index + 1] ?? null,
    percent: new Decimal(percents[index] ?? NaN),
  }));
}

const entries = <K extends string, V>(record: Partial<Record<K, V>>): [K, V][] =>
  Object.entries(record) as [K, V][];

function tablesOf(
  date: IsoDate,
  buckets: number[],
  tables: Partial<Record<ScheduleName, Table>>,
): ScheduleCell[] {
  return entries(tables).flatMap(([category, table]) =>
    entries(table).flatMap(([band, rows]) =>
      entries(rows).flatMap(([coupon, row]) => cellsOf(date, category, buckets, row, { band, coupon })),
    ),
  );
}

/** docs/valuation.md says how far each of these can be trusted. The `haircuts` feed replaces any of them. */
export const BUNDLED_SCHEDULES: ScheduleCell[] = [
  ...tablesOf('2022-07-08', SIX_BUCKETS, {
    I: {
      '1-2': {
        fixed: ' 0.5  0.9  1.4  1.8  2.7  4.5',
        zero: ' 0.5  1.8  2.3  2.7  3.6  6.3',
        floating: ' 0.5  0.5  0.5  0.9  1.4  1.8',
      },
      '3': {
        fixed: ' 5.4  6.3  8.1  9.0 10.4 11.7',
        zero: ' 5.4  7.2  9.0 10.4 11.7 14.4',
        floating: ' 5.4  5.4  5.4  6.3  8.1  9.0',
      },
    },
    II: {
      '1-2': {
        fixed: ' 0.9  1.4  2.3  3.2  4.1  7.2',
        zero: ' 0.9  2.3  3.2  4.1  5.9  9.5',
        floating: ' 0.9  0.9  0.9  1.4  2.3  3.2',
      },
      '3': {
        fixed: ' 6.3  8.6 12.2 12.6 14.4 17.1',
        zero: ' 6.3 12.2 16.7 18.0 22.1 26.6',
        floating: ' 6.3  6.3  6.3  8.6 12.2 12.6',
      },
    },
    III: {
      '1-2': {
        fixed: ' 0.9  1.8  2.7  4.1  5.4  8.1',
        zero: ' 0.9  2.7  4.1  5.4  7.2 11.7',
        floating: ' 0.9  0.9  0.9  1.8  2.7  4.1',
      },
      '3': {
        fixed: ' 7.2 10.8 14.9 16.7 17.1 17.6',
        zero: ' 7.2 13.5 19.8 23.4 25.2 27.0',
        floating: ' 7.2  7.2  7.2 10.8 14.9 16.7',
      },
    },
    IV: {
      '1-2': {
        fixed: ' 6.8  9.0 11.7 13.1 14.9 18.0',
        zero: ' 6.8  9.5 12.2 14.0 16.2 23.0',
        floating: ' 6.8  6.8  6.8  9.0 11.7 13.1',
      },
      '3': {
        fixed: '11.7 20.3 25.2 27.5 27.9 28.4',
        zero: '11.7 22.5 29.3 31.5 33.3 34.2',
        floating: '11.7 11.7 11.7 20.3 25.2 27.5',
      },
    },
  }),
  ...tablesOf('2023-06-29', EIGHT_BUCKETS, {
    I: {
      '1-2': {
        fixed: ' 0.5  1.0  1.5  2.0  3.0  4.0  5.0  6.0',
        zero: ' 0.5  2.0  2.5  3.0  4.0  5.0  6.0  9.0',
        floating: ' 0.5  1.0  1.5  2.0  3.0  4.0  5.0  6.0',
      },
      '3': {
        fixed: ' 5.0  6.0  8.5 10.0 11.5 12.5 13.5 14.0',
        zero: ' 5.0  7.0 10.0 11.5 13.0 14.0 15.0 17.0',
        floating: ' 5.0  6.0  8.5 10.0 11.5 12.5 13.5 14.0',
      },
    },
    II: {
      '1-2': {
        fixed: ' 1.0  1.5  2.5  3.5  4.5  6.5  8.0 10.0',
        zero: ' 1.0  2.5  3.5  4.5  6.5  8.5 11.5 13.0',
        floating: ' 1.0  1.5  2.5  3.5  4.5  6.5  8.0 10.0',
      },
      '3': {
        fixed: ' 5.5  7.5 11.0 12.5 14.0 17.0 20.0 22.0',
        zero: ' 5.5 10.5 16.0 17.0 21.0 25.5 28.5 32.5',
        floating: ' 5.5  7.5 11.0 12.5 14.0 17.0 20.0 22.0',
      },
    },
    III: {
      '1-2': {
        fixed: ' 1.0  2.0  3.0  4.5  6.0  7.5  9.0 11.0',
        zero: ' 1.0  3.0  4.5  6.0  8.0 10.0 13.0 16.0',
        floating: ' 1.0  2.0  3.0  4.5  6.0  7.5  9.0 11.0',
      },
      '3': {
        fixed: ' 6.5  9.5 13.0 15.0 17.0 19.5 22.0 25.0',
        zero: ' 6.5 12.0 18.0 21.5 23.5 28.0 31.0 35.5',
        floating: ' 6.5  9.5 13.0 15.0 17.0 19.5 22.0 25.0',
      },
    },
    IV: {
      '1-2': {
        fixed: ' 7.5 10.0 12.0 14.0 16.0 18.0 21.0 24.0',
        zero: ' 7.5 11.5 13.0 15.0 17.5 22.5 25.0 31.5',
        floating: ' 7.5 10.0 12.0 14.0 16.0 18.0 21.0 24.0',
      },
      '3': {
        fixed: '11.5 18.5 23.0 25.5 26.5 28.5 31.5 34.5',
        zero: '11.5 20.0 27.0 29.5 31.5 35.0 39.0 43.0',
        floating: '11.5 18.5 23.0 25.5 26.5 28.5 31.5 34.5',
      },
    },
  }),
  ...tablesOf('2023-06-29', EIGHT_BUCKETS, {
    'credit-claims': {
      '1-2': {
        fixed: ' 8.0 11.5 15.0 20.0 26.0 33.0 38.0 40.0',
        floating: ' 8.0  8.0  8.0 11.5 15.0 20.0 26.0 33.0',
      },
      '3': {
        fixed: '16.0 25.0 35.0 42.0 46.0 48.0 50.0 52.0',
        floating: '16.0 16.0 16.0 25.0 35.0 42.0 46.0 48.0',
      },
    },
  }),
  ...cellsOf('2023-06-29', 'theoretical', EIGHT_BUCKETS, '1.5 2.5 3.0 3.5 4.5 6.0 8.0 13.0'),
  ...cellsOf('2026-03-30', 'V', EIGHT_BUCKETS, ' 4.0  5.0  7.0  9.0 12.0 18.0 20.0 22.0', { band: '1-2' }),
  ...cellsOf('2026-03-30', 'V', EIGHT_BUCKETS, ' 7.0 10.0 13.0 15.0 18.0 27.0 31.0 33.0', { band: '3' }),
];
