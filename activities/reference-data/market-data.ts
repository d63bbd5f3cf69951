import { INTEREST_TYPES } from '../../domain/claims/claim';
import { groupBy, unique } from '../../domain/collections';
import { type AssetTerms, COUPON_TYPES } from '../../domain/securities/asset';
import { cellApplies, CREDIT_BANDS, type ScheduleCell } from '../../domain/securities/haircuts';
import { CONFLICTS, conflictWithin } from '../../domain/securities/term-conflicts';
import { ASSET_TERMS, HAIRCUTS } from '../../messages/reference-data/market-data';
import { type Problem, refuseIfAny } from '../../messages/tables/problems';
import { readTable, type Table } from '../../messages/tables/table';
import { feedOf, type FeedReader, givenValuesOf, valuesOf } from './loader';
import { loadAssets } from './markets';
import { notesOnTerms } from './term-notes';

/** A column that is left out may have any stored value, so a row is refused only if none would mend it. */
function conflictsIn({ rows, fields }: Table<AssetTerms>): Problem[] {
  return rows.flatMap(({ row, values }) => {
    const frequencies = fields.has('couponsPerYear') ? [values.couponsPerYear] : [1, 12];
    const monthEnds = fields.has('endOfMonth') ? [values.endOfMonth] : [true, false];
    const conflicts = frequencies.flatMap((couponsPerYear) =>
      monthEnds.map((endOfMonth) => conflictWithin({ ...values, couponsPerYear, endOfMonth })),
    );
    const [conflict] = conflicts;
    return conflict && conflicts.every(Boolean) ? [{ row, cause: CONFLICTS[conflict] }] : [];
  });
}

export const readAssetTerms: FeedReader = (file, options) => {
  const table = readTable(file, ASSET_TERMS, options);
  refuseIfAny(conflictsIn(table));
  const given = givenValuesOf(table);
  return {
    ...feedOf(table, ({ db }) => db.assetTerms.write(given, 'update')),
    async compare({ db }) {
      const assets = await loadAssets(
        db,
        valuesOf(table).map(({ isin }) => isin),
      );
      return notesOnTerms(
        given.flatMap((terms) => {
          const asset = assets.get(terms.isin ?? '');
          return asset ? [{ ...asset, ...terms }] : [];
        }),
      );
    },
  };
};

/** A schedule must give exactly one haircut to every asset. It is enough to try each bucket's edges. */
function* gapsAndOverlaps(name: string, cells: ScheduleCell[]): Iterable<Problem> {
  const edges = unique([0, ...cells.flatMap((cell) => [cell.yearsFrom, cell.yearsTo ?? 0])]);
  for (const band of CREDIT_BANDS) {
    for (const coupon of cells[0]?.schedule === 'credit-claims' ? INTEREST_TYPES : COUPON_TYPES) {
      for (const years of edges) {
        const count = cells.filter((cell) => cellApplies(cell, band, coupon, years)).length;
        if (count !== 1)
          yield {
            cause: `${name} has ${count} rows for step ${band}, a ${coupon} coupon and ${years} years`,
          };
      }
    }
  }
}

export const readHaircuts: FeedReader = (file, options) => {
  const table = readTable(file, HAIRCUTS, options);
  const cells = valuesOf(table);
  const editions = groupBy(cells, (cell) => `Schedule ${cell.schedule} of ${cell.effectiveDate}`);
  refuseIfAny([...editions].flatMap(([name, own]) => [...gapsAndOverlaps(name, own)]));

  return feedOf(table, async ({ db }) => {
    await db.haircutCells.replaceEditions(cells);
  });
};
