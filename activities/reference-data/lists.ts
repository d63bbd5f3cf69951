import { Any, LessThanOrEqual, MoreThan, Not } from 'typeorm';
import { indexBy } from '../../domain/collections';
import { movesMoreThan } from '../../domain/market-data/guards';
import { Decimal, ZERO } from '../../domain/money';
import { DEFAULT_TERMS } from '../../domain/securities/asset';
import type { AssetListing } from '../../entities';
import { ELIGIBLE_ASSETS } from '../../messages/reference-data/eligible-assets';
import { INSTITUTIONS } from '../../messages/reference-data/institutions';
import { refuseIfAny } from '../../messages/tables/problems';
import { readTable, type Table } from '../../messages/tables/table';
import type { Transaction } from '../ledger/transaction';
import { loadGuards } from './guards';
import {
  feedOf,
  type FeedOptions,
  type FeedReader,
  givenValuesOf,
  type GuardedReader,
  type Source,
  type Suspect,
  valuesOf,
} from './loader';
import { notesOnTerms } from './term-notes';

const MOST_ISINS_NAMED = 5;

interface AssetList {
  list: string;
  /** A full list, rather than an update. */
  replaces: boolean;
  assets: Omit<AssetListing, 'arrival'>[];
  /** False for a layout without CLIMATE_FACTOR, which leaves the stored flags alone. */
  tellsClimate: boolean;
  notes: string[];
}

/** The ECB publishes full lists, and update files that have a CHANGE column. */
function isUpdate(table: Table<{ change: string | null }>): boolean {
  if (!table.fields.has('change')) return false;
  const unmarked = table.rows.filter(({ values }) => values.change === null);
  refuseIfAny(
    unmarked.map(({ row }) => ({ row, column: 'CHANGE', cause: 'is empty; an update needs N, U or D' })),
  );
  return true;
}

function readList(file: Buffer, { list = 'ecb', ...options }: FeedOptions): AssetList {
  const table = readTable(file, ELIGIBLE_ASSETS, options);
  const replaces = !isUpdate(table);
  const couponless = table.rows.filter(
    ({ values }) => values.couponType === 'fixed' && values.couponPercent === null,
  );
  refuseIfAny(
    couponless.map(({ row }) => ({
      row,
      column: 'COUPON_RATE (%)',
      cause: 'is empty, and the coupon is fixed',
    })),
  );
  const unlisted = table.rows.filter(({ values }) => values.haircutPercent === null).length;
  if (unlisted > 0)
    table.notes.push(`${unlisted} of the rows have no HAIRCUT, so the schedule applies to them`);

  const assets = valuesOf(table).map((asset) => ({
    ...asset,
    list,
    eligible: asset.change !== 'delete',
    couponPercent: asset.couponPercent ?? ZERO,
    // Some copies of the list write an absent own-use haircut as 0.
    ownUseHaircutPercent: asset.ownUseHaircutPercent?.gt(0) ? asset.ownUseHaircutPercent : null,
    ownUsable: asset.ownUsable ?? false,
    hasClimateFactor: asset.hasClimateFactor ?? false,
  }));
  return { list, replaces, assets, tellsClimate: table.fields.has('hasClimateFactor'), notes: table.notes };
}

const isOutdated = ({ db }: Transaction, { arrival }: Source, list: string): Promise<boolean> =>
  db.feeds.existsBy({ replacedList: list, arrival: MoreThan(arrival) });

/** What a later file has said of an asset stays. */
async function storeList(
  { db }: Transaction,
  { id, arrival }: Source,
  { list, replaces, assets, tellsClimate }: AssetList,
): Promise<void> {
  const kept = new Set(await db.assets.isinsLaterThan(arrival));
  const rows = assets
    .filter(({ isin }) => !kept.has(isin))
    .map(({ hasClimateFactor, ...asset }) => ({
      ...asset,
      ...(tellsClimate && { hasClimateFactor }),
      arrival,
    }));
  await db.assets.write(rows, 'update');
  if (!replaces) return;
  await db.assets.update(
    {
      list,
      eligible: true,
      arrival: LessThanOrEqual(arrival),
      isin: Not(Any(assets.map(({ isin }) => isin))),
    },
    { eligible: false, arrival },
  );
  await db.feeds.update({ id }, { replacedList: list });
}

export const storeReleasedList = (
  tx: Transaction,
  source: Source,
  file: Buffer,
  options: FeedOptions,
): Promise<void> => storeList(tx, source, readList(file, options));

async function suspectLoss(
  tx: Transaction,
  { arrival }: Source,
  { list, assets }: AssetList,
): Promise<Suspect | undefined> {
  const { mode, listLossPercent } = await loadGuards(tx.db);
  const stored = await tx.db.assets.eligibleOn(list, arrival);
  const listed = new Set(assets.map(({ isin }) => isin));
  const lost = stored.filter((isin) => !listed.has(isin));
  const last = new Decimal(stored.length);
  if (!movesMoreThan(listLossPercent, last, last.minus(lost.length))) return undefined;
  return {
    subject: list,
    date: tx.time.businessDate,
    last,
    value: new Decimal(assets.length),
    cause: `The list loses ${lost.length} of its ${stored.length} assets, among them ${lost.slice(0, MOST_ISINS_NAMED).join(', ')}`,
    isHeld: mode === 'hold',
  };
}

async function compareWithTerms({ db }: Transaction, { assets }: AssetList): Promise<string[]> {
  const terms = indexBy(await db.assetTerms.listWhere({}), ({ isin }) => isin);
  return notesOnTerms(
    assets
      .filter(({ isin, eligible, hasClimateFactor }) => eligible && (hasClimateFactor || terms.has(isin)))
      .map((asset) => Object.assign({}, asset, DEFAULT_TERMS, terms.get(asset.isin))),
  );
}

export const readEligibleAssets: GuardedReader = (file, options) => {
  const read = readList(file, options);
  return {
    rows: read.assets.length,
    notes: read.notes,
    async admit(tx, source, waits) {
      const held = await tx.db.heldChanges.firstWhere({ feed: source.id });
      if ((held && held.status !== 'released') || (await isOutdated(tx, source, read.list)))
        return { suspects: [], hasEffect: false, notes: [] };
      const suspect = read.replaces && !held ? await suspectLoss(tx, source, read) : undefined;
      const hasEffect = !waits && !suspect?.isHeld;
      if (hasEffect) await storeList(tx, source, read);
      return {
        suspects: suspect ? [{ ...suspect, file }] : [],
        hasEffect,
        notes: await compareWithTerms(tx, read),
      };
    },
  };
};

/** The ECB's lists overlap, so a full one adds and updates. Only an update file's D rows remove. */
export const readInstitutions: FeedReader = (file, options) => {
  const table = readTable(file, INSTITUTIONS, options);
  const removed = isUpdate(table) ? valuesOf(table).filter(({ change }) => change === 'delete') : [];
  return feedOf(table, async ({ db }) => {
    await db.institutions.write(givenValuesOf(table), 'update');
    await db.institutions.delete({ riadCode: Any(removed.map(({ riadCode }) => riadCode)) });
  });
};
