import { z } from 'zod';
import { waitAtMost } from '../../domain/deadlines';
import { BOUNDS, withBounds } from '../../entities/bounds';
import { pingTemporal } from '../../temporal-config/client';
import { type PublicRoute, Reply } from '../route';

const ANSWER_WITHIN_MS = 2000;

const state = z.enum(['up', 'down']);
const told = z.enum(['up', 'down', 'unknown']).describe('Unknown while the database is down');
type State = z.output<typeof state>;

const stateOf = (isUp: boolean): State => (isUp ? 'up' : 'down');

/** A database that hangs is as good as none. */
export function askBriefly<Answer>(ask: () => Promise<Answer>): Promise<Answer | undefined> {
  return waitAtMost(ANSWER_WITHIN_MS, withBounds(BOUNDS.brief, ask)).catch(() => undefined);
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
    const [others, isTemporalUp] = await Promise.all([
      askBriefly(() => services.db.backlog.health()),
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
    const isReady = (await askBriefly(() => services.db.session.takesWrites())) === true;
    return new Reply(isReady ? 200 : 503, { status: stateOf(isReady) });
  },
};

export const PROBES = [healthRoute, liveRoute, readyRoute];
