import { CENT, Decimal, sum, ZERO } from '../money';

/** One triparty transaction: securities that an agent keeps for the NCB, to cover an amount that the bank has named. */
export interface DealFigures {
  /** The amount, as the agent last reported it. */
  exposure: Decimal;
  /** The same, without increases that came during a block. */
  admitted: Decimal;
  /** What the securities are worth. See `worthOf`. */
  held: Decimal;
  /** What will remain after a decrease that is under way. */
  ceiling: Decimal | null;
  /** The NCB has taken it after a default. */
  isRealised: boolean;
}

export function valueOfDeal({ admitted, held, ceiling, isRealised }: DealFigures): Decimal {
  return isRealised ? ZERO : Decimal.min(admitted, held, ceiling ?? admitted);
}

/** One security of a deal, with our value of it now and when the agent listed it. */
export interface Stock {
  isin: string;
  quantity: string;
  value: string;
  listedValue: string;
}

const shareOf = (amount: Decimal, part: Decimal | string, whole: Decimal | string): Decimal =>
  amount.times(part).times(100).divToInt(whole).times(CENT);

/**
 * The last known stocks at today's values. After a flow, only the agent's word says how much there is, and nothing
 * says which securities came or went. So no gain counts, what has stayed is taken to be what has fallen most, and
 * what has been added falls like the stocks as a whole.
 */
export function worthOf(stocks: Stock[], afterFlow: Decimal | null): Decimal {
  if (afterFlow === null) return sum(stocks.map(({ value }) => new Decimal(value)));
  const fallen = stocks.filter(({ value, listedValue }) => new Decimal(value).lt(listedValue));
  if (fallen.length === 0) return afterFlow;

  const listed = sum(stocks.map(({ listedValue }) => new Decimal(listedValue)));
  const loss = sum(fallen.map(({ value, listedValue }) => new Decimal(listedValue).minus(value)));
  const stayed = Decimal.min(afterFlow, listed);
  const atWorstRate = fallen
    .map(({ value, listedValue }) => shareOf(stayed, value, listedValue))
    .reduce((lowest, each) => Decimal.min(lowest, each));
  return Decimal.max(stayed.minus(loss), atWorstRate).plus(
    shareOf(afterFlow.minus(stayed), listed.minus(loss), listed),
  );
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
