import { ECMS_BIC } from '../../domain/access/parties';
import type { GuardedFeedName } from '../../domain/market-data/guards';
import { Feed, HeldChange } from '../../entities';
import { raiseOnly } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';
import { storeReleasedList } from './lists';
import { lockFeeds, type Source, sourceOf, startRevaluation, type Suspect } from './loader';
import { storePrices } from './prices';
import { storeRates } from './rates';

const HELD_TASK = 'market-data-held';
const MOST_NAMED_IN_A_TASK = 5;
const MOST_IN_THE_TRAIL = 100;

/** A held pool factor could still count behind a later price, so only a later file takes its place. */
const SUPERSEDE = `
  UPDATE held_change held SET status = 'superseded', decided_at = $2, file = NULL
  WHERE status = 'held' AND (
    CASE kind
      WHEN 'prices' THEN EXISTS (
        SELECT FROM price good WHERE good.isin = held.subject AND good.date >= held.date
          AND (good.date = held.date OR good.date <= $1)
          AND (good.arrival > held.arrival OR good.date > held.date AND held.pool_factor IS NULL)
      )
      WHEN 'fx-rates' THEN EXISTS (
        SELECT FROM exchange_rate good WHERE good.currency = held.subject AND good.date >= held.date
          AND CASE WHEN good.date = held.date THEN good.arrival > held.arrival ELSE good.date <= $1 END
      )
      ELSE EXISTS (SELECT FROM feed WHERE replaced_list = held.subject AND feed.arrival > held.arrival)
    END OR EXISTS (
      SELECT FROM held_change newer WHERE newer.status = 'held' AND (newer.kind, newer.subject) = (held.kind, held.subject)
        AND newer.arrival > held.arrival AND (newer.date = held.date OR held.kind = 'eligible-assets')
    )
  )`;

const STILL_HELD = `
  SELECT feed, count(*) AS count, (array_agg(subject || ': ' || cause ORDER BY id))[1:${MOST_NAMED_IN_A_TASK}] AS named
  FROM held_change WHERE status = 'held' GROUP BY feed ORDER BY min(id)`;

/** Closes what later data has overtaken, and keeps one task for each file that has something left to decide. */
export async function reviewHeldChanges(tx: Transaction): Promise<void> {
  await tx.db.query(SUPERSEDE, [tx.time.businessDate, tx.time.now]);
  const files = await tx.db.query<{ feed: string; count: number; named: string[] }[]>(STILL_HELD);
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
  await lockFeeds(tx);
  const feed = await db.feeds.firstWhere({ id: decision.feed });
  const all = await db.heldChanges.listWhere({ feed: decision.feed, ...(ids && { id: ids }) }, 'id');
  if (!feed || all.length === 0 || all.length < new Set(ids).size) return 'unknown';
  const changes = all.filter(({ status }) => status === 'held');
  if (changes.length === 0 || (ids && changes.length < all.length)) return 'not-held';

  await db.query(
    'UPDATE held_change SET (status, decided_by, decided_at, reason, file) = ($2, $3, $4, $5, NULL) WHERE id = ANY($1)',
    [changes.map(({ id }) => id), verdict, user, time.now, reason],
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
