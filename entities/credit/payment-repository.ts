import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import type { Payment } from './payment';

export class PaymentRepository extends RowRepository<Payment> {
  /** Marks the earliest ready payment of each pool as sent, and returns these. */
  takeNextReady(pools: string[]): Promise<Payment[]> {
    return this.select(
      `WITH sent AS (
       UPDATE payment SET status = 'sent' WHERE id IN (
         SELECT DISTINCT ON (pool) id FROM payment WHERE pool = ANY($1) AND status = 'ready' ORDER BY pool, arrival
       ) RETURNING *
     ) SELECT * FROM sent`,
      [pools],
    );
  }

  /** Loans for overdrafts that the cash account did not have yet at the end of the date. */
  async lentForOverdraftsSince(pool: string, date: IsoDate): Promise<Decimal> {
    const [{ lent }] = await this.manager.query<[{ lent: string }]>(
      `SELECT coalesce(sum(amount), 0) AS lent FROM payment
       WHERE pool = $1 AND purpose = 'marginal-lending' AND legs -> 0 ->> 'operation' LIKE 'OVERDRAFT-%'
         AND (status IN ('ready', 'sent') OR status = 'settled' AND business_date > $2)`,
      [pool, date],
    );
    return new Decimal(lent);
  }

  hasRejected(pool: string, operation: string): Promise<boolean> {
    return this.hasRows("SELECT FROM payment WHERE pool = $1 AND status = 'rejected' AND legs @> $2", [
      pool,
      JSON.stringify([{ operation }]),
    ]);
  }

  /** Those of these pools with a leg for one of these operations. */
  settledFor(pools: string[], operations: string[]): Promise<Payment[]> {
    return this.select(
      `SELECT * FROM payment WHERE pool = ANY($1) AND status = 'settled' AND EXISTS (
         SELECT FROM jsonb_to_recordset(legs) AS leg (operation text) WHERE leg.operation = ANY($2)
       )`,
      [pools, operations],
    );
  }
}
