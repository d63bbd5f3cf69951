import { type Transaction, WAKEUP_TOPIC } from './transaction';

/**
 * A wake-up is deleted by the step that has acted on it, not when Temporal takes it. So it survives a lost
 * workflow, and an empty table means that no process has anything to do.
 *
 * A step must look before it reads anything else: then it has seen all that those wake-ups announce.
 */
export async function seeWakeups({ db }: Transaction, subject: string): Promise<number[]> {
  const rows = await db.query<{ id: number }[]>('SELECT id FROM wakeup WHERE subject = $1', [subject]);
  return rows.map(({ id }) => id);
}

/** That makes room in their lane, which the dispatcher is told. */
export function consumeWakeups(tx: Transaction, seen: number[]): void {
  if (seen.length === 0) return;
  tx.execute('DELETE FROM wakeup WHERE id = ANY($1)', [seen]);
  tx.announce(WAKEUP_TOPIC);
}
