import { MoreThan } from 'typeorm';
import { Feed, Pool } from '../../entities';
import { planRevaluation } from '../securities/positions';
import type { Transaction } from '../transaction';
import { changePools } from './change-pools';

const POOLS_A_PAGE = 50;

export const feedTopic = (feed: string): string => `feed/${feed}`;

/**
 * Revalues the next page of pools, and returns the last of them, or null when all are done. Empty pools are
 * locked too: one may be settling its first position at the old prices right now.
 */
export async function revalueNextPools(tx: Transaction, feed: string, after: string): Promise<string | null> {
  const page = await tx.manager.find(Pool, {
    select: { id: true },
    where: { id: MoreThan(after) },
    order: { id: 'ASC' },
    take: POOLS_A_PAGE,
  });
  const pools = page.map(({ id }) => id);
  await changePools(tx, { key: `feed/${feed}/${after}..${pools.at(-1) ?? ''}`, pools }, async (ledger) => {
    const posting = await planRevaluation(ledger);
    await ledger.post(posting);
    // A pool that has lost value on the whole may still let a waiting demobilisation through.
    for (const { pool } of posting.totals) ledger.improved.add(pool);
  });
  if (pools.length === POOLS_A_PAGE) return pools.at(-1) ?? null;

  await tx.manager.update(Feed, { id: feed }, { applied: true });
  tx.announce(feedTopic(feed));
  return null;
}
