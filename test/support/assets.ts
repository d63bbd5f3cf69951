/** Zero coupon, no haircut and priced at 100, so a position is worth its nominal and sums are easy to check. */
export const PAR = 'DE000TEST001';

const DEFAULTS = {
  ISIN_CODE: PAR,
  HAIRCUT_CATEGORY: 'L1C',
  TYPE: 'AT01',
  DENOMINATION: 'EUR',
  ISSUANCE_DATE: '15/03/2020',
  MATURITY_DATE: '15/03/2030',
  ISSUER_CSD: 'CLDE01',
  'COUPON_RATE (%)': '0',
  ISSUER_NAME: 'Test Issuer',
  ISSUER_GROUP: 'IG3',
  GUARANTOR_NAME: '',
  COUPON_DEFINITION: 'CD1',
  HAIRCUT: '0',
  HAIRCUT_OWN_USE: '',
  POTENTIALLY_OWN_USABLE_COVERED_BOND: 'N',
};

export function assetList(assets) {
  const rows = assets.map((asset) => ({ ...DEFAULTS, ...asset }));
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join('\t')).join('\r\n');
}

let issued = 1;

/** Lists and prices an asset that no other test uses, and returns its ISIN. */
export async function newAsset(operator, fields = {}, price = '100') {
  const isin = fields.ISIN_CODE ?? `DE000TEST${String(++issued).padStart(3, '0')}`;
  await operator.feed('eligible-assets?list=test', assetList([{ CHANGE: 'N', ISIN_CODE: isin, ...fields }]));
  if (price !== null) await operator.feed('prices', `isin,date,clean_price\n${isin},2022-01-03,${price}`);
  return isin;
}
