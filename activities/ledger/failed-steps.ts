import { ECMS_BIC } from '../../domain/access/parties';
import type { Alert } from '../../entities/access/alert';
import { shorten } from '../../messages/xml/write';
import { decideTask } from './decisions';
import { type Transaction, WAKEUP_TOPIC } from './transaction';

export const FAILED_STEP = 'step-failed';

/** Takes a process out of the running, with its record as the last good step left it, and gives the operator a task. */
async function park(
  tx: Transaction,
  subject: string,
  because: string,
  details: Record<string, unknown>,
): Promise<void> {
  const parked = await tx.db.wakeups.park(subject);
  const task = { counterparty: ECMS_BIC, kind: FAILED_STEP, subject };
  if (!parked || (await tx.db.alerts.existsBy({ ...task, status: 'open' }))) return;
  const { type, key } = parked;
  tx.alert({
    ...task,
    text: `${[type, ...key].join(' ')} has stopped, because ${because}`,
  });
  tx.record({ party: ECMS_BIC, action: 'process.parked', subject, details });
}

export const parkProcess = (tx: Transaction, subject: string, step: string, cause: string): Promise<void> =>
  park(tx, subject, `its step ${step} keeps failing: ${shorten(cause, 300)}`, { step });

/** Only a run that had work in hand is parked. One that waited begins again with its next news. */
export const parkCancelled = (tx: Transaction, subject: string): Promise<void> =>
  park(tx, subject, 'its run was cancelled in Temporal', { cancelled: true });

/** A new run goes on from where the record stands. False unless the task was open. */
export async function retryProcess(tx: Transaction, task: Alert, user: string): Promise<boolean> {
  if (!(await decideTask(tx, task, { status: 'acknowledged', decidedBy: user, note: 'Tried again' })))
    return false;
  await tx.db.wakeups.unpark(task.subject);
  tx.announce(WAKEUP_TOPIC);
  return true;
}
