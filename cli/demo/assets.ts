import { addMonths, type IsoDate } from '../../domain/dates';

/** Invented, and all in euro, so that the demo world brings no exchange rates of its own. */
export const ISINS = {
  bund: 'DE000DEMO015',
  bill: 'DE000DEMO023',
  treasury: 'FR000DEMO034',
  region: 'IT000DEMO047',
  corporate: 'XS000DEMO056',
  alfaCovered: 'DE000DEMO064',
  cielSenior: 'FR000DEMO075',
};

// prettier-ignore
const ASSETS = [
  { isin: ISINS.bund, issuer: 'Demo Federal Republic', codes: 'IG2,L1A,AT01,CLDE01,CD4', coupon: '2.5', months: 86, price: '99.40', step: 1 },
  { isin: ISINS.bill, issuer: 'Demo Federal Republic', codes: 'IG2,L1A,AT03,CLDE01,CD1', coupon: '0', months: 8, price: '98.55', step: 1 },
  { isin: ISINS.treasury, issuer: 'Demo Treasury', codes: 'IG2,L1A,AT01,CLFR01,CD4', coupon: '3', months: 115, price: '101.20', step: 2 },
  { isin: ISINS.region, issuer: 'Demo Region', codes: 'IG5,L1B,AT01,CLIT01,CD4', coupon: '3.75', months: 51, price: '100.85', step: 3 },
  { isin: ISINS.corporate, issuer: 'Demo Energy', codes: 'IG3,L1C,AT02,CLBL01,CD4', coupon: '4.125', months: 40, price: '102.30', step: 3 },
  { isin: ISINS.alfaCovered, issuer: 'Alfa Bank', codes: 'IG4,L1B,AT10,CLDE01,CD4', coupon: '2.75', months: 65, price: '98.90', step: 1 },
  { isin: ISINS.cielSenior, issuer: 'Banque Ciel', codes: 'IG4,L1D,AT02,CLFR01,CD2', coupon: '3.1', months: 29, price: '100.05', step: 2 },
];

/** The feeds of the demo assets. Maturities count from `date`, so that the assets are alive on any start date. */
export function demoAssetFeeds(date: IsoDate): Record<'eligible-assets' | 'asset-terms' | 'prices', string> {
  const table = (header: string, row: (asset: (typeof ASSETS)[number]) => unknown[]): string =>
    [header, ...ASSETS.map((asset) => row(asset).join(','))].join('\n');
  return {
    'eligible-assets': table(
      'ISIN_CODE,ISSUER_NAME,ISSUER_GROUP,HAIRCUT_CATEGORY,TYPE,ISSUER_CSD,COUPON_DEFINITION,COUPON_RATE (%),' +
        'DENOMINATION,ISSUANCE_DATE,MATURITY_DATE,HAIRCUT_OWN_USE,POTENTIALLY_OWN_USABLE_COVERED_BOND',
      ({ isin, issuer, codes, coupon, months }) => [
        ...[isin, issuer, codes, coupon, 'EUR', addMonths(date, (months % 12) - 24), addMonths(date, months)],
        isin === ISINS.alfaCovered ? '11.2,Y' : ',N',
      ],
    ),
    'asset-terms': table('isin,credit_quality_step,minimum,multiple', ({ isin, step }) => [
      isin,
      step,
      1000,
      1000,
    ]),
    prices: table('isin,date,clean_price', ({ isin, price }) => [isin, date, price]),
  };
}
