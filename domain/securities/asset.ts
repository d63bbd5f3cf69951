import type { IsoDate } from '../dates';
import type { Decimal } from '../money';

export const ISIN_PATTERN = /^[A-Z]{2}[A-Z0-9]{9}\d$/;

export const HAIRCUT_CATEGORIES = ['I', 'II', 'III', 'IV', 'V'] as const;
export type HaircutCategory = (typeof HAIRCUT_CATEGORIES)[number];

export const COUPON_TYPES = ['fixed', 'zero', 'floating'] as const;
export type CouponType = (typeof COUPON_TYPES)[number];

export const DAY_COUNTS = ['ACT/ACT ICMA', 'ACT/360', 'ACT/365F', '30E/360'] as const;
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
  guarantorName: string | null;
  guarantorGroup: string | null;
  haircutPercent: Decimal | null;
  ownUseHaircutPercent: Decimal | null;
  ownUsable: boolean;
}

/** What the list does not say. Null means the default. */
export interface AssetTerms {
  couponsPerYear: number | null;
  dayCount: DayCount | null;
  firstCouponDate: IsoDate | null;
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

export const hasMatured = (asset: ListedAsset, date: IsoDate): boolean => asset.maturityDate <= date;
