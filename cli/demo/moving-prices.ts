import type { Services } from '../../activities/ledger/services';
import { daysBetween } from '../../domain/dates';
import { drawFor } from './chance';
import { DEMO_LISTS, loadDemoFeed } from './world';
/** The most that a night adds to yields, in percent: for all bonds alike, and for each by itself. */
const MOVES = { all: 0.08, own: 0.04 };
const LONGEST_DURATION = 12;

/** Leaves the day's closing prices of the demo assets for the next start of day. Doing it twice gives the same. */
export async function movePrices(services: Services, seed: number): Promise<void> {
  const { db } = services;
  const { businessDate: today } = await db.installation.readClock();
  const assets = await db.assets.listWhere({ list: Object.values(DEMO_LISTS) }, 'isin');
  const prices = await db.prices.latest(
    assets.map(({ isin }) => isin),
    today,
  );
  const moveOf = (what: string, most: number): number => (2 * drawFor(seed, today, what) - 1) * most;

  const rows = assets.flatMap(({ isin, maturityDate }) => {
    const price = prices.get(isin)?.cleanPrice;
    if (!price || maturityDate <= today) return [];
    const duration = Math.min(LONGEST_DURATION, daysBetween(today, maturityDate) / 365);
    const change = duration * (moveOf('all', MOVES.all) + moveOf(isin, MOVES.own));
    return `${isin},${today},${price
      .times(100 - change)
      .div(100)
      .toFixed(3)}`;
  });
  if (rows.length > 0)
    await loadDemoFeed(services, 'prices', ['isin,date,clean_price', ...rows].join('\n'), { atOnce: false });
}
