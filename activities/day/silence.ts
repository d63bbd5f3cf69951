import { berlinTimestamp } from '../../domain/dates';
import { OVERDUE } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';

const NEWLY_OVERDUE = `
  WITH noticed AS (
    UPDATE expectation SET is_overdue = true
    WHERE key IN (SELECT key FROM expectation WHERE NOT is_overdue AND due_at <= $1 FOR UPDATE SKIP LOCKED) RETURNING *
  ) SELECT * FROM noticed ORDER BY due_at, key`;

/** Gives all that is past its time a task, which closes when it comes. */
export async function noticeSilence(tx: Transaction): Promise<void> {
  const overdue = await tx.db.expectations.select(NEWLY_OVERDUE, [tx.time.now]);
  for (const { key, party, pool, subject, what, dueAt } of overdue) {
    const due = berlinTimestamp(dueAt).slice(0, 16).replace('T', ' at ');
    const text = `${what} was due on ${due}, and has not come.`;
    tx.tasks.raise({ counterparty: party, kind: OVERDUE, key, subject, pool, text });
    tx.record({ party, action: 'expectation.overdue', subject, details: { what } });
  }
}
