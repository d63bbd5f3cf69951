import { addDays, addMonths, type IsoDate } from '../../domain/dates';
import { drawFor } from './chance';
const ASSETS_AN_ISSUER = 12;

/** All invented. Each is a name, a country, the list's codes, and the haircut of a short bond. */
// prettier-ignore
const ISSUERS: [name: string, country: string, codes: string, haircut: number][] = [
  ['Demo Harbour Lines', 'NL', 'IG3,L1C,AT02,CLNL01', 3],
  ...['Westmark:DE', 'Valmont:FR', 'Torrenia:IT', 'Almeda:ES', 'Zeeveld:NL', 'Hochtal:AT', 'Lumivaara:FI'].map(
    (each): [string, string, string, number] => [`Demo Republic of ${each.slice(0, -3)}`, each.slice(-2), `IG2,L1A,AT01,CL${each.slice(-2)}01`, 0.5]),
  ['Demo Region North', 'DE', 'IG5,L1B,AT01,CLDE01', 1], ['Demo Region South', 'IT', 'IG5,L1B,AT01,CLIT01', 1],
  ['Demo Coast Province', 'ES', 'IG5,L1B,AT01,CLES01', 1], ['Demo Development Fund', 'LU', 'IG6,L1B,AT02,CLLU01', 1],
  ['Demo Mortgage Bank', 'DE', 'IG4,L1B,AT10,CLDE01', 1], ['Demo Crédit Habitat', 'FR', 'IG4,L1B,AT10,CLFR01', 1],
  ['Demo Housing Bank', 'FI', 'IG4,L1B,AT10,CLFI01', 1], ['Demo Rail', 'FR', 'IG3,L1C,AT02,CLFR01', 2],
  ['Demo Telecom', 'ES', 'IG3,L1C,AT02,CLES01', 3], ['Demo Water', 'BE', 'IG3,L1C,AT02,CLBE01', 2],
  ['Demo Motors', 'DE', 'IG3,L1C,AT02,CLDE01', 3], ['Demo Chemicals', 'NL', 'IG3,L1C,AT02,CLNL01', 3],
  ['Demo Grid', 'IT', 'IG3,L1C,AT02,CLIT01', 2], ['Demo Foods', 'FR', 'IG3,L1C,AT02,CLFR01', 2],
  ['Demo Merchant Bank', 'AT', 'IG4,L1D,AT02,CLAT01', 8], ['Demo Savings Bank', 'ES', 'IG4,L1D,AT02,CLES01', 8],
  ['Demo Trade Bank', 'BE', 'IG4,L1D,AT02,CLBE01', 8],
];

export interface DemoAsset {
  isin: string;
  issuer: string;
  codes: string;
  coupon: number;
  months: number;
  haircut: number;
  /** One has none, so that there is something to attend to. */
  price: number | null;
}

/** Luhn's, over the digits that the letters stand for. */
function withCheckDigit(start: string): string {
  const digits = Array.from(
    start.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36))),
    Number,
  ).reverse();
  const total = digits.reduce(
    (all, digit, place) => all + (place % 2 === 1 ? digit : digit * 2 - (digit > 4 ? 9 : 0)),
    0,
  );
  return `${start}${(10 - (total % 10)) % 10}`;
}

export const LARGE_ASSETS: DemoAsset[] = ISSUERS.flatMap(([issuer, country, codes, haircut], number) =>
  Array.from({ length: ASSETS_AN_ISSUER }, (_, series): DemoAsset => {
    const index = number * ASSETS_AN_ISSUER + series;
    const months = 2 + series * 12 + Math.floor(drawFor('months', index) * 11);
    const coupon = 0.5 + Math.floor(drawFor('coupon', index) * 32) / 8;
    const price = Number((100 + (coupon - 2.6 - haircut / 8) * (months / 12) * 0.85).toFixed(2));
    const isin = withCheckDigit(`${country}00DEMO${100 + index}`);
    return {
      isin,
      issuer,
      codes,
      coupon,
      months,
      haircut: haircut + series / 2,
      price: index === 231 ? null : price,
    };
  }),
);

/** Its prices fall on the first day. */
export const isTroubled = ({ issuer }: DemoAsset): boolean => issuer === ISSUERS[0]?.[0];

export const tableOf = <Row>(header: string, rows: Row[], cellsOf: (row: Row) => unknown[]): string =>
  [header, ...rows.map((row) => cellsOf(row).join(','))].join('\n');

export function largeAssetFeeds(date: IsoDate): Record<'eligible-assets' | 'asset-terms' | 'prices', string> {
  return {
    'eligible-assets': tableOf(
      'ISIN_CODE,ISSUER_NAME,ISSUER_GROUP,HAIRCUT_CATEGORY,TYPE,ISSUER_CSD,COUPON_DEFINITION,COUPON_RATE (%),DENOMINATION,ISSUANCE_DATE,MATURITY_DATE,HAIRCUT',
      LARGE_ASSETS,
      ({ isin, issuer, codes, coupon, months, haircut }) => {
        const day = addDays(date, Math.floor(drawFor('day', isin) * 20));
        return [
          isin,
          issuer,
          codes,
          'CD4',
          coupon,
          'EUR',
          addMonths(day, (months % 12) - 24),
          addMonths(day, months),
          haircut,
        ];
      },
    ),
    'asset-terms': tableOf('isin,credit_quality_step,minimum,multiple', LARGE_ASSETS, ({ isin, codes }) => [
      isin,
      2,
      codes.startsWith('IG2') ? 1000 : 100_000,
      codes.startsWith('IG2') ? 1000 : 100_000,
    ]),
    prices: tableOf(
      'isin,date,clean_price',
      LARGE_ASSETS.filter(({ price }) => price !== null),
      ({ isin, price }) => [isin, date, price],
    ),
  };
}
