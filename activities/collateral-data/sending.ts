import { In, LessThan, Not } from 'typeorm';
import { groupBy, required, unique } from '../../domain/collections';
import { Decimal } from '../../domain/money';
import type { Asset } from '../../domain/securities/asset';
import { closeLinkOf, comparableName } from '../../domain/securities/close-links';
import { type Market, valuePosition } from '../../domain/securities/valuation';
import type { DataDelivery } from '../../entities';
import {
  type AssetLink,
  writeCloseLinks,
  writeEligibility,
  writeValues,
} from '../../messages/collateral-data/assets';
import { type Draft, newMessageId } from '../../messages/gateway/message';
import type { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { loadLinkedEntities, loadMarkets } from '../reference-data/markets';
import { expectAnswer, lockRecipient, reviewAnswers } from './answers';

const ASSETS_A_PAGE = 2500;
/** A value is rounded down to the cent, so valuing this much gives a unit's value to ten places. */
const MANY_UNITS = new Decimal(1e8);

async function deliver(
  tx: Transaction,
  recipient: string,
  kind: DataDelivery['kind'],
  count: number,
  write: (id: string) => Draft,
): Promise<void> {
  const id = newMessageId();
  await tx.db.dataDeliveries.write([
    { id, recipient, kind, count, businessDate: tx.time.businessDate, status: 'sent' },
  ]);
  tx.send({ to: recipient, ncb: null, id }, write(id));
  expectAnswer(tx, recipient);
  tx.count('dataMessagesSent');
}

/** Changes to the list that were rejected, or that an earlier day has left unanswered, go out again. */
async function takeBackUnconfirmed(tx: Transaction, recipient: string): Promise<void> {
  const changes = { recipient, isReplaced: false, kind: In(['eligible', 'no-longer-eligible']) };
  const unanswered = { ...changes, status: 'sent', businessDate: LessThan(tx.time.businessDate) } as const;
  for (const kind of unique((await tx.db.dataDeliveries.findBy(unanswered)).map((each) => each.kind)))
    await tx.db.dataDeliveries.markAsUntold({ recipient, kind }, tx.time.businessDate);
  await tx.db.dataDeliveries.update(unanswered, { isReplaced: true });
  await tx.db.dataDeliveries.update({ ...changes, status: Not('sent') }, { isReplaced: true });
}

/** Only what has changed since the recipient was last told. True while there may be more. */
async function announceEligibility(tx: Transaction, recipient: string): Promise<boolean> {
  await takeBackUnconfirmed(tx, recipient);
  let mayHaveMore = false;
  for (const kind of ['eligible', 'no-longer-eligible'] as const) {
    const isins = await tx.db.dataDeliveries.markAsTold(recipient, kind, tx.time.businessDate, ASSETS_A_PAGE);
    if (isins.length > 0)
      await deliver(tx, recipient, kind, isins.length, (id) =>
        writeEligibility(id, isins, kind === 'eligible'),
      );
    mayHaveMore ||= isins.length === ASSETS_A_PAGE;
  }
  return mayHaveMore;
}

/** An index by name and code spares trying every asset against every counterparty. */
async function closeLinksAmong({ db }: Transaction, assets: Asset[]): Promise<AssetLink[]> {
  const banks = (await db.parties.findBy({ type: 'counterparty' })).map(({ bic }) => bic);
  const entries = [...(await loadLinkedEntities(db, banks))].flatMap(([counterparty, links]) =>
    [...links.names, ...links.riadCodes].map((key) => ({ key, counterparty, links })),
  );
  const index = groupBy(entries, ({ key }) => key);
  return assets.flatMap((asset) => {
    const keys = [
      comparableName(asset.issuerName),
      comparableName(asset.guarantorName ?? ''),
      asset.issuerRiad ?? '',
    ];
    const candidates = new Map(
      keys.flatMap((key) => index.get(key) ?? []).map(({ counterparty, links }) => [counterparty, links]),
    );
    return [...candidates].flatMap(([counterparty, links]) => {
      const link = closeLinkOf(asset, links);
      return link === 'none' ? [] : [{ isin: asset.isin, counterparty, mayUse: link === 'own-use' }];
    });
  });
}

const unitValueIn = (market: Market): string =>
  valuePosition(MANY_UNITS, market).value.div(MANY_UNITS).toFixed();

async function sendPage(tx: Transaction, recipients: string[], after: string): Promise<string | null> {
  const { db, time } = tx;
  if (after === '') {
    const more = [];
    for (const recipient of recipients) more.push(await announceEligibility(tx, recipient));
    if (more.includes(true)) return '';
    const earlier = { recipient: In(recipients), isReplaced: false, kind: In(['values', 'close-links']) };
    await db.dataDeliveries.update(earlier, { isReplaced: true });
  }

  const isins = await db.assets.eligibleAndPriced(time.businessDate, after, ASSETS_A_PAGE);
  if (isins.length === 0) return null;
  tx.count('assetsValued', isins.length);
  const marketOf = await loadMarkets(db, time.businessDate, isins, []);
  const markets = isins.map((isin) => required(marketOf(isin, ''), isin));
  const values = markets.map((market) => ({
    isin: market.asset.isin,
    value: unitValueIn(market),
    ownUseValue: market.asset.ownUsable ? unitValueIn({ ...market, closeLink: 'own-use' }) : null,
  }));
  const links = await closeLinksAmong(
    tx,
    markets.map(({ asset }) => asset),
  );
  for (const recipient of recipients) {
    // The links go first, so that no value is ever known without them.
    await deliver(tx, recipient, 'close-links', links.length, (id) =>
      writeCloseLinks(id, links, after === ''),
    );
    await deliver(tx, recipient, 'values', values.length, (id) => writeValues(id, time.businessDate, values));
  }
  return isins[ASSETS_A_PAGE - 1] ?? null;
}

/** Sends a page of the day's data to T2S and every triparty agent, and returns where it ended, or null when all is sent. */
export async function sendCollateralData(tx: Transaction, after: string): Promise<string | null> {
  const recipients = (await tx.db.parties.findBy({ type: In(['t2s', 'tpa']) })).map(({ bic }) => bic).sort();
  for (const recipient of recipients) await lockRecipient(tx, recipient);
  const next = await sendPage(tx, recipients, after);
  for (const recipient of recipients) await reviewAnswers(tx, recipient);
  return next;
}

/** The same on the operator's request, outside the day's events. */
export async function resendCollateralData(
  tx: Transaction,
  request: string,
  after: string,
): Promise<string | null> {
  const next = await sendCollateralData(tx, after);
  if (next === null) consumeWakeups(tx, await seeWakeups(tx, request));
  return next;
}
