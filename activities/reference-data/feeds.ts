import { createHash } from 'node:crypto';
import type { Privilege } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { Feed } from '../../entities';
import { nextArrival, writeRows } from '../../entities/bulk';
import { feedTopic } from '../pools/revaluation';
import type { Services } from '../services';
import { transact } from '../transaction';
import { readCloseLinks } from './close-links';
import { readEligibleAssets, readInstitutions } from './lists';
import type { FeedOptions, FeedReader } from './loader';
import { readAssetTerms, readHaircuts, readPrices, readRates } from './market-data';
import { readParties } from './parties';
import { readRoutes } from './routes';

const WAIT_FOR_REVALUATION_MS = 60_000;

export interface FeedKind {
  read: FeedReader;
  privilege: Privilege;
  /** Whether it can change the value of a position. */
  revalues: boolean;
}

export const FEED_KINDS = {
  'eligible-assets': { read: readEligibleAssets, privilege: 'market-data:load', revalues: true },
  prices: { read: readPrices, privilege: 'market-data:load', revalues: true },
  'asset-terms': { read: readAssetTerms, privilege: 'market-data:load', revalues: true },
  'fx-rates': { read: readRates, privilege: 'market-data:load', revalues: true },
  haircuts: { read: readHaircuts, privilege: 'market-data:load', revalues: true },
  institutions: { read: readInstitutions, privilege: 'market-data:load', revalues: true },
  'close-links': { read: readCloseLinks, privilege: 'parties:manage', revalues: true },
  parties: { read: readParties, privilege: 'parties:manage', revalues: true },
  routes: { read: readRoutes, privilege: 'parties:manage', revalues: false },
} satisfies Record<string, FeedKind>;
export type FeedName = keyof typeof FEED_KINDS;

/** Stores all of a file or none of it, and starts the revaluation that it calls for. */
export function loadFeed(
  services: Services,
  actor: Actor,
  kind: FeedName,
  file: Buffer,
  options: FeedOptions,
): Promise<{ id: string; rows: number; notes: string[] }> {
  const { read, revalues }: FeedKind = FEED_KINDS[kind];
  const feed = read(file, options);
  return transact(services, { user: actor.user }, async (tx) => {
    // One at a time, so that each is checked against all that came before it.
    await tx.manager.query("SELECT pg_advisory_xact_lock(hashtext('ecms feeds'))");
    await feed.store(tx, actor);

    const { rows, notes } = feed;
    const id = `${kind}-${await nextArrival(tx.manager)}`;
    await writeRows(tx.manager, Feed, [{ id, kind, loadedAt: tx.time.now, rows, applied: !revalues }]);
    const sha256 = createHash('sha256').update(file).digest('hex');
    tx.record({ party: actor.party, action: 'feed.loaded', subject: id, details: { kind, rows, sha256 } });
    if (revalues) tx.wake({ type: 'revaluation', key: [id], subject: id, reference: id });
    return { id, rows, notes };
  });
}

/** False when the revaluation has not finished in time. It goes on all the same. */
export async function waitUntilApplied(
  { database, notifications }: Services,
  id: string,
  signal: AbortSignal,
): Promise<boolean> {
  const look = async (): Promise<true | undefined> =>
    (await database.manager.existsBy(Feed, { id, applied: true })) || undefined;
  return (
    (await notifications.waitUntil(feedTopic(id), look, { milliseconds: WAIT_FOR_REVALUATION_MS, signal })) ??
    false
  );
}
