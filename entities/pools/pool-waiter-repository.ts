import { RowRepository } from '../repository';
import type { PoolWaiter } from './pool-waiter';

export class PoolWaiterRepository extends RowRepository<PoolWaiter> {
  /** All that wait for cover in these pools get another try. */
  async makeDue(pools: string[]): Promise<void> {
    await this.query(
      "UPDATE pool_waiter SET due = true WHERE pool = ANY($1) AND waits_for = 'cover' AND NOT due",
      [pools],
    );
  }

  /** Those whose line is `answered`, which stop waiting, and the first that is due in each pool that has `moved`. */
  takeThoseToWake({ answered, moved }: Record<'answered' | 'moved', string[]>): Promise<PoolWaiter[]> {
    return this.select(
      `WITH answered AS (DELETE FROM pool_waiter WHERE pool = ANY($1) AND waits_for = 'credit-line' RETURNING *)
       SELECT * FROM answered
       UNION ALL (SELECT DISTINCT ON (pool) * FROM pool_waiter WHERE pool = ANY($2) AND due ORDER BY pool, arrival)`,
      [answered, moved],
    );
  }

  ofCounterparty(bic: string): Promise<PoolWaiter[]> {
    return this.select(
      'SELECT pool_waiter.* FROM pool_waiter JOIN pool ON pool.id = pool_waiter.pool WHERE counterparty = $1',
      [bic],
    );
  }
}
