import type { IsoDate } from '../dates';
import { Decimal, roundDownToCent, roundUpToCent, sum, ZERO } from '../money';
import type { KeyRates } from './key-rates';
import { interestFrom } from './operations';

export interface CashMovement {
  date: IsoDate;
  /** Positive when taken, negative when returned. */
  amount: Decimal;
  interestPaid: Decimal;
}

/** Cash earns the deposit facility rate for each night that it is held. */
export function cashInterestOn(date: IsoDate, movements: readonly CashMovement[], rates: KeyRates): Decimal {
  const earned = sum(
    movements.map((each) => each.amount.times(rates.overNights('depositFacility', each.date, date))),
  );
  return interestFrom(earned).minus(sum(movements.map((each) => each.interestPaid)));
}

/** Only the relative limit's share of the cash is usable, so more than the call is taken. */
export function cashToTake(marginCall: Decimal, relativeLimitPercent: Decimal): Decimal {
  return roundUpToCent(marginCall.times(100).div(relativeLimitPercent));
}

/** What a pool can spare. The principal goes first, and the interest with the last of it. */
export function cashToReturn(
  held: { cash: Decimal; cashInterest: Decimal; relativeLimitPercent: Decimal },
  free: Decimal,
): { principal: Decimal; interest: Decimal } {
  const spare = roundDownToCent(Decimal.max(ZERO, free).times(100).div(held.relativeLimitPercent));
  if (spare.gte(held.cash.plus(held.cashInterest)))
    return { principal: held.cash, interest: held.cashInterest };
  const principal = Decimal.min(spare, held.cash);
  return { principal, interest: spare.minus(principal) };
}
