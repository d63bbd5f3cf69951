// Who and what is in each story. The assets accrue nothing, so their value is quantity, factor, price and haircut.
import { daysBetween, type IsoDate } from '../../domain/dates';
import type { Step } from '../../scenarios/read';
import { USUAL_START } from '../../scenarios/set-up';

export const BANKS = ['anna', 'bert', 'cleo'] as const;
export type BankName = (typeof BANKS)[number];

export const ASSETS = { bond: { haircut: '10' }, note: { haircut: '20' } };
export type AssetName = keyof typeof ASSETS;

export const DOLLARS_A_EURO = '1.25';

/** Those of the demo world on the first day. */
export const KEY_RATES = { deposit_facility: '2', mro: '2.15', marginal_lending: '2.4' };
export type KeyRate = keyof typeof KEY_RATES;

/** A triparty transaction for which the agent has no agreement. */
export const STRAY_DEAL = 'STRAY';

export const START = USUAL_START;

/** A date as a scenario writes it. */
export const written = (date: IsoDate): string =>
  date === START ? '$start' : `$start+${daysBetween(START, date)}`;

/** A step of a scenario, as it stands in the file. */
export type Line = Step['given'];

export interface Pool {
  id: string;
  bank: BankName;
  bic: string;
  /** The other is its contingency pool. */
  isMain: boolean;
}
