import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { setCreditFreezing, setLimits, setMaximumCreditLine } from '../../activities/credit/pool-settings';
import { ALREADY_DONE, changePools, type Step } from '../../activities/ledger/change-pools';
import type { Ledger } from '../../activities/ledger/ledger';
import { Pool } from '../../entities';
import { refuse } from '../problem';
import { type Call, route } from '../route';
import { byId, decimal, euro, text } from '../schemas';
import { poolInPath, poolSchema, type PoolView, viewPool } from './view';

const ownStep = (pool: string): Step => ({ key: `request/${randomUUID()}`, pools: [pool] });

/** For routes that do no harm when sent twice, so that each call can be a step of its own. */
export async function changePool(
  call: Call<{ id: string }>,
  change: (ledger: Ledger) => void | Promise<void>,
): Promise<PoolView> {
  const { id } = await poolInPath(call, 'change');
  return call.transact(async (tx) => {
    await changePools(tx, ownStep(id), change);
    return viewPool(await tx.db.pools.findOneByOrFail({ id }));
  });
}

/** The same, for a route with an answer of its own. */
export async function inPool<Answer>(
  call: Call<{ id: string }>,
  change: (ledger: Ledger, pool: Pool) => Promise<Answer>,
): Promise<Answer> {
  const { id } = await poolInPath(call, 'change');
  const answer = await call.transact((tx) =>
    changePools(tx, ownStep(id), (ledger) => change(ledger, ledger.pool(id))),
  );
  if (answer === ALREADY_DONE) throw new Error('A random key has been used before');
  return answer;
}

const putFreezing = route({
  method: 'put',
  path: '/api/v1/pools/{id}/credit-freezings/{purpose}',
  summary: 'Set the amount frozen for a purpose. Zero releases it; an increase needs cover',
  access: 'credit:manage',
  params: byId.extend({ purpose: text(35) }),
  body: z.strictObject({ amount: euro }),
  answer: poolSchema,
  handle: (call) =>
    changePool(call, async (ledger) => {
      const { id: pool, purpose } = call.params;
      const refusal = await setCreditFreezing(ledger, call.actor, {
        pool,
        purpose,
        amount: call.body.amount,
      });
      if (refusal) refuse(refusal);
    }),
});

const putMaximumCreditLine = route({
  method: 'put',
  path: '/api/v1/pools/{id}/maximum-credit-line',
  summary: "Set the caller's maximum credit line, or remove it with null",
  access: 'credit:manage',
  params: byId,
  body: z.strictObject({ amount: euro.nullable() }),
  answer: poolSchema,
  handle: (call) =>
    changePool(call, (ledger) => setMaximumCreditLine(ledger, call.actor, call.params.id, call.body.amount)),
});

const putLimits = route({
  method: 'put',
  path: '/api/v1/pools/{id}/limits',
  summary: 'Set the relative and the absolute limit',
  access: 'limits:set',
  params: byId,
  body: z.strictObject({
    relativeLimitPercent: decimal.refine(
      (percent) => percent.gte(1) && percent.lte(100) && percent.decimalPlaces() <= 2,
      'must be from 1 to 100, with at most two decimals',
    ),
    absoluteLimit: euro.nullable(),
  }),
  answer: poolSchema,
  handle: (call) => changePool(call, (ledger) => setLimits(ledger, call.params.id, call.body)),
});

export const POOL_SETTING_ROUTES = [putFreezing, putMaximumCreditLine, putLimits];
