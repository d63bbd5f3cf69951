import fc from 'fast-check';
import { Decimal, quotient, sum } from '../../domain/money';
import { couponsBetween } from '../../domain/securities/accrued-interest';
import { split } from '../../domain/split';

test('parts add up to the total, and none is a cent or more from its exact share', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 1e9 }), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(fc.integer({ min: -1e11, max: 1e11 }), weights, (cents, given) => {
      const [total, shares] = [new Decimal(cents).div(100), given.map((each) => new Decimal(each))];
      const parts = split(total, shares, 2);
      expect(sum(parts).eq(total)).toBe(true);
      for (const [index, part] of parts.entries())
        expect(
          part
            .minus(total.times(shares[index]).div(sum(shares)))
            .abs()
            .lt('0.01'),
        ).toBe(true);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a short first coupon pays for its days, and the last falls on maturity', () => {
  const terms = {
    couponType: 'fixed',
    couponPercent: new Decimal('3.6'),
    issuanceDate: '2023-04-01',
    maturityDate: '2024-06-30',
    couponsPerYear: 2,
    dayCount: '30E/360',
    firstCouponDate: null,
  };
  const coupons = couponsBetween(terms, '2022-01-01', '2030-01-01').map(
    ({ date, percent }) => `${date} ${quotient(percent).toFixed()}`,
  );
  expect(coupons).toEqual(['2023-06-30 0.89', '2023-12-31 1.8', '2024-06-30 1.8']);
});
