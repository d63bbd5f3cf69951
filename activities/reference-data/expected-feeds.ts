import { ECMS_BIC } from '../../domain/access/parties';
import { berlinDate, berlinInstant } from '../../domain/dates';
import { GUARDED_FEEDS, type GuardedFeedName } from '../../domain/market-data/guards';
import type { Transaction } from '../ledger/transaction';
import { loadGuards } from './guards';

const keyOf = (kind: GuardedFeedName): string => `feed/${kind}`;

async function expectToday(tx: Transaction, kind: GuardedFeedName): Promise<void> {
  const { feedsDueAt } = await loadGuards(tx.db);
  tx.tasks.expect({
    key: keyOf(kind),
    sender: ECMS_BIC,
    party: ECMS_BIC,
    subject: kind,
    what: `The daily file of ${kind}`,
    dueAt: berlinInstant(tx.time.businessDate, feedsDueAt),
  });
}

/** A feed is expected from its first file on. One that is needed and has never come shows as missing prices or rates. */
export async function expectDailyFeeds(tx: Transaction): Promise<void> {
  for (const kind of GUARDED_FEEDS) if (await tx.db.feeds.existsBy({ kind })) await expectToday(tx, kind);
}

/** A file that comes in the evening before the business date is the last day's, so this day's is still expected. */
export async function noteArrival(tx: Transaction, kind: GuardedFeedName): Promise<void> {
  const { now, businessDate } = tx.time;
  const expected = await tx.db.expectations.firstWhere({ key: keyOf(kind) });
  if (!expected) return;
  tx.tasks.stopExpecting(expected.key);
  if (berlinDate(now) < businessDate) await expectToday(tx, kind);
}
