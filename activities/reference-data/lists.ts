import { Any, Not } from 'typeorm';
import { ZERO } from '../../domain/money';
import { AssetListing, Institution } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { ELIGIBLE_ASSETS } from '../../messages/reference-data/eligible-assets';
import { INSTITUTIONS } from '../../messages/reference-data/institutions';
import { refuseIfAny } from '../../messages/tables/problems';
import { readTable, type Table } from '../../messages/tables/table';
import { feedOf, givenValuesOf, valuesOf, type FeedReader } from './loader';

/** The ECB publishes full lists, and update files that have a CHANGE column. */
function isUpdate(table: Table<{ change: string | null }>): boolean {
  if (!table.fields.has('change')) return false;
  const unmarked = table.rows.filter(({ values }) => values.change === null);
  refuseIfAny(
    unmarked.map(({ row }) => ({ row, column: 'CHANGE', cause: 'is empty; an update needs N, U or D' })),
  );
  return true;
}

export const readEligibleAssets: FeedReader = (file, { list = 'ecb', ...options }) => {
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
  }));

  return feedOf(table, async ({ manager }) => {
    await writeRows(manager, AssetListing, assets, 'update');
    if (!replaces) return;
    const listed = Any(assets.map(({ isin }) => isin));
    await manager.update(AssetListing, { list, eligible: true, isin: Not(listed) }, { eligible: false });
  });
};

/** The ECB's lists overlap, so a full one adds and updates. Only an update file's D rows remove. */
export const readInstitutions: FeedReader = (file, options) => {
  const table = readTable(file, INSTITUTIONS, options);
  const removed = isUpdate(table) ? valuesOf(table).filter(({ change }) => change === 'delete') : [];
  return feedOf(table, async ({ manager }) => {
    await writeRows(manager, Institution, givenValuesOf(table), 'update');
    await manager.delete(Institution, { riadCode: Any(removed.map(({ riadCode }) => riadCode)) });
  });
};
