import { openDaysBefore } from '../../audit/calendar';
import { agesOn, businessDaysBefore } from '../../domain/market-data/guards';
import { priceSeries, rateSeries } from '../../domain/market-data/moves';
import { screen } from '../../domain/market-data/screening';
import { Decimal } from '../../domain/money';

const d = (figure) => (figure === undefined ? null : new Decimal(figure));
const day = (offset) => `2026-02-${String(11 + offset).padStart(2, '0')}`;
const price = ([offset, clean, { accrued, factor } = {}]) => ({
  date: day(offset),
  cleanPrice: d(clean),
  accrued: d(accrued),
  poolFactor: d(factor),
  theoretical: false,
});
const verdicts = (series, rows, holds = true) =>
  screen(series, rows, { today: day(0), holds }).map(
    ({ row, isHeld }) => `${Number(row.date.slice(8)) - 11} ${isHeld ? 'held' : 'named'}`,
  );

/** A 4% bond that stood at 100 three days ago. */
function prices(rows, { ahead = [], factor, last = [-3, 100], holds } = {}) {
  const current = { price: last ? price(last) : undefined, factor };
  const series = priceSeries({ current, ahead: ahead.map(price), couponPercent: d(4) }, d(20));
  return verdicts(series, rows.map(price), holds);
}

const REDEEMED = { factor: { date: day(-1), factor: d('0.9'), isOfEvent: true } };

// prettier-ignore
test.each([
  ['20% up or down is not suspect', [[0, 120], [1, 96]], []],
  ['more is held', [[0, '120.01']], ['0 held']],
  ['and only named without guards', [[0, 850]], ['0 named'], { holds: false }],
  ['a fall counts', [[0, '79.99']], ['0 named']],
  ['a held row vouches for nothing', [[0, 850], [-1, 850]], ['-1 held', '0 held']],
  ['small steps do not add up unseen', [[-2, 115], [-1, 130], [0, 150]], ['-1 held', '0 held']],
  ['a spike behind a good row is history', [[-1, 850], [0, 101]], ['-1 named']],
  ['a good row dated ahead does not excuse it', [[0, 850], [1, 101]], ['0 held']],
  ['a row older than the last changes nothing', [[-5, 850]], []],
  ['unless it brings a factor', [[-5, 100, { factor: 2 }], [0, 100]], ['-5 held']],
  ['a row dated ahead is checked', [[2, 850]], ['2 held']],
  ['against a stored one before it', [[2, 140]], [], { ahead: [[1, 119]] }],
  ['and not against the one that it replaces', [[1, 140]], ['1 held'], { ahead: [[1, 119]] }],
  ['accrued interest within a coupon is no move', [[0, 119, { accrued: 4 }]], []],
  ['beyond it, it is', [[0, 100, { accrued: 25 }]], ['0 held']],
  ['price and factor add up', [[0, 115, { factor: '1.15' }]], ['0 held']],
  ['a lower factor is a redemption', [[0, 100, { factor: '0.5' }]], []],
  ['any rise against a paid event is held', [[0, 100, { factor: 1 }]], ['0 held'], REDEEMED],
  ['also behind a row that repeats the event', [[-1, 100, { factor: '0.9' }], [0, 100, { factor: 1 }]], ['0 held'], REDEEMED],
  ["on the event's date it does not count", [[-1, 100, { factor: 1 }]], [], REDEEMED],
  ['a first price has no last', [[0, 850]], [], { last: null }],
  ['but the second of its file has', [[-1, 85], [0, 850]], ['0 held'], { last: null }],
  ['a rise from zero is held', [[0, 1]], ['0 held'], { last: [-3, 0] }],
])('prices: %s', (_name, rows, expected, stored = {}) => expect(prices(rows, stored)).toEqual(expected));

test.each([
  ['1.1', false, []],
  ['0.9', false, []],
  ['0.89', false, ['0 held']],
  ['1.11', false, ['0 named']],
  ['1.11', true, ['0 held']],
])('a rate goes from 1 to %s, with credit in the currency: %s', (rate, isLent, expected) => {
  const series = rateSeries({ current: { date: day(-1), rate: d(1) }, ahead: [], isLent }, d(10));
  expect(verdicts(series, [{ date: day(0), rate: d(rate) }])).toEqual(expected);
});

test('age counts business days, and Easter is not among them', () => {
  const dates = ['2026-03-30', '2026-03-27', '2026-03-09', '2026-03-06'];
  const ages = (mode) => dates.map(agesOn('2026-04-08', { mode, staleAfterDays: 5, worthlessAfterDays: 20 }));
  expect(ages('hold')).toEqual(['fresh', 'stale', 'stale', 'expired']);
  expect(ages('warn')).toEqual(['fresh', 'stale', 'stale', 'stale']);
});

test("the audit's own calendar agrees around each Easter", () => {
  for (let year = 2002; year < 2200; year++)
    for (const date of [`${year}-04-05`, `${year}-04-20`, `${year}-05-04`])
      expect(openDaysBefore(date, 11)).toBe(businessDaysBefore(date, 11));
});
