import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { accruedOn, hasSchedule } from '../../audit/coupons';
import { CHANGEOVERS, irrevocableRate } from '../../domain/currencies';
import { addDays } from '../../domain/dates';
import { Decimal, quotient } from '../../domain/money';
import { accruedInterest, couponsBetween } from '../../domain/securities/accrued-interest';
import { DEFAULT_TERMS } from '../../domain/securities/asset';
import { HaircutSchedules } from '../../domain/securities/haircuts';
import { conflictOf, odditiesOf } from '../../domain/securities/term-conflicts';
import { valuePosition } from '../../domain/securities/valuation';
import { readExchangeRates } from '../../messages/reference-data/exchange-rates';
import { ASSET_TERMS } from '../../messages/reference-data/market-data';
import { readTable } from '../../messages/tables/table';
import { dueEventsOf, termsOf } from '../../simulators/csd-terms';
import { describeWithShared, shared } from '../support/shared';

const BOND = {
  ...DEFAULT_TERMS,
  isin: 'XS00BAD00043',
  eligible: true,
  category: 'III',
  currency: 'EUR',
  couponType: 'fixed',
  couponPercent: new Decimal(4),
  issuanceDate: '2012-01-04',
  maturityDate: '2032-01-04',
  haircutPercent: new Decimal(0),
  hasClimateFactor: false,
};

const asRow = (terms) =>
  Object.fromEntries(
    Object.entries({ ...terms, couponPercent: terms.couponPercent.toFixed() }).map(([name, value]) => [
      name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      value,
    ]),
  );

/** By the valuation, and by the audit. */
function expectAccrued(changes, date, expected) {
  const terms = { ...BOND, ...changes };
  expect(quotient(accruedInterest(terms, date)).toNumber()).toBeCloseTo(expected, 8);
  const row = asRow(terms);
  const { numerator, denominator } = hasSchedule(row)
    ? accruedOn(row, date)
    : { numerator: 0, denominator: 1 };
  expect(Number(numerator) / Number(denominator)).toBeCloseTo(expected, 8);
}

// The figures are those of FixedRateBond.accruedAmount in QuantLib 1.44 (quantlib.org), with unadjusted dates and TARGET's
// calendar for the ex-coupon period. Where end_of_month is no, 30U/360 was computed as its Bond Basis.
test.each(parse(readFileSync(join(__dirname, 'quantlib-accrued.csv')), { columns: true }))(
  'as in QuantLib, $day_count until $maturity_date has accrued $accrued on $date',
  (row) => {
    const terms = {
      dayCount: row.day_count,
      couponPercent: new Decimal(row.coupon_percent),
      couponsPerYear: Number(row.coupons_per_year),
      issuanceDate: row.issuance_date,
      firstCouponDate: row.first_coupon_date,
      lastRegularCouponDate: row.last_regular_coupon_date || null,
      maturityDate: row.maturity_date,
      endOfMonth: row.end_of_month === 'yes',
      exCouponBusinessDays: Number(row.ex_coupon_business_days),
    };
    expectAccrued(terms, row.date, Number(row.accrued));
  },
);

const GOING_EX = { couponsPerYear: 2, exCouponBusinessDays: 7 };
const FEBRUARY = { couponsPerYear: 2, maturityDate: '2027-02-28' };

test.each([
  ['the record date still has the coupon', GOING_EX, '2022-12-22', (2 * 171) / 184],
  ['seven business days before it, Boxing Day aside, it is gone', GOING_EX, '2022-12-23', (-2 * 12) / 184],
  ['the next period begins at zero', GOING_EX, '2023-01-04', 0],
  [
    'a last period that is shorter than the ex-coupon period is without its coupon throughout',
    { ...GOING_EX, lastRegularCouponDate: '2032-01-04', maturityDate: '2032-01-08' },
    '2032-01-04',
    (-2 * 4) / 182,
  ],
  ['annual month ends', { maturityDate: '2027-02-28', endOfMonth: true }, '2024-02-28', (4 * 365) / 366],
  ["US 30/360 from February's end", { ...FEBRUARY, dayCount: '30U/360' }, '2023-03-31', (4 * 30) / 360],
  ['Bond Basis from there', { ...FEBRUARY, dayCount: '30/360 Bond Basis' }, '2023-03-31', (4 * 33) / 360],
  [
    'US 30/360 off month ends',
    { ...FEBRUARY, dayCount: '30U/360', endOfMonth: false },
    '2023-03-28',
    (4 * 30) / 360,
  ],
  ['a floater without terms', { couponType: 'floating', dayCount: 'ACT/360' }, '2022-12-29', 0],
  ['a floater with terms', { couponType: 'floating', couponsPerYear: 4 }, '2022-12-29', 86 / 92],
])('%s', (_name, terms, date, expected) => {
  expectAccrued(terms, date, expected);
});

