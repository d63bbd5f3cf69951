import { berlinTimestamp } from '../../domain/dates';
import { OVERDUE } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';

/** Gives all that is past its time a task, which closes when it comes. */
export async function noticeSilence(tx: Transaction): Promise<void> {
  const overdue = await tx.db.expectations.markOverdue(tx.time.now);
  for (const { key, party, pool, subject, what, dueAt } of overdue) {
    const due = berlinTimestamp(dueAt).slice(0, 16).replace('T', ' at ');
    const text = `${what} was due on ${due}, and has not come.`;
    tx.tasks.raise({ counterparty: party, kind: OVERDUE, key, subject, pool, text });
    tx.record({ party, action: 'expectation.overdue', subject, details: { what } });
  }
}
