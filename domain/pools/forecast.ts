import type { IsoDate } from '../dates';
import type { Decimal } from '../money';

/** What changes a pool as time passes, with the words for it. */
export const FORECAST_CAUSES = {
  redemptions: 'Securities are redeemed',
  coupons: 'Coupons are paid, and no longer count as accrued interest',
  accrual: 'Securities accrue interest',
  haircuts: 'Haircuts change',
  changeover: 'The euro replaces a currency, at its fixed rate',
  'maturing-claims': 'Credit claims mature',
  'expiring-ratings': 'Ratings of credit claims expire',
  instructions: 'Pending instructions settle',
  interest: 'Interest accrues on credit, deposits and cash',
  credit: 'Credit starts or matures',
  deposits: 'Fixed-term deposits start or mature',
  cash: 'Cash collateral is taken or returned',
} as const;
export type ForecastCause = keyof typeof FORECAST_CAUSES;

export interface Effect {
  cause: ForecastCause;
  /** On collateral less credit. */
  amount: Decimal;
  /** The security with the largest part in it, if any. */
  isin: string | null;
}

export interface Shortfall {
  businessDate: IsoDate;
  amount: Decimal;
  cause: ForecastCause | 'already-short';
  text: string;
}

/** The first day that lacks cover. Its cause is what takes the most from the pool on that day. */
export function firstShortfall(
  days: { businessDate: IsoDate; shortfall: Decimal; effects: Effect[]; waiting: Effect[] }[],
): Shortfall | null {
  const day = days.find(({ shortfall }) => shortfall.gt(0));
  if (!day) return null;
  const found = { businessDate: day.businessDate, amount: day.shortfall };
  const [worst] = [...day.effects, ...day.waiting]
    .filter(({ cause }) => cause !== 'cash')
    .sort((a, b) => a.amount.comparedTo(b.amount));
  if (!worst || day === days[0])
    return { ...found, cause: 'already-short', text: 'The pool is short already' };
  const text = FORECAST_CAUSES[worst.cause] + (worst.isin === null ? '' : `, above all ${worst.isin}`);
  return { ...found, cause: worst.cause, text };
}
