import { Decimal } from '../money';
import type { ListedAsset } from './asset';
import { type Market, poolFactorOf } from './valuation';
/** For failing to settle, and for matching after the settlement date. */
export const PENALTY_TYPES = ['SEFP', 'LMFP'] as const;
export type PenaltyType = (typeof PENALTY_TYPES)[number];

export const PENALTY_REPORT_STATUSES = [
  'received',
  'passed-on',
  'awaiting-decision',
  'future-dated',
  'agreed',
  'collected',
  'rejected',
] as const;
export type PenaltyReportStatus = (typeof PENALTY_REPORT_STATUSES)[number];

/** Central banks, central and local governments, and supranational issuers, by the ECB's groups of issuers and guarantors. */
const SOVEREIGN = /^[IG]G[1256]$/;

export function penaltyBasisPoints({ issuerGroup, guarantorGroup }: ListedAsset): Decimal {
  return new Decimal(
    [issuerGroup, guarantorGroup].some((group) => SOVEREIGN.test(group ?? '')) ? '0.1' : '0.2',
  );
}

/** For one business day, in euro. Nothing without a price or an exchange rate. */
export function dailyPenalty(quantity: Decimal, market: Market): Decimal | undefined {
  const { asset, price, exchangeRate } = market;
  if (!price || !exchangeRate) return undefined;
  return quantity
    .times(poolFactorOf(market))
    .times(price.cleanPrice)
    .times(penaltyBasisPoints(asset))
    .div(exchangeRate.times(1_000_000))
    .toDecimalPlaces(2, Decimal.ROUND_HALF_UP);
}
