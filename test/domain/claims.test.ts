import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { ClaimValuer } from '../../domain/claims/valuation';
import { addDays } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { HaircutSchedules } from '../../domain/securities/haircuts';
import { describeWithShared, hasShared, shared } from '../support/shared';

const NO_LINKS = { riadCodes: new Set(), names: new Set() };

function valueOf({ today = '2024-03-15', percents = ['0.05'], outstanding = '1000000', ...terms }) {
  const claim = {
    currency: 'EUR',
    maturityDate: '2024-12-31',
    interestType: 'fixed',
    subordinated: false,
    governingLaw: 'DE',
    outstanding: new Decimal(outstanding),
    ...terms,
  };
  const obligors = percents.map((percent) => ({
    id: 'X',
    name: null,
    country: 'DE',
    riadCode: null,
    defaultProbabilityPercent: percent && new Decimal(percent),
  }));
  return new ClaimValuer(today, new HaircutSchedules(today), NO_LINKS).value(claim, obligors);
}

describeWithShared('beside the schedule as a table', () => {
  const cells = hasShared
    ? parse(shared('data/haircuts/credit_claims_2023-06-29.csv'), { columns: true })
    : [{}];
  test.each(cells)(
    'step $cqs, $interest, from $years_from_incl years: its first and its last day',
    (cell) => {
      const first =
        cell.years_from_incl === '0' ? '2024-03-16' : `${2024 + Number(cell.years_from_incl)}-03-15`;
      const last = `${2024 + Number(cell.years_to_excl || 99)}-03-14`;
      for (const maturityDate of [first, last]) {
        const { value } = valueOf({
          maturityDate,
          interestType: cell.interest,
          percents: [cell.cqs === '3' ? '0.2' : '0.05'],
        });
        expect(value.toNumber()).toBe(1_000_000 - 10_000 * Number(cell.haircut_pct));
      }
    },
  );
});

test.each([
  [['0'], '920000'],
  [['0.10'], '920000'],
  [['0.1000001'], '840000'],
  [['0.40'], '840000'],
  [['0.4000001'], '0'],
  [[null], '0'],
  [['5', '0.10'], '920000'],
  [[null, '0.40'], '840000'],
])('default probabilities of %j make a million worth %s', (percents, expected) => {
  expect(valueOf({ percents }).value.toFixed()).toBe(expected);
});

test('a value is rounded down to the cent', () => {
  expect(valueOf({ outstanding: '25000.01' }).value.toFixed()).toBe('23000');
});

test("a country's law counts from the day on which it joins the euro", () => {
  const codesOn = (today) => valueOf({ today, governingLaw: 'HR' }).refusals.map(({ rule }) => rule.code);
  expect([codesOn('2022-12-31'), codesOn('2023-01-01')]).toEqual([['K020'], []]);
});

test('no value changes before the day on which the claim is to be revalued', () => {
  const days = (max) => fc.integer({ min: 1, max });
  fc.assert(
    fc.property(days(1500), days(4000), (start, life) => {
      const today = addDays('2023-07-01', start);
      const maturityDate = addDays(today, life);
      const { value, revalueOn } = valueOf({ today, maturityDate });
      const eve = addDays(revalueOn, -1);
      expect(valueOf({ today: eve < today ? today : eve, maturityDate }).value).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});
