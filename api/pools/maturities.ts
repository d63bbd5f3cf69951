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
    const buckets = await call.db.query<MaturityView[]>(
      `WITH bucket AS (
         SELECT name, months, business_date + months * interval '1 month' AS until
         FROM unnest($2::text[], $3::integer[]) AS given (name, months), installation
       ), maturing AS (
         SELECT (SELECT min(months) FROM bucket WHERE maturity_date <= until) AS months, value, is_credit FROM (
           SELECT maturity_date, value, false AS is_credit FROM position JOIN asset USING (isin) WHERE pool = $1
           UNION ALL SELECT maturity_date, sum(value), false FROM claim WHERE pool = $1 AND status = 'mobilised' GROUP BY 1
           UNION ALL SELECT maturity_date, value, type <> 'fixed-term-deposit' FROM operation WHERE pool = $1 AND status = 'outstanding'
           UNION ALL SELECT arisen_on, outstanding, true FROM debt
           WHERE pool = $1 AND status = 'open' AND outstanding > 0 AND kind NOT IN ('repayment', 'margin')
         ) AS item
       )
       SELECT name AS bucket, round(coalesce(sum(value) FILTER (WHERE NOT is_credit), 0), 2) AS collateral,
         round(coalesce(sum(value) FILTER (WHERE is_credit), 0), 2) AS credit
       FROM bucket LEFT JOIN maturing USING (months) GROUP BY name, months ORDER BY months`,
      [(await poolInPath(call)).id, Object.keys(BUCKETS), Object.values(BUCKETS)],
    );
    return { buckets };
  },
});
