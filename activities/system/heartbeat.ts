import { randomUUID } from 'node:crypto';
import { BEAT, BEAT_EVERY_MS, FORGET_WORKER } from '../../entities/gateway/heartbeat-queries';
import { NOTE_PROGRESS } from '../../entities/gateway/wakeup-queries';
import type { Services } from '../ledger/services';
import { repeat, type Repeating } from './repeat';

export { A_WORKER_BEATS } from '../../entities/gateway/heartbeat-queries';

/**
 * Temporal lists a worker for minutes after its death, so each one tells the database that it lives. It also tells which
 * records have `advanced` since the last beat, and empties that set.
 */
export async function startHeartbeat(
  { database }: Services,
  advanced = new Set<string>(),
): Promise<Repeating> {
  const worker = randomUUID();
  // A beat that fails is the news itself.
  const ignore = (): void => undefined;
  const beat = async (): Promise<void> => {
    await database.query(BEAT, [worker]);
    const subjects = [...advanced];
    advanced.clear();
    if (subjects.length > 0) await database.query(NOTE_PROGRESS, [subjects]);
  };
  await beat().catch(ignore);
  const beating = repeat(BEAT_EVERY_MS, beat, ignore);
  return {
    async stop() {
      await beating.stop();
      await database.query(FORGET_WORKER, [worker]).catch(ignore);
    },
  };
}
