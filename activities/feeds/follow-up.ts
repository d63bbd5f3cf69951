import { hasBegun } from '../../domain/day/business-time';
import { settleWhatIsDue } from '../credit/settlement';
import type { Ledger } from '../ledger/ledger';
import { changeNextPools } from '../ledger/paging';
import type { Services } from '../ledger/services';
import type { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { revalue } from '../pools/revaluation';
import { reportStaleData } from '../reference-data/stale-data';

const WAIT_FOR_POOLS_MS = 60_000;

const feedTopic = (feed: string): string => `feed/${feed}`;

/** Does one page of pools, and returns the last of them, or null when the feed is applied. */
type FollowUp = (tx: Transaction, feed: string, after: string) => Promise<string | null>;

function followUp(change: (ledger: Ledger, feed: string) => Promise<void>): FollowUp {
  return async (tx, feed, after) => {
    const last = await changeNextPools(tx, { key: `feed/${feed}`, after }, (ledger) => change(ledger, feed));
    if (last !== null) return last;
    await tx.db.feeds.update({ id: feed }, { applied: true });
    consumeWakeups(tx, await seeWakeups(tx, feed));
    tx.announce(feedTopic(feed));
    return null;
  };
}

const revaluePage = followUp(revalue);

export const revalueNextPools: FollowUp = async (tx, feed, after) => {
  const last = await revaluePage(tx, feed, after);
  if (last === null) await reportStaleData(tx);
  return last;
};

/** Allotments for today that come after the evening's settlement are settled at once. */
export const settleNextPools = followUp(async (ledger, feed) => {
  if (hasBegun(ledger.tx.time, 'settlement'))
    await settleWhatIsDue(ledger, (starting) => starting.some((operation) => operation.feed === feed));
});

/** False when the pools are not done in time. The work goes on all the same. */
export async function waitUntilApplied(
  { db, notifications }: Services,
  id: string,
  signal: AbortSignal,
): Promise<boolean> {
  const look = async (): Promise<true | undefined> =>
    (await db.feeds.existsBy({ id, applied: true })) || undefined;
  return (
    (await notifications.waitUntil(feedTopic(id), look, { milliseconds: WAIT_FOR_POOLS_MS, signal })) ?? false
  );
}
