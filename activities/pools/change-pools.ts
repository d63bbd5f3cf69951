import { Any } from 'typeorm';
import { Pool } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Transaction } from '../transaction';
import { orderCreditLines } from './credit-line-orders';
import { Ledger } from './ledger';
import { wakeWaiters } from './waiting';

export const ALREADY_DONE = Symbol('already done');

export interface Step {
  /** The idempotency key: a step that runs twice has one effect. */
  key: string;
  pools: string[];
}

/** In sorted order, so that two steps can never wait for each other. */
function lockPools({ manager }: Transaction, ids: string[]): Promise<Pool[]> {
  return manager.find(Pool, {
    where: { id: Any(ids) },
    order: { id: 'ASC' },
    lock: { mode: 'for_no_key_update' },
  });
}

async function claimKey({ manager, time }: Transaction, key: string): Promise<boolean> {
  const claimed = await manager.query<unknown[]>(
    'INSERT INTO step VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING key',
    [key, time.now],
  );
  return claimed.length > 0;
}

/**
 * The one write path. Whatever `change` does to the pools, the credit lines follow it, and whoever waits
 * for it is woken, in the same transaction.
 */
export async function changePools<Result>(
  tx: Transaction,
  step: Step,
  change: (ledger: Ledger) => Result | Promise<Result>,
): Promise<Result | typeof ALREADY_DONE> {
  const pools = await lockPools(tx, step.pools);
  if (!(await claimKey(tx, step.key))) return ALREADY_DONE;

  const ledger = new Ledger(tx, step.key, pools);
  const before = pools.map((pool) => ({ pool, stored: JSON.stringify(pool), free: pool.figures().free }));
  const result = await change(ledger);

  await orderCreditLines(tx, pools);
  const changed = before
    .filter(({ pool, stored }) => JSON.stringify(pool) !== stored)
    .map(({ pool }) => pool);
  await writeRows(tx.manager, Pool, changed, 'update');
  for (const { pool, free } of before) if (pool.figures().free.gt(free)) ledger.improved.add(pool.id);
  await wakeWaiters(ledger, changed);
  return result;
}
