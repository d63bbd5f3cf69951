import { groupBy, indexBy, unique } from '../../domain/collections';
import { irrevocableRate } from '../../domain/currencies';
import type { IsoDate } from '../../domain/dates';
import { agesOn } from '../../domain/market-data/guards';
import { type Asset, DEFAULT_TERMS } from '../../domain/securities/asset';
import { closeLinkOf, comparableName, type LinkedEntities } from '../../domain/securities/close-links';
import { HaircutSchedules } from '../../domain/securities/haircuts';
import { type Market, withChangeover } from '../../domain/securities/valuation';
import type { Repositories } from '../../entities/repositories';
import { loadGuards } from './guards';

const NO_LINKS: LinkedEntities = { riadCodes: new Set(), names: new Set() };

export async function loadAssets(db: Repositories, isins: string[]): Promise<Map<string, Asset>> {
  const [listings, allTerms] = await Promise.all([
    db.assets.listWhere({ isin: isins }),
    db.assetTerms.listWhere({ isin: isins }),
  ]);
  const terms = indexBy(allTerms, ({ isin }) => isin);
  const assets = listings.map((listing): Asset =>
    Object.assign(listing, DEFAULT_TERMS, terms.get(listing.isin)),
  );
  return indexBy(assets, ({ isin }) => isin);
}

export async function loadLinkedEntities(
  db: Repositories,
  counterparties: string[],
  which: 'established' | 'doubtful' = 'established',
): Promise<Map<string, LinkedEntities>> {
  const rows = await db.closeLinks.entitiesLinkedTo(counterparties, which === 'doubtful');
  return new Map(
    [...groupBy(rows, (row) => row.counterparty)].map(([counterparty, links]) => [
      counterparty,
      {
        riadCodes: new Set(links.flatMap((link) => link.riadCode ?? [])),
        names: new Set(links.flatMap(({ name }) => comparableName(name ?? '') || [])),
      },
    ]),
  );
}

/** Nothing for an ISIN that is not known. */
export type Markets = (isin: string, counterparty: string) => Market | undefined;

/** All that is needed to value these assets for these counterparties, in a fixed number of queries. */
export async function loadMarkets(
  db: Repositories,
  date: IsoDate,
  isins: string[],
  counterparties: string[],
): Promise<Markets> {
  const wanted = unique(isins);
  const [assets, prices, factors, links, cells, guards] = await Promise.all([
    loadAssets(db, wanted),
    db.prices.latest(wanted, date),
    db.poolFactors.latest(wanted, date),
    loadLinkedEntities(db, unique(counterparties)),
    db.haircutCells.listWhere({}),
    loadGuards(db),
  ]);
  const floating = unique([...assets.values()].map(({ currency }) => currency)).filter(
    (each) => !irrevocableRate(each, date),
  );
  const rates = indexBy(
    await db.exchangeRates.latest(floating, date, 'collateral'),
    ({ currency }) => currency,
  );
  const schedules = new HaircutSchedules(date, cells);
  const ageOf = agesOn(date, guards);

  return (isin, counterparty) => {
    const asset = assets.get(isin);
    if (!asset) return undefined;
    const [price, last] = [prices.get(isin), rates.get(asset.currency)];
    const rate = last?.unquotedOn ? undefined : last;
    const poolFactor = factors.get(isin)?.factor;
    return withChangeover({
      date,
      asset,
      poolFactor,
      price: price && Object.assign(price, { poolFactor: poolFactor ?? null }),
      exchangeRate: rate?.rate,
      exchangeRateDate: rate?.rateDate,
      isUnquoted: rate !== last,
      ages: {
        price: price ? ageOf(price.date) : 'fresh',
        'exchange-rate': rate ? ageOf(rate.date) : 'fresh',
      },
      closeLink: closeLinkOf(asset, links.get(counterparty) ?? NO_LINKS),
      schedules,
    });
  };
}
