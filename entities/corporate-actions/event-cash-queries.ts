import type { Movement } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { Queries } from '../repository';

/** Of the event with the reference $1, or of all. Cash on an account that we do not know has no NCB. */
const OPEN = `
  SELECT ncb, id, reference, missing, abs(sum(amount)) AS amount FROM (
    SELECT movement ->> 'account' AS id, reference, 'cash' AS missing, (movement ->> 'cash')::numeric AS amount
    FROM event_job JOIN corporate_event ON corporate_event.id = event
    WHERE event_job.kind IN ('payout', 'claim', 'reversal') AND event_job.status = 'waiting' AND arrived IS NULL AND movement ->> 'currency' = 'EUR'
    UNION ALL SELECT external_account, reference, 'confirmation', amount FROM event_cash WHERE job IS NULL
  ) AS open LEFT JOIN external_account USING (id) WHERE amount <> 0 AND ($1::text IS NULL OR reference = $1) GROUP BY 1, 2, 3, 4`;

/** For a movement: a free booking of the right amount if there is one, or else the earliest of its sign. */
const BEST_FIT = `
  SELECT id FROM event_cash WHERE reference = $1 AND external_account = $2 AND job IS NULL AND sign(amount) = sign($3::numeric)
  ORDER BY amount <> $3, arrival LIMIT 1`;

/** What CLM has booked for corporate actions. */

export class EventCashQueries extends Queries {
  /** A booking that has come before has no second effect. */
  async add(bookings: object[], receivedOn: IsoDate): Promise<void> {
    await this.query(
      `INSERT INTO event_cash (id, reference, external_account, amount, received_on)
       SELECT *, $2 FROM json_to_recordset($1) AS booking (id text, reference text, "externalAccount" text, amount numeric)
       ON CONFLICT DO NOTHING`,
      [JSON.stringify(bookings), receivedOn],
    );
  }

  hasAnyFor(reference: string, { account, cash }: Movement): Promise<boolean> {
    return this.hasRows(BEST_FIT, [reference, account, cash]);
  }

  async takeFor(job: string, reference: string, { account, cash }: Movement): Promise<Decimal | null> {
    const [amount] = await this.column<string>(
      `WITH taken AS (UPDATE event_cash SET job = $4 WHERE id = (${BEST_FIT}) RETURNING amount) SELECT * FROM taken`,
      [reference, account, cash, job],
    );
    return amount === undefined ? null : new Decimal(amount);
  }

  async giveBack(job: string): Promise<void> {
    await this.query('UPDATE event_cash SET job = NULL WHERE job = $1', [job]);
  }

  /** Confirmations that lack their cash, and cash that lacks its confirmation. */
  unmatched(
    reference: string | null,
  ): Promise<(Record<'id' | 'reference' | 'missing' | 'amount', string> & { ncb: string | null })[]> {
    return this.query(OPEN, [reference]);
  }
}
