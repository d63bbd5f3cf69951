import { z } from 'zod';
import { pingTemporal } from '../../temporal-config/client';
import { Reply, type PublicRoute } from '../route';

const state = z.enum(['up', 'down']);

const stateOf = (probe: Promise<unknown>): Promise<z.output<typeof state>> =>
  probe.then(
    () => 'up',
    () => 'down',
  );

export const healthRoute: PublicRoute = {
  method: 'get',
  path: '/health',
  summary: 'Readiness: 200 when PostgreSQL and Temporal answer, else 503',
  access: 'public',
  answer: z.object({ status: state, database: state, temporal: state }),
  async handle({ services, temporal: client }) {
    const [database, temporal] = await Promise.all([
      stateOf(services.database.query('SELECT 1')),
      stateOf(pingTemporal(client)),
    ]);
    const status = database === 'up' && temporal === 'up' ? 'up' : 'down';
    return new Reply(status === 'up' ? 200 : 503, { status, database, temporal });
  },
};
