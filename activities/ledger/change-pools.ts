import { Pool } from '../../entities';
import { Ledger } from './ledger';
import type { Transaction } from './transaction';
import { wakeWaiters } from './waiting';

export const ALREADY_DONE = Symbol('already done');

export interface Step {
  /** The idempotency key: a step that runs twice has one effect. */
  key: string;
  pools: string[];
}

async function claimKey(tx: Transaction, key: string): Promise<boolean> {
  const date = await tx.db.journal.claimStep(key, tx.time.now);
  // The date may have changed, and the pools been revalued for it, while this step waited for their locks.
  if (date !== undefined && date !== tx.time.businessDate) tx.time = await tx.db.installation.readClock();
  return date !== undefined;
}

/**
 * The one write path. Whatever `change` does to the pools, the credit lines and margin calls follow it,
 * and whoever waits for it is woken, in the same transaction.
 */
export async function changePools<Result>(
  tx: Transaction,
  step: Step,
  change: (ledger: Ledger) => Result | Promise<Result>,
): Promise<Result | typeof ALREADY_DONE> {
  const [pools, isNew] = await Promise.all([tx.db.pools.lockInOrder(step.pools), claimKey(tx, step.key)]);
  if (!isNew) return ALREADY_DONE;

  const ledger = new Ledger(tx, step.key, pools);
  const before = pools.map((pool) => ({ pool, stored: JSON.stringify(pool), figures: pool.figures() }));
  const follow = tx.followPools(ledger);

  const result = await change(ledger);
  await follow();
  ledger.writeJournal();
  const changed = before
    .filter(({ pool, stored }) => JSON.stringify(pool) !== stored)
    .map(({ pool }) => pool);
  tx.write(Pool, changed, 'update');
  for (const { pool, figures } of before) {
    if (pool.figures().free.gt(figures.free)) ledger.improved.add(pool.id);
    tx.onPoolChange?.(pool, figures);
  }
  await wakeWaiters(ledger, changed);
  return result;
}
