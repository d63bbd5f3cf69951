// Lists and terms come apart and in any order, so neither is refused for the other. Both answers say what does not fit.
import { groupBy } from '../../domain/collections';
import { lacksClimateFactor, type AssetTerms, type ListedAsset } from '../../domain/securities/asset';
import { WARNINGS } from '../../domain/securities/assumptions';
import { conflictOf, odditiesOf } from '../../domain/securities/term-conflicts';

const MOST_ISINS_NAMED = 10;

function* causesOf(asset: ListedAsset & AssetTerms): Iterable<string> {
  if (lacksClimateFactor(asset)) yield WARNINGS['climate-factor-missing'];
  const conflict = asset.couponType === 'zero' ? undefined : conflictOf(asset);
  if (conflict) yield WARNINGS[conflict];
  else yield* odditiesOf(asset);
}

/** One note for each cause. */
export function notesOnTerms(assets: (ListedAsset & AssetTerms)[]): string[] {
  const findings = assets.flatMap((asset) =>
    [...causesOf(asset)].map((cause) => ({ cause, isin: asset.isin })),
  );
  return [...groupBy(findings, ({ cause }) => cause)].map(([cause, all]) => {
    const named = all.slice(0, MOST_ISINS_NAMED).map(({ isin }) => isin);
    const more = all.length > named.length ? ` and ${all.length - named.length} more` : '';
    return `${named.join(', ')}${more}: ${cause}`;
  });
}
