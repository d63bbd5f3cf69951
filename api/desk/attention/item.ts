import type { Services } from '../../../activities/ledger/services';
import type { Actor } from '../../../domain/access/scope';
import type { BusinessTime } from '../../../domain/day/business-time';
import { Decimal, formatEuro, inEuros } from '../../../domain/money';
import type { Repositories } from '../../../entities/repositories';
import { link } from '../links';
export const ATTENTION_KINDS = [
  'margin-call',
  'payment-waits',
  'decision',
  'failed-step',
  'payment-failed',
  'instruction-waits',
  'blocked',
  'approval',
  'debt',
  'election',
  'shortfall',
  'worthless-holdings',
  'stale-prices',
  'maturing',
  'tasks',
] as const;

export interface Item {
  kind: (typeof ATTENTION_KINDS)[number];
  text: string;
  due: Date | null;
  link: string;
  action: string;
  isUrgent: boolean;
}

/** Of one kind, so that an NCB's list stays one that a person can read. */
export const MOST_ITEMS = 20;

export interface Outlook {
  services: Services;
  db: Repositories;
  actor: Actor;
  time: BusinessTime;
  /** Of the pools that the user may read. */
  owners: string[];
  nameOf: (bic: string) => string;
}

export type Source = (outlook: Outlook) => Promise<Item[]>;

type Owned = Record<'pool' | 'counterparty', string>;

/** A bank knows whose its own pools are. */
export const poolInWords = ({ actor, nameOf }: Outlook, { pool, counterparty }: Owned): string =>
  counterparty === actor.party ? `Pool ${pool}` : `Pool ${pool} of ${nameOf(counterparty)}`;

/** The bank itself is led to the cheapest cover, and anybody else to the pool. */
export function toCover(
  { actor }: Outlook,
  { pool, counterparty }: Owned,
  keepFree: Decimal,
  tab = 'overview',
): Pick<Item, 'link' | 'action'> {
  return counterparty === actor.party
    ? {
        link: link`/pools/${pool}/optimise?keepFree=${formatEuro(keepFree)}`,
        action: 'Find the cheapest cover',
      }
    : { link: link`/pools/${pool}/${tab}`, action: 'Open the pool' };
}

export const euros = (amount: Decimal | string): string => `EUR ${inEuros(new Decimal(amount))}`;

export const counted = (count: number, one: string, many: string): string =>
  `${count} ${count === 1 ? one : many}`;
