import { Ledger } from '../../../activities/ledger/ledger';
import { Transaction } from '../../../activities/ledger/transaction';
import { loadLinkedEntities, loadMarkets } from '../../../activities/reference-data/markets';
import { pagesOf, required, unique } from '../../../domain/collections';
import { Decimal, sum } from '../../../domain/money';
import type { PoolFigures } from '../../../domain/pools/figures';
import { type CloseLink, closeLinkOf, type LinkedEntities } from '../../../domain/securities/close-links';
import { type Market, type Valuer, valuerOf } from '../../../domain/securities/valuation';
import { Pool } from '../../../entities';
import { politely } from '../../threads/politely';
import { ASSETS_A_PAGE } from './holdings';
import { checkNames, marketsOf, shiftCredit } from './market-changes';
import type { Findings, MarketChanges } from './scenario';
import { changeClaims, claimsOn } from './what-if-claims';
const POOLS_A_PAGE = 50;

export interface Stressed {
  before: PoolFigures;
  pool: Pool;
}

/** Reads each asset, and works out its accrued interest, once for all pools. */
class StressedValuers {
  private readonly known = new Map<string, { market: Market; valuers: Partial<Record<CloseLink, Valuer>> }>();

  constructor(
    private readonly tx: Transaction,
    private readonly bend: (market: Market) => Market,
  ) {}

  async load(isins: string[]): Promise<void> {
    for (const page of pagesOf(
      unique(isins).filter((isin) => !this.known.has(isin)),
      ASSETS_A_PAGE,
    )) {
      const marketOf = await loadMarkets(this.tx.db, this.tx.time.businessDate, page, []);
      for (const isin of page)
        this.known.set(isin, { market: this.bend(required(marketOf(isin, ''), isin)), valuers: {} });
    }
  }

  of(isin: string, links: LinkedEntities): Valuer {
    const { market, valuers } = required(this.known.get(isin), isin);
    const closeLink = closeLinkOf(market.asset, links);
    return (valuers[closeLink] ??= valuerOf({ ...market, closeLink }));
  }
}

async function checkAllNames(tx: Transaction, owners: string[], changes: MarketChanges): Promise<Findings> {
  const findings: Findings = { refusals: [], notes: [] };
  const marketOf = await loadMarkets(
    tx.db,
    tx.time.businessDate,
    changes.assets.map(({ isin }) => isin),
    [],
  );
  await checkNames(tx, (isin) => marketOf(isin, ''), changes, findings);
  const obligors =
    changes.obligors.length === 0
      ? []
      : await tx.db.obligors.listWhere({ counterparty: owners, id: changes.obligors.map(({ id }) => id) });
  for (const [index, { id }] of changes.obligors.entries())
    if (!obligors.some((known) => known.id === id))
      findings.refusals.push({ field: `obligors.${index}`, cause: `There is no obligor ${id}` });
  return findings;
}

/** What `playScenario` does to one pool, done to all open pools of these counterparties. */
export async function stress(
  tx: Transaction,
  owners: string[],
  changes: MarketChanges,
): Promise<Findings & { pools: Stressed[] }> {
  const findings = await checkAllNames(tx, owners, changes);
  if (findings.refusals.length > 0) return { ...findings, pools: [] };

  const open = (await tx.db.pools.listWhere({ counterparty: owners }, 'id')).filter(
    ({ closedOn }) => closedOn === null,
  );
  const pools = open.map((pool) => ({ pool, before: pool.figures() }));
  const valuers = new StressedValuers(tx, marketsOf(changes));

  for (const page of pagesOf(open, POOLS_A_PAGE)) {
    const [held, links] = await Promise.all([
      tx.db.positions.valuedNominals(page.map(({ id }) => id)),
      loadLinkedEntities(tx.db, unique(page.map(({ counterparty }) => counterparty))),
    ]);
    await valuers.load([...held.values()].flat().map(([isin]) => isin));
    const ledger = new Ledger(tx, 'draft', page);
    await shiftCredit(ledger, changes, page);

    for await (const pool of politely(page)) {
      const own = required(links.get(pool.counterparty), 'The links');
      pool.securities = sum(
        (held.get(pool.id) ?? []).map(([isin, nominal]) => valuers.of(isin, own)(new Decimal(nominal)).value),
      );
      const draft = { ledger, pool };
      // An obligor that this pool's owner does not have is no fault here.
      if (
        (
          await claimsOn(
            draft,
            changes.obligors.map(({ id }) => id),
          )
        ).length > 0
      )
        await changeClaims(draft, { ...changes, movements: [], claims: [] }, { refusals: [], notes: [] });
    }
  }
  return { ...findings, pools };
}
