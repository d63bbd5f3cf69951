import fc from 'fast-check';
import { shareTax } from '../../domain/corporate-actions/tax';
import { berlinTimestamp } from '../../domain/dates';
import { plannedTimeOf } from '../../domain/day/events';
import { Decimal, sum } from '../../domain/money';
import { dailyPenalty } from '../../domain/securities/penalties';

const holder = (gross, percent = null) => ({
  gross: new Decimal(gross),
  percent: percent === null ? null : new Decimal(percent),
});
function shared(withheld, ...holders) {
  const { taxes, atOddsWith } = shareTax(new Decimal(withheld), holders, 2);
  return [...taxes.map((tax) => tax.toFixed(2)), ...(atOddsWith ? [`not ${atOddsWith.toFixed(2)}`] : [])];
}

test.each([
  [
    'each bears its rate',
    '97750',
    [holder(500000, 0), holder(300000, 15), holder(200000, '26.375')],
    ['0.00', '45000.00', '52750.00'],
  ],
  [
    'the others share the rest like the gross',
    '55',
    [holder(100, 15), holder(100), holder(300)],
    ['15.00', '10.00', '30.00'],
  ],
  ['the CSD has rounded once', '0.01', [holder('0.05', 10), holder('0.05', 10)], ['0.01', '0.00']],
  ['nothing is withheld, whatever the rates', '0', [holder(100, 15)], ['0.00']],
  ['the rates come to less', '60', [holder(100, 0), holder(100, 15)], ['30.00', '30.00', 'not 15.00']],
  ['the rates come to more', '10', [holder(100, 15), holder(100)], ['5.00', '5.00', 'not 15.00']],
])('tax: %s', (_, withheld, holders, expected) => {
  expect(shared(withheld, ...holders)).toEqual(expected);
});

test("the holders' taxes add up to the CSD's, whatever the rates", () => {
  const holders = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 1e9 }), fc.option(fc.integer({ min: 0, max: 50000 }))),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(holders, fc.integer({ min: 0, max: 100 }), (given, percent) => {
      const all = given.map(([cents, rate]) => holder(cents / 100, rate === null ? null : rate / 1000));
      const withheld = sum(all.map(({ gross }) => gross))
        .times(percent)
        .div(100)
        .toDecimalPlaces(2);
      const { taxes } = shareTax(withheld, all, 2);
      expect(sum(taxes).toFixed()).toBe(withheld.toFixed());
      expect(taxes.every((tax, index) => tax.gte(0) && tax.lte(all[index].gross))).toBe(true);
    }),
    { seed: 19 },
  );
});

test.each([
  ['IG2', null, 1, '98.50'],
  ['IG3', 'GG2', 1, '98.50'],
  ['IG3', null, 1, '197.00'],
  ['IG2', null, 1.25, '78.80'],
])(
  'a day on 10,000,000 at 98.50 of group %s, guaranteed by %s, at %s a euro costs %s',
  (issuerGroup, guarantorGroup, rate, expected) => {
    const market = {
      asset: { issuerGroup, guarantorGroup },
      price: { cleanPrice: new Decimal('98.5') },
      exchangeRate: new Decimal(rate),
    };
    expect(dailyPenalty(new Decimal(1e7), market).toFixed(2)).toBe(expected);
  },
);

test.each([
  ['operations-cut-off', '2026-02-10', '2026-02-10T18:00'],
  ['marginal-lending-cut-off', '2026-02-10', '2026-02-10T18:30'],
  ['end-of-day', '2026-02-10', '2026-02-10T18:55'],
  ['start-of-day', '2026-02-11', '2026-02-10T19:00'],
  ['settlement', '2026-02-11', '2026-02-10T19:15'],
  ['settlement', '2026-02-10', '2026-02-09T19:00'],
])('when a reserve period ends on 10 February, %s of %s is at %s', (name, date, expected) => {
  expect(berlinTimestamp(plannedTimeOf(name, date, ['2026-02-10'])).slice(0, 16)).toBe(expected);
});
