import { Decimal, roundDownToCent, ZERO } from '../money';

export interface PoolTotals {
  collateral: Decimal;
  credit: Decimal;
  frozen: Decimal;
  /** The cover that payments on their way to CLM will use. */
  committed: Decimal;
}

export interface PoolLimits {
  relativeLimitPercent: Decimal;
  absoluteLimit: Decimal | null;
  counterpartyMaximumLine: Decimal | null;
  ncbMaximumLine: Decimal | null;
  /** By a block for credit, or an open realisation. */
  isLineClosed?: boolean;
}

export interface PoolFigures extends PoolTotals {
  usable: Decimal;
  /** Negative when the pool is short. */
  free: Decimal;
  marginCall: Decimal;
  creditLine: Decimal;
}

export function poolFigures(totals: PoolTotals, limits: PoolLimits): PoolFigures {
  const usable = roundDownToCent(totals.collateral.times(limits.relativeLimitPercent).div(100));
  const free = usable.minus(totals.credit).minus(totals.frozen).minus(totals.committed);
  const ceilings = [
    limits.counterpartyMaximumLine,
    limits.ncbMaximumLine,
    limits.isLineClosed ? ZERO : null,
    limits.absoluteLimit?.minus(totals.credit).minus(totals.committed) ?? null,
  ].filter((ceiling) => ceiling !== null);
  return {
    ...totals,
    usable,
    free,
    marginCall: free.lt(0) ? free.negated() : ZERO,
    creditLine: Decimal.max(ZERO, Decimal.min(free, ...ceilings)),
  };
}
