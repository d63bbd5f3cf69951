import { createHash } from 'node:crypto';
import { IsNull, Not } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import type { Privilege } from '../../domain/access/roles';
import { type Actor, OPERATOR } from '../../domain/access/scope';
import { nextBusinessDay } from '../../domain/day/calendar';
import { GUARDED_FEEDS, type GuardedFeedName } from '../../domain/market-data/guards';
import { type Process, revaluationFor } from '../../domain/processes';
import type { Feed } from '../../entities';
import { FaultyTable } from '../../messages/tables/problems';
import { readAdditionalHaircuts } from '../claims/policy';
import { readTaxRates } from '../corporate-actions/tax-rates';
import { readAllotments, readKeyRates } from '../credit/feeds';
import type { Transact, Transaction } from '../ledger/transaction';
import { readEmergencyLiquidity, readExternalCollateral } from '../pools/outside-totals';
import { readCloseLinks } from '../reference-data/close-links';
import { noteArrival } from '../reference-data/expected-feeds';
import { noteSuspects } from '../reference-data/held-changes';
import { readEligibleAssets, readInstitutions } from '../reference-data/lists';
import {
  type Admission,
  type FeedOptions,
  type FeedReader,
  type GuardedFeed,
  type GuardedReader,
  type ReadFeed,
  type Source,
  sourceOf,
  startRevaluation,
  type Suspect,
} from '../reference-data/loader';
import { readAssetTerms, readHaircuts } from '../reference-data/market-data';
import { readParties } from '../reference-data/parties';
import { readPrices } from '../reference-data/prices';
import { readRates } from '../reference-data/rates';
import { readRoutes } from '../reference-data/routes';
import { readReservePeriods } from '../schedule/reserve-periods';
import { readOpeningBalances } from '../securities/opening-balances';

export interface FeedKind {
  read: FeedReader | GuardedReader;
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
  'tax-rates': { read: readTaxRates, privilege: 'parties:manage' },
  'additional-claim-haircuts': {
    read: readAdditionalHaircuts,
    privilege: 'limits:set',
    followedBy: 'revaluation',
  },
  'reserve-periods': { read: readReservePeriods, privilege: 'market-data:load' },
  allotments: { read: readAllotments, privilege: 'operations:manage', followedBy: 'allotments' },
  positions: { read: readOpeningBalances, privilege: 'positions:load' },
  'external-collateral': { read: readExternalCollateral, privilege: 'totals:report' },
  'emergency-liquidity': { read: readEmergencyLiquidity, privilege: 'totals:report' },
} satisfies Record<string, FeedKind>;
export type FeedName = keyof typeof FEED_KINDS;

export interface Upload {
  kind: FeedName;
  file: Buffer;
  options: FeedOptions;
  /** Makes a daily feed take effect now. */
  atOnce: boolean;
}

export interface Loaded {
  id: string;
  rows: number;
  notes: string[];
  suspects: Suspect[];
  waits: boolean;
  /** The feed whose workflow brings the pools in line with what counts now, if anything does. */
  followUp: string | null;
}

const FOLLOW_UPS = {
  revaluation: (id: string, kind: string): Process => revaluationFor(id, `a file of ${kind}`),
  allotments: (id: string): Process => ({
    type: 'allotments',
    key: [id],
    subject: id,
    reference: id,
    about: `What is due today in the file ${id}`,
  }),
};

const isGuarded = (kind: string): kind is GuardedFeedName => GUARDED_FEEDS.some((each) => each === kind);

async function takeIn(
  tx: Transaction,
  actor: Actor,
  kind: string,
  feed: ReadFeed | GuardedFeed,
  source: Source,
  waits: boolean,
): Promise<Admission> {
  if ('admit' in feed) {
    const admission = await feed.admit(tx, source, waits);
    if (isGuarded(kind)) await noteSuspects(tx, kind, source, admission.suspects);
    return admission;
  }
  const notes = (await feed.compare?.(tx)) ?? [];
  if (!waits) await feed.store(tx, actor, source.id);
  return { suspects: [], hasEffect: !waits, notes };
}

/** Terms and schedules do not remember their files. So one that overtakes another is stored again behind it. */
async function repeatBehindWaiting(
  tx: Transaction,
  row: Partial<Feed> & Pick<Feed, 'id' | 'kind'>,
  file: Buffer,
): Promise<void> {
  if (!(await tx.db.feeds.existsBy({ kind: row.kind, waitingFile: Not(IsNull()) }))) return;
  const arrival = await tx.db.session.nextArrival();
  await tx.db.feeds.write([{ ...row, id: `${row.id}-again`, arrival, waitingFile: file }]);
}

