import type { EntityManager } from 'typeorm';
import type { Process } from '../../domain/processes';
import { A_WORKER_BEATS } from './heartbeat-queries';
import { OLDEST_DUE_WAKEUP, UNSTARTED_EVENT } from './wakeup-queries';

export interface Waiting {
  wakeup: { process: Process; seconds: number } | null;
  event: { name: string; seconds: number } | null;
  hasWorker: boolean;
  /** The text of the task for it, if there is one. */
  told: string | null;
}

const WAITING = `
  SELECT (SELECT to_json(oldest) FROM (${OLDEST_DUE_WAKEUP}) AS oldest) AS wakeup,
    (SELECT to_json(next) FROM (${UNSTARTED_EVENT}) AS next) AS event,
    ${A_WORKER_BEATS} AS "hasWorker", (SELECT text FROM alert WHERE cause = $1) AS told`;

/** The work that has waited longest, and what the task of that cause says. */
export async function findWaiting(manager: EntityManager, cause: string): Promise<Waiting> {
  return (await manager.query<[Waiting]>(WAITING, [cause]))[0];
}