test('a long last coupon is paid once, at maturity', () => {
  const terms = { ...BOND, lastRegularCouponDate: '2021-11-15', maturityDate: '2023-02-15' };
  expect(
    couponsBetween(terms, '2021-01-01', '2030-01-01').map(({ date, percent }) => [
      date,
      quotient(percent).toNumber(),
    ]),
  ).toEqual([
    ['2021-11-15', 4],
    ['2023-02-15', expect.closeTo(4 * (1 + 92 / 365), 10)],
  ]);
});

test.each([
  ['first-coupon-after-maturity', { firstCouponDate: '2033-01-04' }],
  ['last-regular-coupon-after-maturity', { lastRegularCouponDate: '2033-01-04' }],
  ['last-regular-coupon-before-issuance', { lastRegularCouponDate: '2011-01-04' }],
  [
    'last-regular-coupon-before-first',
    { firstCouponDate: '2014-01-04', lastRegularCouponDate: '2013-01-04' },
  ],
  ['coupon-dates-out-of-step', { firstCouponDate: '2013-01-04', lastRegularCouponDate: '2031-07-04' }],
  ['ex-coupon-too-long', { couponsPerYear: 12, exCouponBusinessDays: 16 }],
])('terms that cannot all be true accrue nothing: %s', (conflict, terms) => {
  expect(conflictOf({ ...BOND, ...terms })).toBe(conflict);
  expectAccrued(terms, '2022-12-29', 0);
});

test.each([
  [{ endOfMonth: true }, /end_of_month has no effect/],
  [{ firstCouponDate: '2012-01-04' }, /not after the issuance date/],
  [{ firstCouponDate: '2023-01-04' }, /first period longer than two/],
  [{ lastRegularCouponDate: '2021-01-04' }, /last period longer than two/],
  [{ couponType: 'zero', couponsPerYear: 2 }, /no coupon/],
])('%j is noted', (terms, note) => {
  expect([...odditiesOf({ ...BOND, ...terms })]).toEqual([expect.stringMatching(note)]);
});

describe('a valuation', () => {
  const date = '2022-12-29';
  const recordOf = (asset, price) =>
    valuePosition(new Decimal(100), {
      date,
      asset: { ...BOND, ...asset },
      price: { date, cleanPrice: new Decimal(100), accrued: null, poolFactor: null, ...price },
      exchangeRate: new Decimal(1),
      closeLink: 'none',
      schedules: new HaircutSchedules(date),
    }).record;
  const STATED = {
    couponsPerYear: 2,
    dayCount: 'ACT/360',
    exCouponBusinessDays: 0,
    climateFactor: new Decimal(1),
  };

  test.each([
    [{}, []],
    [DEFAULT_TERMS, ['coupons-per-year', 'day-count', 'ex-coupon-business-days', 'climate-factor']],
    [{ ...DEFAULT_TERMS, couponType: 'zero' }, ['climate-factor']],
    [{ maturityDate: '2031-06-30' }, ['end-of-month']],
    [{ maturityDate: '2031-12-31' }, []],
    [{ issuanceDate: '2022-06-01' }, ['first-coupon-date']],
    [{ firstCouponDate: '2012-07-04', maturityDate: '2023-02-15' }, ['last-regular-coupon-date']],
    [{ firstCouponDate: '2023-01-04', issuanceDate: null }, ['issuance-date']],
    [{ haircutPercent: null }, ['haircut', 'credit-quality-step']],
  ])('names the defaults that it relies on: %j', (terms, defaults) => {
    expect(recordOf({ ...STATED, ...terms }, { poolFactor: new Decimal(1) }).defaults).toEqual(defaults);
  });

  test('warns of quoted interest that has a coupon which the bond has lost', () => {
    const warningsAt = (accrued) => recordOf(GOING_EX, { accrued: new Decimal(accrued) }).warnings;
    expect([warningsAt('1.93'), warningsAt('-0.07')]).toEqual([['accrued-despite-ex-coupon'], undefined]);
  });
});

