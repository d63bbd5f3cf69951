import { parse } from 'csv-parse/sync';
import { Decimal } from '../../domain/money';
import { DEFAULT_TERMS } from '../../domain/securities/asset';
import { closeLinkOf, comparableName } from '../../domain/securities/close-links';
import { HaircutSchedules } from '../../domain/securities/haircuts';
import { valuePosition } from '../../domain/securities/valuation';
import { describeWithShared, shared } from '../support/shared';

const d = (value) => new Decimal(value);
const DATE = '2022-12-29';

const BOND = {
  ...DEFAULT_TERMS,
  eligible: true,
  category: 'III',
  currency: 'EUR',
  couponType: 'fixed',
  couponPercent: d('0.95'),
  issuanceDate: '2016-10-19',
  maturityDate: '2028-10-19',
  haircutPercent: d('16.7'),
  issuerName: 'Société Exemple S.A.',
  issuerGroup: 'IG3',
  guarantorName: null,
  ownUsable: false,
};
const PRICE = { date: DATE, cleanPrice: d(85), accrued: null, poolFactor: null, theoretical: false };

function valuation({ nominal = 10_000_000, asset, price, ...market } = {}) {
  return valuePosition(d(nominal), {
    date: DATE,
    asset: { ...BOND, ...asset },
    price: price === null ? undefined : { ...PRICE, ...price },
    exchangeRate: d(1),
    closeLink: 'none',
    schedules: new HaircutSchedules(DATE),
    ...market,
  });
}
const valueOf = (changes) => valuation(changes).value.toFixed(2);

describe('the value of a position', () => {
  test('is 7,095,893.38 in the worked example, and keeps its inputs', () => {
    expect(valueOf()).toBe('7095893.38');
    expect(valuation().record.inputs).toMatchObject({
      cleanPrice: '85',
      accrued: '0.1847945205',
      haircutPercent: '16.7',
    });
  });

  test('uses every factor of the formula', () => {
    // 10,000,000 x 0.5 x (85 + 1) / 100 x (1 - 0.035) x (1 - 0.2) x 0.9 / 1.25
    const asset = { haircutPercent: d(20), climateFactor: d('0.9') };
    const price = { accrued: d(1), poolFactor: d('0.5'), theoretical: true };
    expect(valueOf({ asset, price, exchangeRate: d('1.25') })).toBe('2390112.00');
  });

  test('loses no cent where the exact result is a whole one', () => {
    // 3,650,000 x (85 + 0.95 x 71/365) / 100 = 3,102,500 + 6,745
    expect(valueOf({ nominal: 3_650_000, asset: { haircutPercent: d(0) } })).toBe('3109245.00');
  });

  test('is exact for 18 digits, and rounded down', () => {
    const asset = { couponType: 'zero', haircutPercent: d('0.5') };
    expect(valueOf({ nominal: '999999999999999999', asset, price: { cleanPrice: d(100) } })).toBe(
      '994999999999999999.00',
    );
  });

  test("takes accrued interest from the terms when the feed's row is of an earlier day", () => {
    expect(valueOf({ price: { date: '2022-12-28', accrued: d(5) } })).toBe('7095893.38');
  });

  test('takes the own-use haircut for an own-used covered bond only', () => {
    const asset = { couponType: 'zero', haircutPercent: d(2), ownUseHaircutPercent: d(10) };
    expect([valueOf({ asset }), valueOf({ asset, closeLink: 'own-use' })]).toEqual([
      '8330000.00',
      '7650000.00',
    ]);
  });

  test.each([
    ['not-eligible', { asset: { eligible: false } }],
    ['matured', { asset: { maturityDate: DATE } }],
    ['close-link', { closeLink: 'forbidden' }],
    ['no-price', { price: null }],
    ['no-exchange-rate', { exchangeRate: undefined }],
  ])('is zero, and says why: %s', (reason, changes) => {
    expect([valueOf(changes), valuation(changes).record.zeroBecause]).toEqual(['0.00', reason]);
  });
});

describe('the haircut schedule', () => {
  const haircut = (date, asset) =>
    new HaircutSchedules(date).haircutPercent({ ...BOND, creditQualityStep: 1, ...asset }).toNumber();

  test.each([
    ['a day short of three years', DATE, { maturityDate: '2025-12-28' }, 1.8],
    ['exactly three years', DATE, { maturityDate: '2025-12-29' }, 2.7],
    ['an unknown credit quality', DATE, { creditQualityStep: null }, 16.7],
    ['dollars', DATE, { currency: 'USD' }, 19.4],
    ['yen', DATE, { currency: 'JPY' }, 29],
    ['the last day of a schedule', '2023-06-28', {}, 4.1],
    ['the first day of the next', '2023-06-29', {}, 4.5],
    ['a date before the earliest', '2021-01-04', {}, 5.4],
    ['asset-backed securities', DATE, { category: 'V' }, 9],
  ])('%s', (_name, date, asset, expected) => {
    expect(haircut(date, asset)).toBe(expected);
  });

  describeWithShared("on the ECB's list of 29 December 2022", () => {
    test('reproduces the haircut of all 831 rows that are not asset-backed, in one of the two bands', () => {
      const rows = parse(shared('data/eligible-assets/ea_221229_utf8.csv'), { columns: true, bom: true });
      const notAssetBacked = rows.filter((row) => row.HAIRCUT_CATEGORY !== 'L1E');
      const misses = notAssetBacked.filter((row) => {
        const asset = {
          category: { L1A: 'I', L1B: 'II', L1C: 'III', L1D: 'IV' }[row.HAIRCUT_CATEGORY],
          couponType: { CD1: 'zero', CD2: 'floating', CD4: 'fixed' }[row.COUPON_DEFINITION],
          maturityDate: row.MATURITY_DATE.split('/').reverse().join('-'),
          currency: row.DENOMINATION,
        };
        return ![1, 3].some(
          (creditQualityStep) => haircut(DATE, { ...asset, creditQualityStep }) === Number(row.HAIRCUT),
        );
      });
      expect([notAssetBacked.length, misses]).toEqual([831, []]);
    });
  });
});

test.each([
  ['an unrelated issuer', { issuerName: 'Other' }, 'none'],
  ['a linked issuer, however its name is spelled', {}, 'forbidden'],
  ['an issuer linked by RIAD code', { issuerName: 'Other', issuerRiad: 'FR1' }, 'forbidden'],
  ['a linked guarantor', { issuerName: 'Other', guarantorName: 'Societe Exemple SA' }, 'forbidden'],
  ['an own-usable covered bond', { ownUsable: true }, 'own-use'],
  ['a public-sector issuer', { issuerGroup: 'IG5' }, 'none'],
])('close links: %s', (_name, asset, expected) => {
  const linked = { riadCodes: new Set(['FR1']), names: new Set([comparableName('SOCIETE EXEMPLE SA')]) };
  expect(closeLinkOf({ ...BOND, ...asset }, linked)).toBe(expected);
});
