import { z } from 'zod';
import type { Services } from '../../activities/ledger/services';
import { CLM_BIC, T2S_BIC } from '../../domain/access/parties';
import { waitAtMost } from '../../domain/deadlines';
import { BOUNDS, withBounds } from '../../entities/bounds';
import { A_WORKER_BEATS } from '../../entities/gateway/heartbeat-queries';
import { OLDEST_WAKEUP_SECONDS } from '../../entities/gateway/wakeup-queries';
import { TAKES_WRITES } from '../../entities/outages';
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

const OTHERS = `SELECT ${A_WORKER_BEATS} AS worker, ${keepsUp(T2S_BIC)} AS t2s, ${keepsUp(CLM_BIC)} AS clm,
  (${OLDEST_WAKEUP_SECONDS}) AS waited WHERE ${TAKES_WRITES}`;

/** A database that hangs is as good as none. */
export function askBriefly<Row>({ database }: Services, sql: string): Promise<Row[] | undefined> {
  const asking = withBounds(BOUNDS.brief, () => database.query<Row[]>(sql, []));
  return waitAtMost(ANSWER_WITHIN_MS, asking).catch(() => undefined);
}

export const healthRoute: PublicRoute = {
  method: 'get',
  path: '/health',
  summary:
    'For monitoring: 200 when PostgreSQL and Temporal answer, else 503. It also tells of the workers, T2S, CLM and waiting work',
  access: 'public',
  answer: z.object({
    status: state,
    database: state,
    temporal: state,
    worker: told,
    t2s: told,
    clm: told,
    oldestWakeupSeconds: z
      .number()
      .int()
      .nullable()
      .describe('How long the oldest due wake-up has waited. Null while the database is down'),
  }),
  async handle({ services, temporal: client }) {
    const [[others] = [], isTemporalUp] = await Promise.all([
      askBriefly<Record<'worker' | 't2s' | 'clm', boolean> & { waited: number }>(services, OTHERS),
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
      oldestWakeupSeconds: others?.waited ?? null,
    });
  },
};

const liveRoute: PublicRoute = {
  method: 'get',
  path: '/health/live',
  summary: 'For whoever restarts the process: 200 whenever it answers',
  access: 'public',
  answer: z.object({ status: state }),
  handle: () => Promise.resolve({ status: 'up' }),
};

const readyRoute: PublicRoute = {
  method: 'get',
  path: '/health/ready',
  summary: 'For a balancer: 200 when messages can be stored, else 503. That needs only PostgreSQL',
  access: 'public',
  answer: z.object({ status: state }),
  async handle({ services }) {
    const isReady = (await askBriefly(services, `SELECT WHERE ${TAKES_WRITES}`))?.length === 1;
    return new Reply(isReady ? 200 : 503, { status: stateOf(isReady) });
  },
};

export const PROBES = [healthRoute, liveRoute, readyRoute];
