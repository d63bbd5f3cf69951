import { z } from 'zod';
import { route } from '../route';
import { byId, euroText } from '../schemas';
import { poolInPath } from './view';

const BUCKETS = {
  'up to 1 month': 1,
  'up to 3 months': 3,
  'up to 1 year': 12,
  'up to 3 years': 36,
  'up to 5 years': 60,
  'up to 10 years': 120,
  later: 120_000,
};

const bucketSchema = z.object({ bucket: z.string(), collateral: euroText, credit: euroText });
export type MaturityView = z.output<typeof bucketSchema>;

export const maturitiesRoute = route({
  method: 'get',
  path: '/api/v1/pools/{id}/maturities',
  summary: "When a pool's collateral and credit mature",
  access: 'pools:read',
  params: byId,
  answer: z.object({ buckets: z.array(bucketSchema) }),
  async handle(call) {
    const buckets = await call.db.pools.maturities((await poolInPath(call)).id, BUCKETS);
    return { buckets };
  },
});
