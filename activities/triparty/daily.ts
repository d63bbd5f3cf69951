import { Any, MoreThan } from 'typeorm';
import { dueAfter } from '../../domain/day/patience';
import { Decimal, ZERO } from '../../domain/money';
import type { TripartyDeal } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { loadMarkets } from '../reference-data/markets';
import { appraise, storeDeals, valueOfStock } from './deals';
import { decreasesUnderWay } from './decreases';

const STOCKS = 'triparty-stocks/';

/** An agent owes a statement to each NCB for which it holds something. */
export async function expectStocks(tx: Transaction): Promise<void> {
  const owed = (await tx.db.tripartyDeals.agentsAndNcbs()).map((each) => ({
    ...each,
    key: `${STOCKS}${each.agent}/${each.ncb}`,
  }));
  for (const key of await tx.db.expectations.keysStartingWith(STOCKS))
    if (!owed.some((each) => each.key === key)) tx.tasks.stopExpecting(key);
  for (const { key, agent, ncb } of owed)
    tx.tasks.expect({
      key,
      sender: agent,
      party: ncb,
      subject: agent,
      what: `The statement of stocks of triparty agent ${agent}`,
      dueAt: dueAfter(tx.time.now, 'statement'),
    });
}

export async function stopExpectingStocks(tx: Transaction, agent: string): Promise<void> {
  for (const key of await tx.db.expectations.keysStartingWith(`${STOCKS}${agent}/`))
    tx.tasks.stopExpecting(key);
}

/** Values the last known stocks afresh, so that a silent agent cannot keep yesterday's prices alive. */
export async function revalueTriparty(ledger: Ledger): Promise<void> {
  const { db, time } = ledger.tx;
  const open = { pool: Any(ledger.pools.map(({ id }) => id)), exposure: MoreThan(ZERO) };
  const deals = (await db.tripartyDeals.findBy(open)).filter(({ stocks }) => stocks.length > 0);
  if (deals.length === 0) return;
  const ownerOf = ({ pool }: TripartyDeal): string => ledger.pool(pool).counterparty;
  const isins = deals.flatMap(({ stocks }) => stocks.map(({ isin }) => isin));
  const markets = await loadMarkets(db, time.businessDate, isins, deals.map(ownerOf));
  const decreaseOf = await decreasesUnderWay(ledger);

  for (const deal of deals) {
    for (const stock of deal.stocks)
      stock.value = valueOfStock(markets, ownerOf(deal), stock.isin, new Decimal(stock.quantity));
    deal.valuedOn = time.businessDate;
    appraise(deal, decreaseOf(deal)?.newAmount);
  }
  storeDeals(ledger, deals, 'prices');
}
