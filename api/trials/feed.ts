import { randomUUID } from 'node:crypto';
import { Any } from 'typeorm';
import { partiesInScope } from '../../activities/access/scope';
import {
  applyWaitingFeed,
  FEED_KINDS,
  type FeedKind,
  type Loaded,
  readFeed,
  storeFeed,
  type Upload,
} from '../../activities/feeds/loading';
import { changePools } from '../../activities/ledger/change-pools';
import { POOLS_A_PAGE } from '../../activities/ledger/paging';
import type { Transact, Transaction } from '../../activities/ledger/transaction';
import { revalue } from '../../activities/pools/revaluation';
import type { Actor } from '../../domain/access/scope';
import { pagesOf } from '../../domain/collections';
import { foreseeAllotments } from './allotments';
import { Effect, type EffectView } from './effect';

/** Other feeds wait for a trial, so it does not revalue a whole market to the end. */
const MOST_MILLISECONDS = 20_000;

/** The real revaluation, undone page by page so that no pool stays locked. Those with the most credit come first. */
async function tryRevaluation(tx: Transaction, actor: Actor, effect: Effect): Promise<void> {
  const pools = await tx.db.pools.find({
    where: { counterparty: Any(await partiesInScope(tx.db, actor)) },
    order: { credit: 'DESC', id: 'ASC' },
  });
  const deadline = Date.now() + MOST_MILLISECONDS;
  let tried = 0;
  for (const page of pagesOf(
    pools.map(({ id }) => id),
    POOLS_A_PAGE,
  )) {
    if (Date.now() > deadline) break;
    await tx.db.session.doAndUndo(() => changePools(tx, { key: randomUUID(), pools: page }, revalue));
    tried += page.length;
  }
  if (tried < pools.length)
    effect.warn(
      `Only the ${tried} pools with the most credit were revalued for this trial, of ${pools.length}`,
    );
}

/** Loads the file and lets it take effect, also one that would wait for the start of day. `transact` must roll back. */
export function tryFeed(
  transact: Transact,
  actor: Actor,
  upload: Upload,
): Promise<Loaded & { effect: EffectView }> {
  const feed = readFeed(upload);
  const { followedBy }: FeedKind = FEED_KINDS[upload.kind];
  return transact(async (tx) => {
    await tx.db.feeds.takeTurn();
    const effect = new Effect(tx);
    const loaded = await effect.watchRows(upload.kind, feed.dates ?? [], async () => {
      const stored = await storeFeed(tx, actor, upload, feed);
      if (stored.waits) await applyWaitingFeed(tx, stored.id, feed);
      return stored;
    });
    if (followedBy === 'revaluation') await tryRevaluation(tx, actor, effect);
    if (followedBy === 'allotments') await foreseeAllotments(tx, loaded.id, effect);
    return { ...loaded, effect: effect.view() };
  });
}
