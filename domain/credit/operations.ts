import { daysBetween, type IsoDate } from '../dates';
import { Decimal, roundUpToCent } from '../money';
import type { KeyRates } from './key-rates';

export const OPEN_MARKET_TYPES = [
  'mro',
  'ltro',
  'fine-tuning',
  'structural',
  'foreign-currency',
  'fixed-term-deposit',
] as const;
export const OPERATION_TYPES = [
  ...OPEN_MARKET_TYPES,
  'marginal-lending',
  'automatic-marginal-lending',
] as const;
export type OperationType = (typeof OPERATION_TYPES)[number];

export const OPERATION_STATUSES = [
  'allotted',
  'outstanding',
  'repaid',
  'failed',
  'withdrawn',
  'reversed',
] as const;
export type OperationStatus = (typeof OPERATION_STATUSES)[number];

export interface OperationTerms {
  type: OperationType;
  /** Percent a year. Null follows the key rate, night by night. */
  rate: Decimal | null;
  spread: Decimal;
  settlementDate: IsoDate;
  /** Where interest runs from a later day: that of a late payment, or the one up to which it has been paid. */
  accruesFrom?: IsoDate | null;
}

export const isMarginalLending = (type: OperationType): boolean => type.endsWith('marginal-lending');

export function mayBeRepaidEarly(type: OperationType): boolean {
  return ['mro', 'ltro', 'fine-tuning', 'structural'].includes(type);
}

/** A deposit is money that the counterparty has lent, so it is collateral. Everything else is credit. */
export const bookOf = (type: OperationType): 'credit' | 'deposits' =>
  type === 'fixed-term-deposit' ? 'deposits' : 'credit';

/** ACT/360, from an amount times the percentages of its nights. This is the only rounding. */
export function interestFrom(amountTimesRates: Decimal): Decimal {
  return amountTimesRates.div(36_000).toDecimalPlaces(2, Decimal.ROUND_HALF_UP);
}

/** The interest on `principal` for the nights from settlement to `date`. It runs on past maturity until repaid. */
export function interestOn(
  terms: OperationTerms,
  principal: Decimal,
  date: IsoDate,
  rates: KeyRates,
): Decimal {
  const { type, rate, spread } = terms;
  const from = terms.accruesFrom ?? terms.settlementDate;
  const nights = Math.max(0, daysBetween(from, date));
  const base =
    rate?.times(nights) ?? rates.overNights(isMarginalLending(type) ? 'marginalLending' : 'mro', from, date);
  return interestFrom(principal.times(base.plus(spread.times(nights))));
}

/** Rounded up, as collateral is rounded down: both in the central bank's favour. */
export const euroValueOf = (amount: Decimal, exchangeRate: Decimal): Decimal =>
  roundUpToCent(amount.div(exchangeRate));
