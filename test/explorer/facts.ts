// What has really happened, and what that leaves a pool with.
import type { IsoDate } from '../../domain/dates';
import { Decimal, sum, ZERO } from '../../domain/money';
import type { CsdEvent } from './books';

/** Securities that have come into a pool, or left it, by their effective date. */
export interface Movement {
  kind: 'movement';
  pool: string;
  isin: string;
  quantity: Decimal;
  date: IsoDate;
  instruction?: string;
}

/** Money that the bank is due, or owes if it is negative. */
export interface Due {
  kind: 'due';
  /** The ECMS hears of it as of a payout. */
  isByCsd?: true;
  pool: string;
  amount: Decimal;
}

/** The CSD has carried out an event, or taken it back. */
export interface Payout {
  kind: 'payout' | 'reversal';
  event: CsdEvent;
  date: IsoDate;
  /** By pool, where the event is voluntary. */
  elected: { pool: string; quantity: Decimal }[];
}

export type Fact = Movement | Due | Payout;

export interface Standing {
  /** What its events, fees and the NCB's decisions come to. */
  due: Decimal;
  movements: Movement[];
  factors: Map<string, string>;
  /** By event. */
  entitlements: Map<string, Decimal>;
}

export const heldOf = (movements: Movement[], isin: string, on = '9999'): Decimal =>
  sum(movements.filter((each) => each.isin === isin && each.date <= on).map(({ quantity }) => quantity));

/** Events come last, so a settlement that is reported late changes who was entitled. */
export function standingOf(pool: string, facts: Fact[]): Standing {
  const movements = facts.filter((fact) => fact.kind === 'movement').filter((fact) => fact.pool === pool);
  const dues = facts.filter((fact) => fact.kind === 'due').filter((fact) => fact.pool === pool);
  const standing: Standing = {
    due: sum(dues.map(({ amount }) => amount)),
    movements,
    factors: new Map(),
    entitlements: new Map(),
  };

  for (const { kind, event, date, elected } of facts.filter((fact) => 'event' in fact)) {
    const { isin, factors } = event;
    const entitled =
      event.participation === 'VOLU'
        ? sum(elected.filter((each) => each.pool === pool).map(({ quantity }) => quantity))
        : Decimal.max(ZERO, heldOf(movements, isin, event.recordDate));
    const part = (percent: string): Decimal => entitled.times(percent).div(kind === 'payout' ? 100 : -100);
    standing.entitlements.set(event.id, entitled);
    if (event.currency === 'EUR') standing.due = standing.due.plus(part(event.cashPercent));
    movements.push({ kind: 'movement', pool, isin, date, quantity: part(event.redeemedPercent).negated() });
    if (factors) standing.factors.set(isin, kind === 'payout' ? factors.next : factors.previous);
  }
  return standing;
}
