import { Pool } from '../../entities';
import { findRows } from '../../entities/bulk';
import { withCreditBook } from '../credit/credit-book';
import { checkQueue } from '../credit/gate';
import { readClock } from '../day/clock';
import type { Transaction } from '../transaction';
import { orderCreditLines } from './credit-line-orders';
import { Ledger } from './ledger';
import { followMarginCall } from './margin-calls';
import { wakeWaiters } from './waiting';

export const ALREADY_DONE = Symbol('already done');

export interface Step {
  /** The idempotency key: a step that runs twice has one effect. */
  key: string;
  pools: string[];
}

/** In sorted order, so that two steps can never wait for each other. */
function lockPools({ manager }: Transaction, ids: string[]): Promise<Pool[]> {
  return findRows(manager, Pool, { id: ids }, 'ORDER BY id FOR NO KEY UPDATE');
}

async function claimKey(tx: Transaction, key: string): Promise<boolean> {
  const [claimed] = await tx.manager.query<{ business_date: string }[]>(
    'INSERT INTO step VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING (SELECT business_date FROM installation)',
    [key, tx.time.now],
  );
  // The date may have changed, and the pools been revalued for it, while this step waited for their locks.
  if (claimed && claimed.business_date !== tx.time.businessDate) tx.time = await readClock(tx.manager);
  return claimed !== undefined;
}

/** Payments that have queued are checked again before CLM gets the next, and unpaid margin follows the call. */
async function followCredit(ledger: Ledger, queueing: Pool[]): Promise<void> {
  const due = queueing.filter(({ orderStatus }) => orderStatus !== 'sent');
  if (due.length === 0 && ledger.pools.every(({ calledOn }) => calledOn === null)) return;
  await withCreditBook(ledger, (book) => {
    for (const pool of due) checkQueue(book, pool);
  });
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
  const [pools, isNew] = await Promise.all([lockPools(tx, step.pools), claimKey(tx, step.key)]);
  if (!isNew) return ALREADY_DONE;

  const ledger = new Ledger(tx, step.key, pools);
  const before = pools.map((pool) => ({ pool, stored: JSON.stringify(pool), figures: pool.figures() }));
  const refused = pools.filter(({ orderStatus }) => orderStatus === 'refused');
  const queueing = pools.filter(({ readyPayments }) => readyPayments > 0);

  const result = await change(ledger);
  await followCredit(ledger, queueing);

  // The step has seen the refusal. CLM is asked afresh, but never in direct answer to refusing, which would loop.
  for (const pool of refused) pool.orderStatus = 'void';
  ledger.writeJournal();
  await orderCreditLines(tx, pools);
  for (const pool of pools) followMarginCall(tx, pool);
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
