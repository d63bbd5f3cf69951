import type { Pool } from '../../entities';
import type { FollowPools, Ledger } from '../ledger/ledger';
import { Transaction } from '../ledger/transaction';
import { withCreditBook } from './credit-book';
import { orderCreditLines } from './credit-line-orders';
import { checkQueue } from './gate';
import { followMarginCall } from './margin-calls';

/** Payments that have queued are checked again before CLM gets the next, and unpaid margin follows the call. */
async function followCredit(ledger: Ledger, queueing: Pool[]): Promise<void> {
  const due = queueing.filter(({ orderStatus }) => orderStatus !== 'sent');
  if (due.length === 0 && ledger.pools.every(({ calledOn }) => calledOn === null)) return;
  await withCreditBook(ledger, (book) => {
    for (const pool of due) checkQueue(book, pool);
  });
}

const CLOSED_POOL_IN_USE = 'closed-pool-in-use';

/** A late reversal can still reach it. */
function followClosedPool({ tasks }: Transaction, pool: Pool): void {
  const { id, counterparty } = pool;
  const text = `Pool ${id} is closed, and has collateral again. Open it, so that this can leave.`;
  if (pool.figures().collateral.isZero()) tasks.resolve(CLOSED_POOL_IN_USE, id);
  else tasks.raise({ counterparty, kind: CLOSED_POOL_IN_USE, subject: id, pool: id, text });
}

/** Whatever a step does to its pools, their payments, credit lines and margin calls follow it. */
export const followPools: FollowPools = (ledger) => {
  const { tx, pools } = ledger;
  const refused = pools.filter(({ orderStatus }) => orderStatus === 'refused');
  const queueing = pools.filter(({ readyPayments }) => readyPayments > 0);
  const holdingUpMerger = pools.filter((pool) => pool.merger && !pool.isClearWithClm());
  return async () => {
    await followCredit(ledger, queueing);
    // The step has seen the refusal. CLM is asked afresh, but never in direct answer to refusing, which would loop.
    for (const pool of refused) pool.orderStatus = 'void';
    await orderCreditLines(tx, pools);
    for (const pool of pools) followMarginCall(tx, pool);
    for (const pool of holdingUpMerger)
      if (pool.merger && pool.isClearWithClm()) tx.wake(pool.merger, 'creditLineAnswered');
    for (const pool of pools)
      if (pool.closedOn !== null && pool.mergedInto === null) followClosedPool(tx, pool);
  };
};
