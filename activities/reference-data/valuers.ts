import { required, unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { type CloseLink, closeLinkOf } from '../../domain/securities/close-links';
import { type Market, type Valuer, valuerOf } from '../../domain/securities/valuation';
import type { Repositories } from '../../entities/repositories';
import { loadLinkedEntities, loadMarkets } from './markets';

/** From this many positions on it is a page of a bulk job, whose other pages hold the same assets. */
const BULK = 500;
const KEPT_MS = 60_000;

interface Known {
  market: Market;
  valuers: Partial<Record<CloseLink, Valuer>>;
}

const kept = new WeakMap<object, { version: string; assets: Map<string, Known> }>();

async function knownAssets(db: Repositories, date: IsoDate): Promise<Map<string, Known>> {
  const { database } = db.session;
  const version = `${date}/${await db.feeds.version()}`;
  const last = kept.get(database);
  if (last?.version === version) return last.assets;
  const assets = new Map<string, Known>();
  kept.set(database, { version, assets });
  setTimeout(() => kept.get(database)?.version === version && kept.delete(database), KEPT_MS).unref();
  return assets;
}

/** For assets that exist. A bulk job reads each asset, and works out its accrued interest, once for all its pages. */
export async function loadValuers(
  db: Repositories,
  date: IsoDate,
  isins: string[],
  counterparties: string[],
): Promise<(isin: string, counterparty: string) => Valuer> {
  if (isins.length < BULK) {
    const markets = await loadMarkets(db, date, isins, counterparties);
    return (isin, counterparty) => valuerOf(required(markets(isin, counterparty), `Asset ${isin}`));
  }
  const assets = await knownAssets(db, date);
  const missing = unique(isins).filter((isin) => !assets.has(isin));
  const [markets, links] = await Promise.all([
    loadMarkets(db, date, missing, []),
    loadLinkedEntities(db, unique(counterparties)),
  ]);
  // Another page may have brought some meanwhile.
  for (const isin of missing.filter((each) => !assets.has(each)))
    assets.set(isin, { market: required(markets(isin, ''), `Asset ${isin}`), valuers: {} });
  return (isin, counterparty) => {
    const { market, valuers } = required(assets.get(isin), `Asset ${isin}`);
    const closeLink = closeLinkOf(market.asset, required(links.get(counterparty), 'The links'));
    return (valuers[closeLink] ??= valuerOf({ ...market, closeLink }));
  };
}
