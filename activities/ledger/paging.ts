import { createHash } from 'node:crypto';
import { changePools } from './change-pools';
import type { Ledger } from './ledger';
import type { Transaction } from './transaction';

export const POOLS_A_PAGE = 50;

/**
 * Changes the next page of pools, and returns the last of them, or null when all are done. Empty pools are
 * locked too: one may be settling its first position at the old prices right now.
 */
export async function changeNextPools(
  tx: Transaction,
  { key, after, until }: { key: string; after: string; until?: string | undefined },
  change: (ledger: Ledger) => Promise<void>,
): Promise<string | null> {
  const pools = await tx.db.pools.idsAfter(after, POOLS_A_PAGE, until);
  // The key shows in each pool's journal, where it must not name another bank's pool.
  const range = createHash('sha256')
    .update(`${after}..${pools.at(-1) ?? ''}`)
    .digest('hex')
    .slice(0, 12);
  await changePools(tx, { key: `${key}/${range}`, pools }, change);
  const last = pools[POOLS_A_PAGE - 1];
  return last === undefined || last === until ? null : last;
}
