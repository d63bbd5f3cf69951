import { randomUUID } from 'node:crypto';
import { BEAT_EVERY_MS } from '../../entities/gateway/worker-queries';
import type { Services } from '../ledger/services';
import { repeat, type Repeating } from './repeat';

/**
 * Temporal lists a worker for minutes after its death, so each one tells the database that it lives. It also tells which
 * records have `advanced` since the last beat, and empties that set.
 */
export async function startHeartbeat({ db }: Services, advanced = new Set<string>()): Promise<Repeating> {
  const worker = randomUUID();
  // A beat that fails is the news itself.
  const ignore = (): void => undefined;
  const beat = async (): Promise<void> => {
    await db.workers.beat(worker);
    const subjects = [...advanced];
    advanced.clear();
    if (subjects.length > 0) await db.wakeups.noteProgress(subjects);
  };
  await beat().catch(ignore);
  const beating = repeat(BEAT_EVERY_MS, beat, ignore);
  return {
    async stop() {
      await beating.stop();
      await db.workers.forget(worker).catch(ignore);
    },
  };
}
