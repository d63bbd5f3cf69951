import { IsNull, LessThan, MoreThan, Or } from 'typeorm';
import { required, unique } from '../../domain/collections';
import { previousBusinessDay } from '../../domain/day/calendar';
import { Decimal, formatEuro, sum, withSeparators, ZERO } from '../../domain/money';
import { valuePosition } from '../../domain/securities/valuation';
import { isOvervalued } from '../../domain/triparty/deal';
import { Party, Pool, TripartyAgreement, TripartyDeal, TripartyDecrease } from '../../entities';
import { readTripartyReport, type ReportedDeal, type TripartyReport } from '../../messages/triparty/report';
import { refuseUnknownSubject, type Inbound } from '../gateway/receiver';
import { changePools } from '../pools/change-pools';
import type { Ledger } from '../pools/ledger';
import { loadMarkets } from '../reference-data/markets';
import type { Transaction } from '../transaction';
import { storeDeal } from './deals';

const euro = (amount: Decimal): string => withSeparators(formatEuro(amount));

/** A deal stays in the pool that it was opened in, and can be wound down after the agreement has ended. */
async function poolOf(
  { manager }: Transaction,
  agent: string,
  { reference, counterparty, pool: given }: ReportedDeal,
): Promise<string> {
  const known = await manager.findOneBy(TripartyDeal, { agent, reference });
  const id = known?.pool ?? given;
  const pool = await manager.findOneBy(Pool, {
    counterparty,
    ...(id === null ? { feedsCreditLine: true } : { id }),
  });
  if (pool && (known ?? (await manager.existsBy(TripartyAgreement, { agent, pool: pool.id }))))
    return pool.id;
  return refuseUnknownSubject(
    `Transaction ${reference}: ${agent} has no agreement for that pool of ${counterparty}`,
  );
}

function raise(
  ledger: Ledger,
  { agent, reference, pool }: TripartyDeal,
  kind: string,
  finding: string,
): void {
  const text = `Triparty transaction ${reference} of ${agent}: ${finding}.`;
  ledger.tx.alert({ counterparty: ledger.pool(pool).counterparty, kind, subject: pool, pool, text });
}

/** The agent's word on the securities is replaced by our own prices and haircuts. */
async function reconcile(
  ledger: Ledger,
  deal: TripartyDeal,
  { counterparty, stocks, held }: ReportedDeal,
): Promise<void> {
  const { manager, time } = ledger.tx;
  const markets = await loadMarkets(
    manager,
    time.businessDate,
    stocks.map(({ isin }) => isin),
    [counterparty],
  );
  deal.stockDate = time.businessDate;
  deal.stocks = stocks.map(({ isin, quantity }) => {
    const market = markets(isin, counterparty);
    return {
      isin,
      quantity: quantity.toFixed(),
      value: formatEuro(market ? valuePosition(quantity, market).value : ZERO),
    };
  });
  deal.held = sum(deal.stocks.map(({ value }) => new Decimal(value)));
  deal.overstated = isOvervalued(held, deal.held) ? held.minus(deal.held) : ZERO;
  if (deal.overstated.gt(0))
    raise(
      ledger,
      deal,
      'reconciliation-break',
      `the agent values its securities at ${euro(held)}, and the ECMS at ${euro(deal.held)}`,
    );
}

/** True if the report shows that an approved decrease has been carried out. */
async function settlesDecrease({ tx }: Ledger, deal: TripartyDeal, exposure: Decimal): Promise<boolean> {
  const decrease = await tx.manager.findOneBy(TripartyDecrease, {
    agent: deal.agent,
    deal: deal.reference,
    status: 'approved',
  });
  if (!decrease || exposure.gt(decrease.newAmount)) return false;
  await tx.manager.update(TripartyDecrease, { id: decrease.id }, { status: 'settled' });
  tx.record({ party: decrease.counterparty, action: 'triparty-decrease.settled', subject: decrease.id });
  deal.ceiling = null;
  return exposure.eq(decrease.newAmount);
}

async function mayIncrease(
  { manager }: Transaction,
  { agent, pool }: TripartyDeal,
  bic: string,
): Promise<boolean> {
  const { blockedAreas } = await manager.findOneByOrFail(Party, { bic });
  return !blockedAreas.includes('mobilisation') && manager.existsBy(TripartyAgreement, { agent, pool });
}

