import { Any } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import type { GuardedFeedName } from '../../domain/market-data/guards';
import type { Feed, HeldChange } from '../../entities';
import { raiseOnly } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';
import { storeReleasedList } from './lists';
import { type Source, sourceOf, startRevaluation, type Suspect } from './loader';
import { storePrices } from './prices';
import { storeRates } from './rates';

const HELD_TASK = 'market-data-held';
const MOST_NAMED_IN_A_TASK = 5;
const MOST_IN_THE_TRAIL = 100;

/** Closes what later data has overtaken, and keeps one task for each file that has something left to decide. */
export async function reviewHeldChanges(tx: Transaction): Promise<void> {
  await tx.db.heldChanges.supersedeOvertaken(tx.time);
  const files = await tx.db.heldChanges.stillHeldByFeed(MOST_NAMED_IN_A_TASK);
  await raiseOnly(
    tx,
    HELD_TASK,
    files.map(({ feed, count, named }) => {
      const what = count === 1 ? 'A suspect change' : `${count} suspect changes`;
      const more = count > named.length ? `, and ${count - named.length} more` : '';
      const text = `${what} of the file ${feed} must be released or discarded. ${named.join('. ')}${more}.`;
      return { counterparty: ECMS_BIC, subject: feed, text };
    }),
  );
}

const forTheTrail = (changes: Omit<Suspect, 'isHeld'>[]): string[] =>
  changes.slice(0, MOST_IN_THE_TRAIL).map(({ subject, date, cause }) => `${subject} ${date}: ${cause}`);

export async function noteSuspects(
  tx: Transaction,
  kind: GuardedFeedName,
  { id: feed, arrival }: Source,
  suspects: Suspect[],
): Promise<void> {
  const held = suspects.filter(({ isHeld }) => isHeld);
  await tx.db.heldChanges.write(held.map((suspect) => ({ ...suspect, feed, arrival, kind })));
  if (suspects.length > 0)
    tx.record({
      party: ECMS_BIC,
      action: 'feed.suspect',
      subject: feed,
      details: { suspect: suspects.length, held: held.length, changes: forTheTrail(suspects) },
    });
  await reviewHeldChanges(tx);
}

async function release(tx: Transaction, feed: Feed, source: Source, changes: HeldChange[]): Promise<void> {
  if (feed.kind === 'prices')
    await storePrices(
      tx,
      source,
      changes.map(({ subject: isin, date, value: cleanPrice, accrued, poolFactor, theoretical }) => ({
        ...{ isin, date, cleanPrice },
        ...{ accrued, poolFactor, theoretical },
      })),
    );
  else if (feed.kind === 'fx-rates')
    await storeRates(
      tx,
      source,
      changes.map(({ subject: currency, date, value: rate }) => ({ currency, date, rate })),
    );
  // A list is for the next business date, so one whose evening is still to come waits for it.
  else if (!feed.waitingFile)
    for (const { file } of changes) if (file) await storeReleasedList(tx, source, file, feed.options ?? {});
}

export interface Decision {
  feed: string;
  /** All that the file has held, by default. */
  ids?: number[] | undefined;
  verdict: 'released' | 'discarded';
  user: string;
  reason: string;
}

export type Decided = 'unknown' | 'not-held' | { decided: number; revaluation: string };

export async function decideHeldChanges(tx: Transaction, decision: Decision): Promise<Decided> {
  const { db, time } = tx;
  const { ids, verdict, user, reason } = decision;
  await tx.db.feeds.takeTurn();
  const feed = await db.feeds.firstWhere({ id: decision.feed });
  const all = await db.heldChanges.listWhere({ feed: decision.feed, ...(ids && { id: ids }) }, 'id');
  if (!feed || all.length === 0 || all.length < new Set(ids).size) return 'unknown';
  const changes = all.filter(({ status }) => status === 'held');
  if (changes.length === 0 || (ids && changes.length < all.length)) return 'not-held';

  await db.heldChanges.update(
    { id: Any(changes.map(({ id }) => id)) },
    { status: verdict, decidedBy: user, decidedAt: time.now, reason, file: null },
  );
  if (verdict === 'released') await release(tx, feed, { ...sourceOf(feed), userId: user, reason }, changes);
  tx.record({
    party: ECMS_BIC,
    action: `market-data.${verdict}`,
    subject: feed.id,
    details: { count: changes.length, changes: forTheTrail(changes), reason },
  });
  await reviewHeldChanges(tx);
  return { decided: changes.length, revaluation: await startRevaluation(tx, 'held-changes') };
}
