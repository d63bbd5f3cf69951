import { randomUUID } from 'node:crypto';
import type { Services } from '../services';

const BEAT_EVERY_MS = 2000;

export const A_WORKER_BEATS = `EXISTS (SELECT FROM worker_heartbeat WHERE at > now() - interval '${3 * BEAT_EVERY_MS} milliseconds')`;

const BEAT = `
  WITH forgotten AS (DELETE FROM worker_heartbeat WHERE worker <> $1 AND at < now() - interval '1 hour')
  INSERT INTO worker_heartbeat VALUES ($1, now()) ON CONFLICT (worker) DO UPDATE SET at = now()`;

/** Temporal lists a worker for minutes after its death, so each one tells the database that it lives. */
export async function startHeartbeat({ database }: Services): Promise<{ stop(): Promise<void> }> {
  const worker = randomUUID();
  // A beat that fails is the news itself.
  const tell = (sql: string): Promise<void> =>
    database.query<undefined>(sql, [worker]).catch(() => undefined);
  await tell(BEAT);
  const beating = setInterval(() => void tell(BEAT), BEAT_EVERY_MS);
  return {
    stop() {
      clearInterval(beating);
      return tell('DELETE FROM worker_heartbeat WHERE worker = $1');
    },
  };
}