export const readFeed = ({
  kind,
  file,
  options,
}: Pick<Upload, 'kind' | 'file' | 'options'>): ReadFeed | GuardedFeed => FEED_KINDS[kind].read(file, options);

/** Stores all of a file or none of it, but for what is held, and starts the workflow that it calls for. */
export async function storeFeed(
  tx: Transaction,
  actor: Actor,
  { kind, file, options, atOnce }: Upload,
  feed: ReadFeed | GuardedFeed,
): Promise<Loaded> {
  const { followedBy, daily = false }: FeedKind = FEED_KINDS[kind];
  const waits = daily && !atOnce;
  await tx.db.feeds.takeTurn();
  const { rows } = feed;
  const arrival = await tx.db.session.nextArrival();
  const id = `${kind}-${arrival}`;
  const sha256 = createHash('sha256').update(file).digest('hex');
  const details = {
    kind,
    rows,
    sha256,
    ...(options.reason !== undefined && { reason: options.reason, waits }),
  };
  tx.record({ party: actor.party, action: 'feed.loaded', subject: id, details });
  const row = {
    id,
    arrival,
    kind,
    loadedAt: tx.time.now,
    rows,
    applied: !followedBy,
    options,
    userId: actor.user,
  };

  // What is held refers to its feed. Other rows come last: they tell the valuers that the file is stored.
  if (isGuarded(kind)) await tx.db.feeds.write([{ ...row, waitingFile: waits ? file : null }]);
  const { suspects, hasEffect, notes } = await takeIn(tx, actor, kind, feed, sourceOf(row), waits);
  if (isGuarded(kind)) await noteArrival(tx, kind);
  else {
    if (daily && !waits) await repeatBehindWaiting(tx, row, file);
    await tx.db.feeds.write([{ ...row, waitingFile: waits ? file : null }]);
  }

  const loaded = { id, rows, notes: [...feed.notes, ...notes], suspects, waits };
  if (!waits) {
    if (followedBy) tx.wake(FOLLOW_UPS[followedBy](id, kind), 'referenceDataChanged');
    return { ...loaded, followUp: id };
  }
  loaded.notes.push(
    `It takes effect at the start of the business date ${nextBusinessDay(tx.time.businessDate)}`,
  );
  if (!hasEffect) return { ...loaded, followUp: null };
  loaded.notes.push('Its suspect changes that lower values do not wait for that');
  return { ...loaded, followUp: await startRevaluation(tx, 'suspect-falls') };
}

export function loadFeed(transact: Transact, actor: Actor, upload: Upload): Promise<Loaded> {
  const feed = readFeed(upload);
  return transact((tx) => storeFeed(tx, actor, upload, feed));
}

export async function applyWaitingFeed(
  tx: Transaction,
  id: string,
  read: ReadFeed | GuardedFeed,
): Promise<void> {
  const feed = await tx.db.feeds.getWhere({ id });
  await takeIn(tx, OPERATOR, feed.kind, read, sourceOf(feed), false);
  await tx.db.feeds.update({ id }, { waitingFile: null, applied: true });
}

/** An earlier release may have let in a file that it misread. That must neither count nor stop the day. */
async function discardFaulty(tx: Transaction, { id, kind }: Feed, { message }: FaultyTable): Promise<void> {
  await tx.db.feeds.update({ id }, { waitingFile: null, applied: true, rows: 0 });
  tx.record({ party: ECMS_BIC, action: 'feed.discarded', subject: id, details: { cause: message } });
  const text = `The file of ${kind} that waited for the start of day is faulty, and was not applied: ${message}. Correct it, and load it at once.`;
  tx.alert({ counterparty: ECMS_BIC, kind: 'feed-discarded', subject: id, text });
}

/** Stores the oldest file that waits for the start of day, whose revaluation follows. False when there is none. */
export async function applyNextWaitingFeed(tx: Transaction): Promise<boolean> {
  await tx.db.feeds.takeTurn();
  const feed = await tx.db.feeds.oldestWaiting();
  if (!feed?.waitingFile) return false;
  let read;
  try {
    read = readFeed({ kind: feed.kind as FeedName, file: feed.waitingFile, options: feed.options ?? {} });
  } catch (error) {
    if (!(error instanceof FaultyTable)) throw error;
    await discardFaulty(tx, feed, error);
    return true;
  }
  await applyWaitingFeed(tx, feed.id, read);
  tx.count('feedsApplied');
  return true;
}
