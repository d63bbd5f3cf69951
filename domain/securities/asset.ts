import type { IsoDate } from '../dates';
import type { Decimal } from '../money';

export const ISIN_PATTERN = /^[A-Z]{2}[A-Z0-9]{9}\d$/;

export const HAIRCUT_CATEGORIES = ['I', 'II', 'III', 'IV', 'V'] as const;
export type HaircutCategory = (typeof HAIRCUT_CATEGORIES)[number];

export const COUPON_TYPES = ['fixed', 'zero', 'floating'] as const;
export type CouponType = (typeof COUPON_TYPES)[number];

export const DAY_COUNTS = [
  'ACT/ACT ICMA',
  'ACT/ACT ISDA',
  'ACT/360',
  'ACT/365F',
  '30E/360',
  '30E/360 ISDA',
  '30U/360',
  '30/360 Bond Basis',
] as const;
export type DayCount = (typeof DAY_COUNTS)[number];

/** A marketable asset as the ECB's list describes it. */
export interface ListedAsset {
  isin: string;
  category: HaircutCategory;
  assetType: string;
  currency: string;
  issuanceDate: IsoDate | null;
  maturityDate: IsoDate;
  issuerCsd: string;
  couponType: CouponType;
  couponPercent: Decimal;
  issuerName: string;
  issuerGroup: string;
  /** Where the list gives it. */
  issuerCountry?: string | null;
  guarantorName: string | null;
  guarantorGroup: string | null;
  haircutPercent: Decimal | null;
  ownUseHaircutPercent: Decimal | null;
  ownUsable: boolean;
  /** The list only says that one applies. The terms give it. */
  hasClimateFactor: boolean;
}

/** What the list does not say. Null means the default. */
export interface AssetTerms {
  couponsPerYear: number | null;
  dayCount: DayCount | null;
  firstCouponDate: IsoDate | null;
  /** From there the last period runs to maturity, however short or long. */
  lastRegularCouponDate: IsoDate | null;
  /** Whether a coupon date that ends its month makes all others end theirs. */
  endOfMonth: boolean | null;
  exCouponBusinessDays: number | null;
  minimum: Decimal | null;
  multiple: Decimal | null;
  creditQualityStep: number | null;
  climateFactor: Decimal | null;
  issuerRiad: string | null;
}

export const DEFAULT_TERMS: AssetTerms = {
  couponsPerYear: null,
  dayCount: null,
  firstCouponDate: null,
  lastRegularCouponDate: null,
  endOfMonth: null,
  exCouponBusinessDays: null,
  minimum: null,
  multiple: null,
  creditQualityStep: null,
  climateFactor: null,
  issuerRiad: null,
};

export interface Asset extends ListedAsset, AssetTerms {
  /** False once the asset has left the list. It stays known, so that it can be demobilised. */
  eligible: boolean;
}

export interface Price {
  date: IsoDate;
  cleanPrice: Decimal;
  accrued: Decimal | null;
  poolFactor: Decimal | null;
  theoretical: boolean;
}

export const lacksClimateFactor = (asset: ListedAsset & AssetTerms): boolean =>
  asset.hasClimateFactor && asset.climateFactor === null;

export const hasMatured = (asset: ListedAsset, date: IsoDate): boolean => asset.maturityDate <= date;

/** Without the list's word, the country that has numbered it. */
export const countryOfIssuer = ({
  isin,
  issuerCountry,
}: Pick<ListedAsset, 'isin' | 'issuerCountry'>): string => issuerCountry ?? isin.slice(0, 2);

/** As a desk says it: Demo Treasury 3% 2032. */
export const nameOfAsset = ({
  issuerName,
  couponPercent,
  maturityDate,
}: Pick<ListedAsset, 'issuerName' | 'couponPercent' | 'maturityDate'>): string =>
  `${issuerName} ${couponPercent.toFixed()}% ${maturityDate.slice(0, 4)}`;
