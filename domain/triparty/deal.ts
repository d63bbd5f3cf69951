import { Decimal } from '../money';

/** One triparty transaction: securities that an agent keeps for the NCB, to cover an amount that the bank has named. */
export interface DealFigures {
  /** The amount, as the agent last reported it. */
  exposure: Decimal;
  /** The same, without increases that came during a block. */
  admitted: Decimal;
  /** What the securities are worth: by the agent's word after a flow, and by our prices after its report of stocks. */
  held: Decimal;
  /** What will remain after a decrease that is under way. */
  ceiling: Decimal | null;
}

export function valueOfDeal({ admitted, held, ceiling }: DealFigures): Decimal {
  return Decimal.min(admitted, held, ceiling ?? admitted);
}

/** The agent works with rounded values, so it may be off by a hundredth of a percent. */
export const isOvervalued = (theirs: Decimal, ours: Decimal): boolean => theirs.gt(ours.times('1.0001'));

export const OPEN_DECREASE_STATUSES = [
  'received',
  'awaiting-decision',
  'awaiting-cover',
  'awaiting-credit-line',
  'approved',
] as const;
export const DECREASE_STATUSES = [...OPEN_DECREASE_STATUSES, 'settled', 'rejected', 'cancelled'] as const;
export type DecreaseStatus = (typeof DECREASE_STATUSES)[number];

/** The agent releases securities for the whole decrease, so whatever they lack now they will still lack afterwards. */
export function ceilingFor({ exposure, held }: DealFigures, newAmount: Decimal): Decimal {
  return Decimal.max(0, newAmount.minus(Decimal.max(0, exposure.minus(held))));
}
