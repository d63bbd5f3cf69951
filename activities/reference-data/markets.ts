import { type EntityManager } from 'typeorm';
import { groupBy, indexBy, unique } from '../../domain/collections';
import { irrevocableRate } from '../../domain/currencies';
import type { IsoDate } from '../../domain/dates';
import { agesOn } from '../../domain/market-data/guards';
import { ONE } from '../../domain/money';
import { DEFAULT_TERMS, type Asset } from '../../domain/securities/asset';
import { closeLinkOf, comparableName, type LinkedEntities } from '../../domain/securities/close-links';
import { HaircutSchedules } from '../../domain/securities/haircuts';
import type { Market } from '../../domain/securities/valuation';
import { AssetListing, ExchangeRate, HaircutCell, StoredAssetTerms, StoredPrice } from '../../entities';
import { findRows, selectRows } from '../../entities/bulk';
import { loadGuards } from './guards';
import { latestFactors } from './pool-factors';

const NO_LINKS: LinkedEntities = { riadCodes: new Set(), names: new Set() };

export async function loadAssets(manager: EntityManager, isins: string[]): Promise<Map<string, Asset>> {
  const [listings, allTerms] = await Promise.all([
    findRows(manager, AssetListing, { isin: isins }),
    findRows(manager, StoredAssetTerms, { isin: isins }),
  ]);
  const terms = indexBy(allTerms, ({ isin }) => isin);
  const assets = listings.map((listing): Asset =>
    Object.assign(listing, DEFAULT_TERMS, terms.get(listing.isin)),
  );
  return indexBy(assets, ({ isin }) => isin);
}

export async function latestPrices(
  manager: EntityManager,
  isins: string[],
  date: IsoDate,
): Promise<Map<string, StoredPrice>> {
  const prices = await selectRows(
    manager,
    StoredPrice,
    `SELECT p.* FROM unnest($1::text[]) AS wanted (isin),
       LATERAL (SELECT * FROM price WHERE isin = wanted.isin AND date <= $2 ORDER BY date DESC LIMIT 1) p`,
    [isins, date],
  );
  return indexBy(prices, ({ isin }) => isin);
}

const WORSE_RATE = { collateral: 'greatest(r.rate, max(value))', credit: 'least(r.rate, min(value))' };

/** While a rate is held, collateral and credit each go by whichever of the two is worse for the pool. */
export async function latestRates(
  manager: EntityManager,
  currencies: string[],
  date: IsoDate,
  toValue: keyof typeof WORSE_RATE = 'credit',
): Promise<ExchangeRate[]> {
  if (currencies.length === 0) return [];
  return selectRows(
    manager,
    ExchangeRate,
    `SELECT r.currency, r.date, r.arrival, (
       SELECT ${WORSE_RATE[toValue]} FROM held_change held
       WHERE status = 'held' AND kind = 'fx-rates' AND subject = r.currency AND held.date BETWEEN r.date AND $2
     ) AS rate
     FROM unnest($1::text[]) AS wanted (currency),
       LATERAL (SELECT * FROM exchange_rate WHERE currency = wanted.currency AND date <= $2 ORDER BY date DESC LIMIT 1) r`,
    [currencies, date],
  );
}

/** The list of institutions adds the official name of each linked entity, and its branches. */
export async function loadLinkedEntities(
  manager: EntityManager,
  counterparties: string[],
  which: 'established' | 'doubtful' = 'established',
): Promise<Map<string, LinkedEntities>> {
  const rows = await manager.query<{ counterparty: string; riad_code: string | null; name: string | null }[]>(
    `WITH linked AS (
       SELECT bic AS counterparty, riad_code, name FROM party WHERE bic = ANY($1) AND NOT $2
       UNION ALL SELECT counterparty, riad_code, name FROM close_link WHERE counterparty = ANY($1) AND doubtful = $2
     )
     SELECT * FROM linked
     UNION SELECT linked.counterparty, i.riad_code, i.name FROM linked
       JOIN institution i ON linked.riad_code IN (i.riad_code, i.head_riad_code)`,
    [counterparties, which === 'doubtful'],
  );
  return new Map(
    [...groupBy(rows, (row) => row.counterparty)].map(([counterparty, links]) => [
      counterparty,
      {
        riadCodes: new Set(links.flatMap((link) => link.riad_code ?? [])),
        names: new Set(links.flatMap(({ name }) => comparableName(name ?? '') || [])),
      },
    ]),
  );
}

/** Nothing for an ISIN that is not known. */
export type Markets = (isin: string, counterparty: string) => Market | undefined;

/** All that is needed to value these assets for these counterparties, in a fixed number of queries. */
export async function loadMarkets(
  manager: EntityManager,
  date: IsoDate,
  isins: string[],
  counterparties: string[],
): Promise<Markets> {
  const wanted = unique(isins);
  const [assets, prices, factors, links, cells, guards] = await Promise.all([
    loadAssets(manager, wanted),
    latestPrices(manager, wanted, date),
    latestFactors(manager, wanted, date),
    loadLinkedEntities(manager, unique(counterparties)),
    findRows(manager, HaircutCell, {}),
    loadGuards(manager),
  ]);
  const floating = unique([...assets.values()].map(({ currency }) => currency)).filter(
    (each) => !irrevocableRate(each),
  );
  const rates = indexBy(await latestRates(manager, floating, date, 'collateral'), ({ currency }) => currency);
  const schedules = new HaircutSchedules(date, cells);
  const ageOf = agesOn(date, guards);

  return (isin, counterparty) => {
    const asset = assets.get(isin);
    if (!asset) return undefined;
    const [price, rate] = [prices.get(isin), rates.get(asset.currency)];
    const poolFactor = factors.get(isin)?.factor ?? ONE;
    return {
      date,
      asset,
      poolFactor,
      price: price && Object.assign(price, { poolFactor }),
      exchangeRate: irrevocableRate(asset.currency) ?? rate?.rate,
      ages: {
        price: price ? ageOf(price.date) : 'fresh',
        'exchange-rate': rate ? ageOf(rate.date) : 'fresh',
      },
      closeLink: closeLinkOf(asset, links.get(counterparty) ?? NO_LINKS),
      schedules,
    };
  };
}
