import fc from 'fast-check';
import { cashToReturn, cashToTake } from '../../domain/credit/cash-collateral';
import { KeyRates } from '../../domain/credit/key-rates';
import { interestOn } from '../../domain/credit/operations';
import { Decimal } from '../../domain/money';
import { poolFigures } from '../../domain/pools/figures';

const d = (value) => (value === null ? null : new Decimal(value));
const RATES = new KeyRates([
  { effectiveDate: '2026-06-17', mro: d('2.40') },
  { effectiveDate: '2025-06-11', mro: d('2.15'), marginalLending: d('2.40') },
  { effectiveDate: '2026-09-16', mro: null, marginalLending: d('2.90') },
]);

test.each([
  ['mro', '11530000000', '2.15', 0, '2025-11-19', '2025-11-26', '4820180.56'],
  ['marginal-lending', '50000000', null, 0, '2026-12-24', '2026-12-28', '16111.11'],
  ['ltro', '100000000', null, 0, '2026-06-10', '2026-06-24', '88472.22'],
  ['ltro', '36000000', null, '-0.4', '2026-09-15', '2026-09-17', '4000.00'],
  ['ltro', '36000000', '-0.5', 0, '2026-06-10', '2026-06-12', '-1000.00'],
  ['mro', '180', '1', 0, '2026-06-10', '2026-06-11', '0.01'],
  ['mro', '179.99', '1', 0, '2026-06-10', '2026-06-11', '0.00'],
  ['mro', '1000000', '3', 0, '2026-06-10', '2026-06-10', '0.00'],
])(
  '%s of %s at %s plus %s from %s to %s costs %s',
  (type, principal, rate, spread, settlementDate, date, expected) => {
    expect(
      interestOn(
        { type, rate: d(rate), spread: d(spread), settlementDate },
        d(principal),
        date,
        RATES,
      ).toFixed(2),
    ).toBe(expected);
  },
);

test('a call of 2,013,250 at a relative limit of 90% takes 2,236,944.45', () => {
  expect(cashToTake(d(2_013_250), d(90)).toFixed(2)).toBe('2236944.45');
});

test('the cash taken always closes the call, and the cash returned never opens one', () => {
  const euro = fc.integer({ min: 0, max: 1e9 }).map((cents) => d(cents).div(100));
  const percent = fc.integer({ min: 1, max: 10_000 }).map((points) => d(points).div(100));
  const property = fc.property(
    euro,
    euro,
    euro,
    percent,
    (securities, cash, credit, relativeLimitPercent) => {
      const limits = {
        relativeLimitPercent,
        absoluteLimit: null,
        counterpartyMaximumLine: null,
        ncbMaximumLine: null,
      };
      const figuresWith = (more) =>
        poolFigures(
          { collateral: securities.plus(cash).plus(more), credit, frozen: d(0), committed: d(0) },
          limits,
        );
      const { free, marginCall } = figuresWith(0);
      const returned = cashToReturn({ cash, cashInterest: d(0), relativeLimitPercent }, free).principal;
      return figuresWith(cashToTake(marginCall, relativeLimitPercent).minus(returned)).free.gte(0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