/** Whatever the agent reports is booked, since it holds the securities. What should not have happened alerts the NCB. */
async function applyDeal(
  ledger: Ledger,
  deal: TripartyDeal,
  reported: ReportedDeal,
  kind: TripartyReport['kind'],
): Promise<void> {
  const { tx } = ledger;
  const { exposure, counterparty } = reported;
  const isExpected =
    (await settlesDecrease(ledger, deal, exposure)) ||
    exposure.eq(deal.exposure) ||
    (kind === 'flows' && exposure.gt(deal.exposure));
  if (!isExpected)
    raise(
      ledger,
      deal,
      'reconciliation-break',
      `the agent reports ${euro(exposure)}, and the ECMS had ${euro(deal.exposure)}`,
    );
  if (deal.ceiling?.lt(exposure) && (kind === 'stocks' || !exposure.eq(deal.exposure)))
    raise(
      ledger,
      deal,
      'reconciliation-break',
      `it counts with ${euro(deal.ceiling)} at most, until the agent carries out or cancels its decrease`,
    );
  const isAdmitted = await mayIncrease(tx, deal, counterparty);
  if (!isAdmitted && exposure.gt(deal.exposure))
    raise(
      ledger,
      deal,
      'triparty-increase-held',
      `its increase to ${euro(exposure)} does not count while the counterparty is blocked, or without an agreement`,
    );

  Object.assign(deal, {
    exposure,
    admitted: isAdmitted ? exposure : Decimal.min(exposure, deal.admitted),
    held: Decimal.max(ZERO, reported.held.minus(deal.overstated)),
  });
  if (kind === 'stocks') await reconcile(ledger, deal, reported);
  await storeDeal(ledger, deal);
  const details = {
    agent: deal.agent,
    pool: deal.pool,
    amount: formatEuro(exposure),
    value: formatEuro(deal.value),
  };
  tx.record({ party: counterparty, action: `triparty.${kind}-reported`, subject: deal.reference, details });
}

async function alertMissingDeals(tx: Transaction, agent: string): Promise<void> {
  const where = { agent, exposure: MoreThan(ZERO), stockDate: Or(IsNull(), LessThan(tx.time.businessDate)) };
  for (const { reference, pool } of await tx.manager.findBy(TripartyDeal, where)) {
    const { counterparty } = await tx.manager.findOneByOrFail(Pool, { id: pool });
    const text = `Triparty transaction ${reference} is missing from the stocks of ${agent}. It keeps its value.`;
    tx.alert({ counterparty, kind: 'reconciliation-break', subject: pool, pool, text });
  }
}

/** A report is a short change to its pools, so it is applied as it is stored, without a workflow. */
export async function receiveReport(tx: Transaction, { actor, document }: Inbound): Promise<void> {
  const agent = actor.party;
  const { kind, deals, id, date, sequence, number, isLast } = readTripartyReport(document);
  // Its amounts are totals, so an old report would bring back what has gone.
  if (date === null || date < previousBusinessDay(tx.time.businessDate))
    refuseUnknownSubject(`Statement ${id} is out of date`);
  if (unique(deals.map(({ reference }) => reference)).length < deals.length)
    refuseUnknownSubject(`Statement ${id} has a transaction twice`);
  const place = sequence === null ? null : `${date}/${String(sequence).padStart(5, '0')}`;
  const pools: string[] = [];
  for (const reported of deals) pools.push(await poolOf(tx, agent, reported));

  await changePools(
    tx,
    { key: `triparty_report/${agent}/${date}/${kind}/${id}/${number}`, pools: unique(pools) },
    async (ledger) => {
      for (const [index, reported] of deals.entries()) {
        const key = { agent, reference: reported.reference };
        const empty = {
          exposure: ZERO,
          admitted: ZERO,
          held: ZERO,
          overstated: ZERO,
          ceiling: null,
          value: ZERO,
          stockDate: null,
          stocks: [],
          lastReport: null,
        };
        const deal = (await tx.manager.findOneBy(TripartyDeal, key)) ?? {
          ...key,
          ...empty,
          pool: required(pools[index], 'The pool'),
        };
        // A later report has overtaken this one.
        if (place !== null && deal.lastReport !== null && place < deal.lastReport) continue;
        deal.lastReport = place ?? deal.lastReport;
        await applyDeal(ledger, deal, reported, kind);
      }
    },
  );
  if (kind === 'stocks' && isLast) await alertMissingDeals(tx, agent);
}
