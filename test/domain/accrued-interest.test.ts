import fc from 'fast-check';
import { addDays } from '../../domain/dates';
import { Decimal, quotient } from '../../domain/money';
import { accruedInterest } from '../../domain/securities/accrued-interest';

const BOND = {
  couponType: 'fixed',
  issuanceDate: '2020-03-15',
  maturityDate: '2030-03-15',
  couponsPerYear: null,
  dayCount: null,
  firstCouponDate: null,
};

const accrued = (date, { coupon = 6, ...terms } = {}) =>
  quotient(accruedInterest({ ...BOND, couponPercent: new Decimal(coupon), ...terms }, date)).toNumber();

test('4.25% semi-annual from 2024-06-30 has accrued 0.692935 on 2024-08-29', () => {
  const terms = { coupon: '4.25', couponsPerYear: 2, issuanceDate: '2024-06-30', maturityDate: '2031-06-30' };
  expect(accrued('2024-08-29', terms).toFixed(6)).toBe('0.692935');
});

test.each([
  ['an annual coupon on the maturity day by default', '2022-05-14', {}, (6 * 60) / 365],
  ['a period with a leap day', '2024-03-14', {}, (6 * 365) / 366],
  ['nothing on a coupon date', '2023-03-15', {}, 0],
  ['nothing before issue', '2020-03-01', {}, 0],
  ['nothing on a zero coupon', '2022-05-14', { couponType: 'zero' }, 0],
  ['quarterly', '2022-07-15', { couponsPerYear: 4 }, (1.5 * 30) / 92],
  ['monthly', '2023-03-01', { couponsPerYear: 12 }, (0.5 * 14) / 28],
  ['ACT/360', '2022-05-14', { dayCount: 'ACT/360' }, (6 * 60) / 360],
  ['ACT/365F in a leap year', '2024-03-14', { dayCount: 'ACT/365F' }, 6],
  ['30E/360 to a 31st', '2022-05-31', { dayCount: '30E/360' }, (6 * 75) / 360],
  [
    'a 30th that February cuts short',
    '2023-03-10',
    { couponsPerYear: 2, maturityDate: '2030-08-30' },
    (3 * 10) / 183,
  ],
  ['month ends', '2023-09-10', { couponsPerYear: 2, maturityDate: '2030-02-28' }, (3 * 10) / 182],
  ['an annual coupon on 28 February of a leap year', '2024-02-28', { maturityDate: '2027-02-28' }, 0],
  ['a short first coupon', '2022-12-01', { issuanceDate: '2022-11-01' }, (6 * 30) / 365],
  [
    'a long first coupon, over two notional periods',
    '2023-04-14',
    { issuanceDate: '2023-01-14', firstCouponDate: '2024-03-15' },
    6 * (60 / 365 + 30 / 366),
  ],
  [
    'the period after a long first coupon',
    '2024-03-25',
    { issuanceDate: '2023-01-14', firstCouponDate: '2024-03-15' },
    (6 * 10) / 365,
  ],
  [
    'coupons that do not fall on the maturity day',
    '2022-06-11',
    { firstCouponDate: '2020-06-01' },
    (6 * 10) / 365,
  ],
])('%s', (_name, date, terms, expected) => {
  expect(accrued(date, terms)).toBeCloseTo(expected, 12);
});

test('under ICMA, accrued interest stays below one coupon, and rises daily until it is paid', () => {
  const day = (most) => fc.integer({ min: 0, max: most });
  const property = fc.property(
    fc.constantFrom(1, 2, 4, 12),
    day(800),
    day(3000),
    (couponsPerYear, shift, days) => {
      const terms = { couponsPerYear, maturityDate: addDays(BOND.maturityDate, shift) };
      const [today, tomorrow] = [days, days + 1].map((each) =>
        accrued(addDays(BOND.issuanceDate, each), terms),
      );
      return today >= 0 && today < 6 / couponsPerYear && (tomorrow > today || tomorrow === 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
