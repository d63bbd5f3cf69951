import { Decimal } from '../money';
import type { InterestType } from './claim';
/** For default probabilities up to its own, and above those of the next lower cell. A null type stands for both. */
export interface AdditionalCell {
  upToPercent: Decimal;
  interestType: InterestType | null;
  yearsFrom: number;
  yearsTo: number | null;
  percent: Decimal;
}

/** What an NCB admits beyond the Eurosystem's limit. */
export interface AdditionalClaims {
  upToPercent: Decimal;
  cells: AdditionalCell[];
}

export const coversClaim = (cell: AdditionalCell, type: InterestType, years: number): boolean =>
  (cell.interestType ?? type) === type && cell.yearsFrom <= years && years < (cell.yearsTo ?? Infinity);

/** Nothing for a probability that the NCB does not admit, or has no haircut for. */
export function additionalHaircut(
  { upToPercent, cells }: AdditionalClaims,
  probability: Decimal,
  type: InterestType,
  years: number,
): Decimal | undefined {
  if (probability.gt(upToPercent)) return undefined;
  const [tightest] = cells
    .filter((cell) => probability.lte(cell.upToPercent) && coversClaim(cell, type, years))
    .sort((a, b) => a.upToPercent.cmp(b.upToPercent));
  return tightest?.percent;
}
