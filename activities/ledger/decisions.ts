import { IsNull, Not } from 'typeorm';
import { isPast } from '../../domain/day/business-time';
import type { Process } from '../../domain/processes';
import type { Alert } from '../../entities';
import type { Transaction } from './transaction';

export interface Verdict {
  status: 'approved' | 'rejected' | 'acknowledged';
  decidedBy: string;
  note: string | null;
}

/** The decision is stored with its wake-up, so it reaches the workflow whatever is down. False unless it was open. */
export async function decideTask(tx: Transaction, task: Alert, verdict: Verdict): Promise<boolean> {
  const { affected } = await tx.db.alerts.update(
    { id: task.id, status: 'open' },
    { ...verdict, decidedAt: tx.time.now },
  );
  if (!affected) return false;
  const details = { kind: task.kind, note: verdict.note };
  tx.record({ party: task.counterparty, action: `task.${verdict.status}`, subject: task.subject, details });
  if (task.process)
    tx.wake(task.process, 'ncbDecision', {
      verdict: verdict.status,
      user: verdict.decidedBy,
      reason: verdict.note,
    });
  return true;
}

/** An approval of a block counts only until the blocks are set again. */
export const isApproved = ({ db }: Transaction, subject: string, kind: Alert['kind']): Promise<boolean> =>
  db.alerts.existsBy({ subject, kind, status: 'approved', superseded: false });

/** Closes the task of a process that no longer waits for it, unless the NCB has decided. */
export async function lapseTask(tx: Transaction, subject: string): Promise<void> {
  const open = { subject, status: 'open', process: Not(IsNull()) } as const;
  await tx.db.alerts.update(open, { status: 'lapsed', decidedAt: tx.time.now });
}

/** The NCB's latest word on a process that waits for it. What is undecided at the cut-off lapses. */
export async function verdictOn(
  tx: Transaction,
  subject: string,
): Promise<{ status: Alert['status']; text: string }> {
  const tasks = { subject, process: Not(IsNull()) };
  if (isPast(tx.time, 'securities-cut-off')) await lapseTask(tx, subject);
  const { status, note, decidedBy } = await tx.db.alerts.findOneOrFail({
    where: tasks,
    order: { id: 'DESC' },
  });
  if (decidedBy !== null) tx.decisions.push({ verdict: status, user: decidedBy, reason: note });
  return {
    status,
    text:
      status === 'rejected'
        ? `The NCB has rejected it: ${note ?? ''}`
        : 'The NCB has not decided by the cut-off',
  };
}

/** For a decision that needs no task. The caller has stored it. */
export function signalDecision(
  tx: Transaction,
  process: Process,
  verdict: string,
  reason: string | null = null,
): void {
  tx.wake(process, 'ncbDecision', { verdict, user: tx.origin.user ?? null, reason });
}
