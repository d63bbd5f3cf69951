import { createHash } from 'node:crypto';
import type { Privilege } from '../../domain/access/roles';
import { OPERATOR, type Actor } from '../../domain/access/scope';
import { nextBusinessDay } from '../../domain/day/calendar';
import { Feed } from '../../entities';
import { nextArrival, selectRows, writeRows } from '../../entities/bulk';
import { readAllotments, readKeyRates } from '../credit/feeds';
import { readEmergencyLiquidity, readExternalCollateral } from '../pools/outside-totals';
import type { Transact, Transaction } from '../transaction';
import { readCloseLinks } from './close-links';
import { readEligibleAssets, readInstitutions } from './lists';
import type { FeedOptions, FeedReader } from './loader';
import { readAssetTerms, readHaircuts, readPrices, readRates } from './market-data';
import { readParties } from './parties';
import { readRoutes } from './routes';
import { readOpeningBalances } from '../securities/opening-balances';

export interface FeedKind {
  read: FeedReader;
  privilege: Privilege;
  /** The workflow that brings the pools in line with it. */
  followedBy?: 'revaluation' | 'allotments';
  /** It takes effect at the next start of day. Its reader must make every check, because storing comes later. */
  daily?: boolean;
}

const MARKET_DATA = { privilege: 'market-data:load', followedBy: 'revaluation' } as const;

export const FEED_KINDS = {
  'eligible-assets': { read: readEligibleAssets, ...MARKET_DATA, daily: true },
  prices: { read: readPrices, ...MARKET_DATA, daily: true },
  'asset-terms': { read: readAssetTerms, ...MARKET_DATA, daily: true },
  'fx-rates': { read: readRates, ...MARKET_DATA, daily: true },
  haircuts: { read: readHaircuts, ...MARKET_DATA, daily: true },
  institutions: { read: readInstitutions, ...MARKET_DATA },
  'key-rates': { read: readKeyRates, ...MARKET_DATA },
  'close-links': { read: readCloseLinks, privilege: 'parties:manage', followedBy: 'revaluation' },
  parties: { read: readParties, privilege: 'parties:manage', followedBy: 'revaluation' },
  routes: { read: readRoutes, privilege: 'parties:manage' },
  allotments: { read: readAllotments, privilege: 'operations:manage', followedBy: 'allotments' },
  positions: { read: readOpeningBalances, privilege: 'positions:load' },
  'external-collateral': { read: readExternalCollateral, privilege: 'totals:report' },
  'emergency-liquidity': { read: readEmergencyLiquidity, privilege: 'totals:report' },
} satisfies Record<string, FeedKind>;
export type FeedName = keyof typeof FEED_KINDS;

/** One at a time, so that each is checked against all that came before it. */
async function lockFeeds({ manager }: Transaction): Promise<void> {
  await manager.query("SELECT pg_advisory_xact_lock(hashtext('ecms feeds'))");
}

export interface Upload {
  kind: FeedName;
  file: Buffer;
  options: FeedOptions;
  /** Makes a daily feed take effect now. */
  atOnce: boolean;
}

/** Stores all of a file or none of it, and starts the workflow that it calls for. */
export function loadFeed(
  transact: Transact,
  actor: Actor,
  { kind, file, options, atOnce }: Upload,
): Promise<{ id: string; rows: number; notes: string[]; waits: boolean }> {
  const { read, followedBy, daily = false }: FeedKind = FEED_KINDS[kind];
  const feed = read(file, options);
  const waits = daily && !atOnce;
  return transact(async (tx) => {
    await lockFeeds(tx);
    const { rows } = feed;
    const remarks = (await feed.compare?.(tx)) ?? [];
    const id = `${kind}-${await nextArrival(tx.manager)}`;
    const sha256 = createHash('sha256').update(file).digest('hex');
    tx.record({ party: actor.party, action: 'feed.loaded', subject: id, details: { kind, rows, sha256 } });
    const row = { id, kind, loadedAt: tx.time.now, rows, applied: !followedBy };

    if (waits) {
      await writeRows(tx.manager, Feed, [{ ...row, waitingFile: file, options }]);
      const note = `It takes effect at the start of the business date ${nextBusinessDay(tx.time.businessDate)}`;
      return { id, rows, notes: [...feed.notes, ...remarks, note], waits };
    }
    await feed.store(tx, actor, id);
    await writeRows(tx.manager, Feed, [row]);
    if (followedBy) tx.wake({ type: followedBy, key: [id], subject: id, reference: id });
    return { id, rows, notes: [...feed.notes, ...remarks], waits };
  });
}

/** Stores the oldest file that waits for the start of day, whose revaluation follows. False when there is none. */
export async function applyNextWaitingFeed(tx: Transaction): Promise<boolean> {
  await lockFeeds(tx);
  const [feed] = await selectRows(
    tx.manager,
    Feed,
    'SELECT * FROM feed WHERE waiting_file IS NOT NULL ORDER BY arrival LIMIT 1',
    [],
  );
  if (!feed?.waitingFile) return false;
  await FEED_KINDS[feed.kind as FeedName]
    .read(feed.waitingFile, feed.options ?? {})
    .store(tx, OPERATOR, feed.id);
  await tx.manager.update(Feed, { id: feed.id }, { waitingFile: null, applied: true });
  return true;
}
