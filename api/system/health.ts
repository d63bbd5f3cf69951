import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Services } from '../../activities/services';
import { A_WORKER_BEATS } from '../../activities/system/heartbeat';
import { CLM_BIC, T2S_BIC } from '../../domain/access/parties';
import { pingTemporal } from '../../temporal-config/client';
import { type PublicRoute, Reply } from '../route';

const ANSWER_WITHIN_MS = 2000;

const state = z.enum(['up', 'down']);
const told = z.enum(['up', 'down', 'unknown']).describe('Unknown while the database is down');
type State = z.output<typeof state>;

const stateOf = (isUp: boolean): State => (isUp ? 'up' : 'down');

/** It has asked for its messages lately, or has taken them all. */
const keepsUp = (bic: string): string => `EXISTS (
  SELECT FROM delivery LEFT JOIN mailbox USING (recipient) WHERE recipient = '${bic}'
    AND (asked_at > now() - interval '30 seconds' OR greatest(collected, pushed) >= coalesce(last_sequence, 0) OR url IS NOT NULL AND failures = 0))`;

const OTHERS = `SELECT ${A_WORKER_BEATS} AS worker, ${keepsUp(T2S_BIC)} AS t2s, ${keepsUp(CLM_BIC)} AS clm`;

/** A database that hangs is as good as none. */
export function askBriefly<Row>({ database }: Services, sql: string): Promise<Row[] | undefined> {
  return Promise.race([
    database.query<Row[]>(sql).catch(() => undefined),
    sleep(ANSWER_WITHIN_MS, undefined, { ref: false }),
  ]);
}

export const healthRoute: PublicRoute = {
  method: 'get',
  path: '/health',
  summary:
    'Readiness: 200 when PostgreSQL and Temporal answer, else 503. It also tells of the workers, T2S and CLM',
  access: 'public',
  answer: z.object({ status: state, database: state, temporal: state, worker: told, t2s: told, clm: told }),
  async handle({ services, temporal: client }) {
    const [[others] = [], isTemporalUp] = await Promise.all([
      askBriefly<Record<'worker' | 't2s' | 'clm', boolean>>(services, OTHERS),
      pingTemporal(client).then(
        () => true,
        () => false,
      ),
    ]);
    const isReady = others !== undefined && isTemporalUp;
    return new Reply(isReady ? 200 : 503, {
      status: stateOf(isReady),
      database: stateOf(others !== undefined),
      temporal: stateOf(isTemporalUp),
      ...Object.fromEntries(
        (['worker', 't2s', 'clm'] as const).map((name) => [name, others ? stateOf(others[name]) : 'unknown']),
      ),
    });
  },
};
