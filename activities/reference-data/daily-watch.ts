import type { Transaction } from '../ledger/transaction';
import { expectDailyFeeds } from './expected-feeds';
import { reviewHeldChanges } from './held-changes';
import { reportStaleData } from './stale-data';

/** At each start of day: rows that were dated ahead have come to count, and all others are a day older. */
export async function watchMarketData(tx: Transaction): Promise<void> {
  await tx.db.feeds.takeTurn();
  await reviewHeldChanges(tx);
  await reportStaleData(tx);
  await expectDailyFeeds(tx);
}
