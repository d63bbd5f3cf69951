// Confirmations that lack their cash, and cash that lacks its confirmation.
import { IsNull, Not } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import { Decimal, formatEuro, withSeparators } from '../../domain/money';
import type { BadLine } from '../../messages/back-office/lines';
import { causeOf, raiseOnly, type StandingTask } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';

const UNMATCHED = 'payment-unmatched';
const UNREADABLE = 'cash-unreadable';

async function unmatched(
  { db }: Transaction,
  only: string | null,
): Promise<(StandingTask & { key: string })[]> {
  return (await db.eventCash.unmatched(only)).map(({ ncb, id, reference, missing, ...row }) => {
    const amount = new Decimal(row.amount);
    return {
      ...{
        counterparty: ncb ?? ECMS_BIC,
        kind: UNMATCHED,
        key: `${reference}/${id}/${missing}`,
        subject: reference,
        amount,
      },
      text: `Event ${reference} on ${id} still waits for its ${missing}. It is about ${withSeparators(formatEuro(amount))}.`,
    };
  });
}

/** At the end of day. Until then the other half may be on its way. */
export async function alertUnmatchedPayments(tx: Transaction): Promise<void> {
  const tasks = await unmatched(tx, null);
  tx.count('unmatchedPayments', tasks.length);
  await raiseOnly(tx, UNMATCHED, tasks);
}

/** Brings the tasks that an event has up to date, and opens none. */
export async function restateUnmatched(tx: Transaction, reference: string): Promise<void> {
  const standing = await tx.db.alerts.findBy({
    kind: UNMATCHED,
    subject: reference,
    cause: Not(IsNull()),
  });
  if (standing.length === 0) return;
  const tasks = await unmatched(tx, reference);
  for (const { cause } of standing) {
    const key = cause?.slice(causeOf(UNMATCHED, '').length) ?? '';
    const task = tasks.find((each) => each.key === key);
    if (task) tx.tasks.raise(task);
    else tx.tasks.resolve(UNMATCHED, key);
  }
}

/** An entry of CLM that cannot be read is the operator's task, until it comes again in a form that can. */
export function followEntries(
  tx: Transaction,
  messageId: string,
  read: { id: string }[],
  badLines: BadLine[],
): void {
  for (const { id } of read) tx.tasks.resolve(UNREADABLE, id);
  for (const [index, { subject: id, cause }] of badLines.entries()) {
    const subject = id ?? `${messageId}/${index + 1}`;
    const text = `CLM's notification ${messageId} counts without one entry, whose cash is not paid on: ${cause}`;
    tx.tasks.raise({ counterparty: ECMS_BIC, kind: UNREADABLE, subject, text });
  }
}
