import { Queries } from '../repository';

export const BEAT_EVERY_MS = 2000;

export const A_WORKER_BEATS = `EXISTS (SELECT FROM worker_heartbeat WHERE at > now() - interval '${3 * BEAT_EVERY_MS} milliseconds')`;

export class WorkerQueries extends Queries {
  async beat(worker: string): Promise<void> {
    await this.query(
      `WITH forgotten AS (DELETE FROM worker_heartbeat WHERE worker <> $1 AND at < now() - interval '1 hour')
       INSERT INTO worker_heartbeat VALUES ($1, now()) ON CONFLICT (worker) DO UPDATE SET at = now()`,
      [worker],
    );
  }

  async forget(worker: string): Promise<void> {
    await this.query('DELETE FROM worker_heartbeat WHERE worker = $1', [worker]);
  }
}
