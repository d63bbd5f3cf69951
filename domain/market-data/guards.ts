import type { IsoDate } from '../dates';
import { previousBusinessDay } from '../day/calendar';
import type { Decimal } from '../money';

export const GUARD_MODES = ['hold', 'warn'] as const;
export type GuardMode = (typeof GUARD_MODES)[number];

export const GUARDED_FEEDS = ['prices', 'fx-rates', 'eligible-assets'] as const;
export type GuardedFeedName = (typeof GUARDED_FEEDS)[number];

/** What the operator may set. */
export interface Guards {
  mode: GuardMode;
  priceMovePercent: Decimal;
  rateMovePercent: Decimal;
  listLossPercent: Decimal;
  /** In business days. */
  staleAfterDays: number;
  worthlessAfterDays: number;
  /** Berlin time, on each business date. */
  feedsDueAt: string;
}

/** A stale price or rate is marked. An expired one values nothing. */
export type Age = 'fresh' | 'stale' | 'expired';

export function businessDaysBefore(date: IsoDate, days: number): IsoDate {
  let day = date;
  for (let left = days; left > 0; left--) day = previousBusinessDay(day);
  return day;
}

/** Tells the age of a price or rate from its date. */
export function agesOn(
  today: IsoDate,
  guards: Pick<Guards, 'mode' | 'staleAfterDays' | 'worthlessAfterDays'>,
): (date: IsoDate) => Age {
  const freshFrom = businessDaysBefore(today, guards.staleAfterDays);
  const usableFrom = guards.mode === 'hold' ? businessDaysBefore(today, guards.worthlessAfterDays) : '';
  return (date) => (date < usableFrom ? 'expired' : date < freshFrom ? 'stale' : 'fresh');
}

export const movesMoreThan = (percent: Decimal, from: Decimal, to: Decimal): boolean =>
  to.minus(from).abs().times(100).gt(from.abs().times(percent));
