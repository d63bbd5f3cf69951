import { Decimal } from './money';
// Exact arithmetic in whole numbers, for the few formulas that run for every position each day. It is many times quicker than Decimal.

export type Ratio = readonly [numerator: bigint, denominator: bigint];

const POWERS_OF_TEN = Array.from({ length: 40 }, (_, exponent) => 10n ** BigInt(exponent));
const tenTo = (exponent: number): bigint => POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);

/** From a decimal without an exponent. */
export function ratioOf(decimal: string): Ratio {
  const point = decimal.indexOf('.');
  if (point < 0) return [BigInt(decimal), 1n];
  return [BigInt(decimal.slice(0, point) + decimal.slice(point + 1)), tenTo(decimal.length - point - 1)];
}

export const plus = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d + c * b, b * d];
export const over = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d, b * c];

export function product(...factors: Ratio[]): Ratio {
  let [numerator, denominator] = [1n, 1n];
  for (const factor of factors) {
    numerator *= factor[0];
    denominator *= factor[1];
  }
  return [numerator, denominator];
}

/** What is left of 1 after taking a percentage off. */
export const leftAfter = ([percent, scale]: Ratio): Ratio => [100n * scale - percent, 100n * scale];

/** Rounded towards zero. */
export const euroOfCents = ([numerator, denominator]: Ratio): Decimal =>
  new Decimal(`${numerator / denominator}e-2`);

/** Rounded half away from zero, without trailing zeros. */
export function toText([numerator, denominator]: Ratio, places: number): string {
  const size =
    ((numerator < 0n ? -numerator : numerator) * tenTo(places) * 2n + denominator) / (denominator * 2n);
  const digits = String(size).padStart(places + 1, '0');
  const text = `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, '');
  return numerator < 0n && size > 0n ? `-${text}` : text;
}
