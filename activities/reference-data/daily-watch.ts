import type { Transaction } from '../ledger/transaction';
import { expectDailyFeeds } from './expected-feeds';
import { reviewHeldChanges } from './held-changes';
import { lockFeeds } from './loader';
import { reportStaleData } from './stale-data';

/** At each start of day: rows that were dated ahead have come to count, and all others are a day older. */
export async function watchMarketData(tx: Transaction): Promise<void> {
  await lockFeeds(tx);
  await reviewHeldChanges(tx);
  await reportStaleData(tx);
  await expectDailyFeeds(tx);
}
