export const POOL_USAGES = ['monetary-policy', 'contingency', 'other'] as const;
export type PoolUsage = (typeof POOL_USAGES)[number];

/** A contingency pool backs payments while the cash system is down, so it carries no currency risk. */
export function admitsSecurity(usage: PoolUsage, asset: { currency: string }): boolean {
  return usage !== 'contingency' || asset.currency === 'EUR';
}

/** Nor does it hold loans, which cannot be sold within the day, unless its NCB says so. */
export const admitsClaims = (usage: PoolUsage, inContingencyPools = false): boolean =>
  usage !== 'contingency' || inContingencyPools;
