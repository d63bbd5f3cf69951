import { unzipSync } from 'fflate';
import { addDays } from '../../domain/dates';
import { isBusinessDay, nextBusinessDay } from '../../domain/day/calendar';
import { usualBusinessDateAt } from '../../domain/day/events';
import { describeWithShared, shared } from '../support/shared';

test.each([
  ['2026-04-02', '2026-04-07', 'Easter'],
  ['2038-04-22', '2038-04-27', 'the latest possible Easter'],
  ['2026-04-30', '2026-05-04', '1 May'],
  ['2026-12-24', '2026-12-28', 'Christmas'],
  ['2026-12-31', '2027-01-04', 'New Year'],
])('the business day after %s is %s (%s)', (day, next) => {
  expect(nextBusinessDay(day)).toBe(next);
});

test.each([
  ['2022-12-29T17:44:59Z', '2022-12-29'],
  ['2022-12-29T17:45:00Z', '2022-12-30'],
  ['2023-06-30T16:45:00Z', '2023-07-03'],
  ['2023-07-01T20:00:00Z', '2023-07-03'],
])('at %s the business date is %s', (instant, businessDate) => {
  expect(usualBusinessDateAt(new Date(instant))).toBe(businessDate);
});

describeWithShared("the ECB's history of reference rates", () => {
  test('has a fixing on every business day from 2002 on, and on no other day', () => {
    const [csv] = Object.values(unzipSync(shared('data/rates/eurofxref-hist.zip')));
    const fixings = Buffer.from(csv)
      .toString()
      .match(/^\d{4}-\d\d-\d\d/gm)
      .filter((day) => day >= '2002')
      .sort();
    const businessDays = [];
    for (let day = '2002-01-01'; day <= fixings.at(-1); day = addDays(day, 1))
      if (isBusinessDay(day)) businessDays.push(day);

    expect(fixings.length).toBeGreaterThan(6000);
    expect(businessDays).toEqual(fixings);
  });
});
