import { IsNull, Not } from 'typeorm';
import { isPast } from '../../domain/day/business-time';
import { Alert } from '../../entities';
import type { Transaction } from '../transaction';

export interface Verdict {
  status: 'approved' | 'rejected' | 'acknowledged';
  decidedBy: string;
  note: string | null;
}

/** The decision is stored with its wake-up, so it reaches the workflow whatever is down. False unless it was open. */
export async function decideTask(tx: Transaction, task: Alert, verdict: Verdict): Promise<boolean> {
  const { affected } = await tx.manager.update(
    Alert,
    { id: task.id, status: 'open' },
    { ...verdict, decidedAt: tx.time.now },
  );
  if (!affected) return false;
  const details = { kind: task.kind, note: verdict.note };
  tx.record({ party: task.counterparty, action: `task.${verdict.status}`, subject: task.subject, details });
  if (task.process) tx.wake(task.process);
  return true;
}

/** An approval of a block counts only until the blocks are set again. */
export const isApproved = (
  { manager }: Transaction,
  subject: string,
  kind: Alert['kind'],
): Promise<boolean> => manager.existsBy(Alert, { subject, kind, status: 'approved', superseded: false });

/** Closes the task of a process that no longer waits for it, unless the NCB has decided. */
export async function lapseTask(tx: Transaction, subject: string): Promise<void> {
  const open = { subject, status: 'open', process: Not(IsNull()) } as const;
  await tx.manager.update(Alert, open, { status: 'lapsed', decidedAt: tx.time.now });
}

/** The NCB's latest word on a process that waits for it. What is undecided at the cut-off lapses. */
export async function verdictOn(
  tx: Transaction,
  subject: string,
): Promise<{ status: Alert['status']; text: string }> {
  const tasks = { subject, process: Not(IsNull()) };
  if (isPast(tx.time, 'securities-cut-off')) await lapseTask(tx, subject);
  const { status, note } = await tx.manager.findOneOrFail(Alert, { where: tasks, order: { id: 'DESC' } });
  return {
    status,
    text:
      status === 'rejected'
        ? `The NCB has rejected it: ${note ?? ''}`
        : 'The NCB has not decided by the cut-off',
  };
}
