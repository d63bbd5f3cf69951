import {
  code,
  type Column,
  date,
  decimal,
  flag,
  isin,
  mapped,
  mayBeEmpty,
  optional,
  percent,
  text,
} from '../tables/columns';
import { defineLayout } from '../tables/table';

/** The column that an ECB update file has beside those of its full list. */
export const CHANGE = optional(mapped('CHANGE', { N: 'upsert', U: 'upsert', D: 'delete' }));

/** The list also has codes for groups of countries, which name none. */
const RESIDENCE: Column<string | null> = {
  ...text('ISSUER_RESIDENCE'),
  about: 'a residence such as IRDE',
  read: (cell) => /^(?:IR)?([A-Z]{2})$/.exec(cell.toUpperCase())?.[1] ?? null,
};

export const ELIGIBLE_ASSETS = defineLayout({
  columns: {
    isin: isin(['ISIN_CODE', 'isin']),
    category: mapped('HAIRCUT_CATEGORY', { L1A: 'I', L1B: 'II', L1C: 'III', L1D: 'IV', L1E: 'V' }),
    // Codes are checked by shape only, because older lists hold retired ones.
    assetType: code('TYPE', /^AT\d\d$/, 'an asset type such as AT01'),
    currency: code('DENOMINATION', /^[A-Z]{3}$/, 'a currency code'),
    issuanceDate: optional(date('ISSUANCE_DATE')),
    maturityDate: date('MATURITY_DATE'),
    issuerCsd: code('ISSUER_CSD', /^CL[A-Z]{2}\d\d$/, 'an issuer CSD such as CLDE01'),
    couponType: mapped('COUPON_DEFINITION', { CD1: 'zero', CD2: 'floating', CD4: 'fixed' }),
    couponPercent: mayBeEmpty(decimal('COUPON_RATE (%)', { minimum: -100, maximum: 999, percent: true })),
    issuerName: text('ISSUER_NAME'),
    issuerGroup: code('ISSUER_GROUP', /^IG\d\d?$/, 'an issuer group such as IG3'),
    issuerCountry: optional(RESIDENCE),
    guarantorName: optional(text('GUARANTOR_NAME')),
    guarantorGroup: optional(code('GUARANTOR_GROUP', /^GG\d\d?$/, 'a guarantor group such as GG2')),
    haircutPercent: optional(percent('HAIRCUT')),
    ownUseHaircutPercent: optional(percent('HAIRCUT_OWN_USE')),
    ownUsable: optional(flag('POTENTIALLY_OWN_USABLE_COVERED_BOND')),
    hasClimateFactor: optional(flag('CLIMATE_FACTOR')),
    change: CHANGE,
  },
  key: (asset) => [asset.isin],
  published: { dates: 'day-first' },
});