test('the CSD announces a coupon before its record date, and marks as euro', () => {
  const asset = { ...BOND, ...GOING_EX, currency: 'DEM' };
  expect(dueEventsOf(asset, new Decimal(1), '2022-12-13').map(termsOf)).toMatchObject([
    { recordDate: '2022-12-22', paymentDate: '2023-01-04', options: [{ movements: { paidIn: ['EUR'] } }] },
  ]);
});

describe('day_count', () => {
  const read = (cell) =>
    readTable(Buffer.from(`isin,day_count\nXS00BAD00019,${cell}\n`), ASSET_TERMS, {}).rows[0].values.dayCount;

  test.each([
    ['ACT/ACT ICMA', ['ACT/ACT', 'Actual/Actual (ICMA)', 'act/act isma']],
    ['ACT/ACT ISDA', ['ACT/ACT (ISDA)', 'Actual/Actual ISDA']],
    ['ACT/360', ['Actual/360', 'A/360', 'Act 360']],
    ['ACT/365F', ['ACT/365', 'Actual/365 (Fixed)']],
    ['30E/360', ['30e/360', 'Eurobond Basis', '30/360 ICMA']],
    ['30E/360 ISDA', ['30E/360 (ISDA)', '30/360 German']],
    ['30U/360', ['30/360', '30 / 360', '30/360 US', 'US 30/360']],
    ['30/360 Bond Basis', ['Bond Basis', '30/360 (Bond Basis)']],
  ])('%s goes by other names too', (name, spellings) => {
    expect([name, ...spellings].map(read)).toEqual([name, ...spellings].map(() => name));
  });

  test.each([
    ['30/360 ISDA', /ambiguous.*30\/360 Bond Basis, 30E\/360 ISDA/],
    ['Actual', /ambiguous.*ACT\/360/],
    ['30E+/360', /is none of/],
    ['ACT/365L', /is none of/],
  ])('%s is refused with the choices', (cell, cause) => {
    expect(() => read(cell)).toThrow(cause);
  });
});

test("N/A is a gap in the rates, and so is a currency that a day of the ECB's XML lacks. An empty cell is none", () => {
  const gapsIn = (text) => readExchangeRates(Buffer.from(text), {}).gaps;
  const gap = [{ currency: 'RUB', date: '2022-03-02' }];
  expect(gapsIn('Date,GBP,RUB,USD\n2022-03-02,,N/A,1.1106\n')).toEqual(gap);
  const day = (date, ...currencies) =>
    `<Cube time="${date}">${currencies.map((each) => `<Cube currency="${each}" rate="1.5"/>`).join('')}</Cube>`;
  expect(
    gapsIn(`<Envelope><Cube>${day('2022-03-02', 'USD')}${day('2022-03-01', 'USD', 'RUB')}</Cube></Envelope>`),
  ).toEqual(gap);
});

test('a fixed rate counts from its changeover', () => {
  expect(['2022-12-31', '2023-01-01'].map((date) => irrevocableRate('HRK', date)?.toFixed())).toEqual([
    undefined,
    '7.5345',
  ]);
});

describeWithShared("the ECB's history of rates", () => {
  test('ends for each currency on the eve of its changeover', () => {
    const { rates } = readExchangeRates(shared('data/rates/eurofxref-hist.zip'), {});
    for (const currency of ['BGN', 'CYP', 'EEK', 'HRK', 'LTL', 'LVL', 'MTL', 'SIT', 'SKK']) {
      const { date } = rates.find((each) => each.currency === currency);
      expect([currency, `${addDays(date, 3).slice(0, 7)}-01`]).toEqual([
        currency,
        CHANGEOVERS[currency].from,
      ]);
    }
  });
});
