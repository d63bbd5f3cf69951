import type { Progress } from '../../domain/processes';
import { type Transaction, WAKEUP_TOPIC } from './transaction';

/**
 * A wake-up is deleted by the step that has acted on it, not when Temporal takes it. So it survives a lost
 * workflow, and an empty table means that no process has anything to do.
 *
 * A step must look before it reads anything else: then it has seen all that those wake-ups announce.
 */
export function seeWakeups({ db }: Transaction, subject: string): Promise<number[]> {
  return db.wakeups.idsFor(subject);
}

/** That makes room in their lane, which the dispatcher is told. */
export function consumeWakeups(tx: Transaction, seen: number[]): void {
  if (seen.length === 0) return;
  tx.issue(() => tx.db.wakeups.consume(seen));
  tx.announce(WAKEUP_TOPIC);
}

/** A step that changes nothing, in a process that follows what others do. `look` says where that stands. */
export async function takeStock<Status extends string>(
  tx: Transaction,
  subject: string,
  look: () => Promise<Omit<Progress<Status>, 'waits' | 'turn'> & { turn?: number }>,
): Promise<Progress<Status>> {
  const wakeups = await seeWakeups(tx, subject);
  const progress = await look();
  consumeWakeups(tx, wakeups);
  return { turn: 0, ...progress, waits: true };
}
