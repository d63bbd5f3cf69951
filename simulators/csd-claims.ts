import type { IsoDate } from '../domain/dates';
import { Decimal } from '../domain/money';
import { confirm, type CsdBooks, movementFor } from './csd-payments';
import type { CsdEvent } from './csd-terms';
export const CLAIM_TABLE =
  'CREATE TABLE IF NOT EXISTS claimed (event text NOT NULL, instruction text NOT NULL, quantity numeric NOT NULL);';

/** For each event that has paid only cash: what was matched and due by its record date, has settled since, and has no claim yet. */
const UNCLAIMED = `
  SELECT * FROM (
    SELECT terms, reference, account, direction,
      (SELECT sum(quantity) FROM simulator_t2s.part WHERE part.reference = late.reference AND part.date > record_date)
        - (SELECT coalesce(sum(quantity), 0) FROM claimed WHERE claimed.event = event.id AND instruction = reference) AS quantity
    FROM simulator_t2s.instruction late JOIN event ON terms ->> 'isin' = isin
    WHERE (ended_on IS NULL OR ended_on > date) AND takes_claims AND date <= record_date AND matched_on <= record_date
      AND event.status = 'paid' AND NOT is_reversed AND terms ->> 'participation' = 'MAND' AND (terms ->> 'redeemedPercent')::numeric = 0
    ORDER BY arrival
  ) AS claim WHERE quantity > 0`;

/** The proceeds follow the securities. A claim is paid without tax. */
export async function payMarketClaims(books: CsdBooks, today: IsoDate): Promise<void> {
  type Unclaimed = Record<'reference' | 'account' | 'direction' | 'quantity', string> & { terms: CsdEvent };
  for (const { terms, reference, account, direction, quantity } of await books.query<Unclaimed>(UNCLAIMED)) {
    await books.query('INSERT INTO claimed VALUES ($1, $2, $3)', [terms.id, reference, quantity]);
    const movement = movementFor(terms, account, quantity);
    const cash = new Decimal(movement.cash).times(direction === 'deliver' ? -1 : 1);
    if (!cash.isZero())
      await confirm(books, terms, { ...movement, cash: cash.toFixed(), claim: reference }, today);
  }
}
