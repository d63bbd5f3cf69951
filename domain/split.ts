import { Decimal, sum, ZERO } from './money';

/**
 * Shares out `total` by weight, so that the parts add up to it exactly. Each is first rounded towards zero. The
 * units left over go to the largest remainders, and among equal ones to the earliest.
 */
export function split(total: Decimal, weights: Decimal[], decimals: number): Decimal[] {
  const whole = sum(weights);
  if (total.isZero() || whole.isZero()) return weights.map(() => ZERO);
  const unit = new Decimal(10).pow(-Math.max(decimals, total.decimalPlaces()));
  const units = total.abs().div(unit);
  const shares = weights.map((weight) => ({
    units: units.times(weight).divToInt(whole),
    remainder: units.times(weight).mod(whole),
  }));
  const left = units.minus(sum(shares.map((share) => share.units))).toNumber();
  for (const share of shares.toSorted((a, b) => b.remainder.cmp(a.remainder)).slice(0, left))
    share.units = share.units.plus(1);
  return shares.map((share) => share.units.times(unit).times(total.lt(0) ? -1 : 1));
}
