import { RowRepository } from '../repository';
import type { Expectation } from './expectation';

const NEWLY_OVERDUE = `
  WITH noticed AS (
    UPDATE expectation SET is_overdue = true
    WHERE key IN (SELECT key FROM expectation WHERE NOT is_overdue AND due_at <= $1 FOR UPDATE SKIP LOCKED) RETURNING *
  ) SELECT * FROM noticed ORDER BY due_at, key`;

export class ExpectationRepository extends RowRepository<Expectation> {
  /** Returns those that were not marked before. */
  markOverdue(now: Date): Promise<Expectation[]> {
    return this.select(NEWLY_OVERDUE, [now]);
  }

  keysStartingWith(prefix: string): Promise<string[]> {
    return this.column('SELECT key FROM expectation WHERE starts_with(key, $1)', [prefix]);
  }

  async forget(keys: string[]): Promise<void> {
    await this.query('DELETE FROM expectation WHERE key = ANY($1)', [keys]);
  }
}
