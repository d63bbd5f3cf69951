import { Decimal } from '../../domain/money';
import { poolFigures } from '../../domain/pools/figures';

const EXAMPLE = {
  collateral: 100_000_000,
  credit: 60_013_250,
  frozen: 5_000_000,
  committed: 0,
  relativeLimitPercent: 90,
};
const NO_CEILINGS = { absoluteLimit: null, counterpartyMaximumLine: null, ncbMaximumLine: null };

test.each([
  [{}, { free: '24986750', creditLine: '24986750', marginCall: '0' }],
  [{ counterpartyMaximumLine: 20_000_000 }, { creditLine: '20000000' }],
  [{ counterpartyMaximumLine: 20_000_000, ncbMaximumLine: 15_000_000 }, { creditLine: '15000000' }],
  [{ counterpartyMaximumLine: 20_000_000, absoluteLimit: 70_000_000 }, { creditLine: '9986750' }],
  [{ absoluteLimit: 60_000_000 }, { creditLine: '0', marginCall: '0' }],
  [{ collateral: 70_000_000 }, { free: '-2013250', marginCall: '2013250', creditLine: '0' }],
  [{ collateral: '100.01' }, { usable: '90' }],
])('the worked example with %j gives %j', (changes, expected) => {
  const given = Object.fromEntries(
    Object.entries({ ...EXAMPLE, ...changes }).map(([name, value]) => [name, new Decimal(value)]),
  );
  expect(JSON.parse(JSON.stringify(poolFigures(given, { ...NO_CEILINGS, ...given })))).toMatchObject(
    expected,
  );
});
