import { groupBy, indexBy, unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { factorIn, priceSeries, type Quote } from '../../domain/market-data/moves';
import { screen, type Series } from '../../domain/market-data/screening';
import { type Decimal, ZERO } from '../../domain/money';
import type { Price } from '../../domain/securities/asset';
import type { Repositories } from '../../entities/repositories';
import { PRICES } from '../../messages/reference-data/market-data';
import { listed } from '../../messages/tables/margins';
import { readTable } from '../../messages/tables/table';
import type { Transaction } from '../ledger/transaction';
import { loadGuards } from './guards';
import { type Admission, type GuardedReader, type Source, type Suspect, valuesOf } from './loader';
import { keyOfQuote, keysHeldFrom, recordReplacements } from './quotes';

const MOST_ISINS_NAMED = 10;

export type PriceRow = Price & { isin: string };

const keyOf = ({ isin, date }: PriceRow): string => keyOfQuote(isin, date);

async function storedOfSameDate(
  db: Repositories,
  rows: PriceRow[],
): Promise<Map<string, PriceRow & { arrival: number }>> {
  return indexBy(await db.prices.ofSameDates(rows), keyOf);
}

function describe({ cleanPrice, accrued, poolFactor, theoretical }: Price): string {
  return [
    cleanPrice.toFixed(),
    accrued && `accrued ${accrued.toFixed()}`,
    poolFactor && `pool factor ${poolFactor.toFixed()}`,
    theoretical && 'theoretical',
  ]
    .filter(Boolean)
    .join(', ');
}

const factorsOf = (rows: PriceRow[]): { isin: string; date: IsoDate; factor: Decimal }[] =>
  rows.flatMap(({ isin, date, poolFactor: factor }) => (factor ? [{ isin, date, factor }] : []));

/** What a later file has stored stays. */
export async function storePrices(tx: Transaction, source: Source, given: PriceRow[]): Promise<void> {
  const { arrival } = source;
  await tx.db.poolFactors.takeTurn();
  const stored = await storedOfSameDate(tx.db, given);
  const rows = given.filter((row) => (stored.get(keyOf(row))?.arrival ?? 0) <= arrival);
  await tx.db.prices.write(
    rows.map((row) => ({ ...row, arrival })),
    'update',
  );
  await tx.db.poolFactors.storeQuoted(factorsOf(given), arrival);

  const replacements = rows.flatMap((row) => {
    const old = stored.get(keyOf(row));
    if (!old) return [];
    const [was, becomes] = [
      describe(old),
      describe({ ...row, poolFactor: row.poolFactor ?? old.poolFactor }),
    ];
    return was === becomes ? [] : [{ subject: row.isin, date: row.date, was, becomes }];
  });
  await recordReplacements(tx, source, 'price', replacements);
}

async function loadSeries(
  { db, time }: Transaction,
  isins: string[],
  coupons: Map<string, Decimal>,
  limit: Decimal,
): Promise<(isin: string) => Series<Price, Quote>> {
  const today = time.businessDate;
  const [prices, factors, later] = await Promise.all([
    db.prices.latest(isins, today),
    db.poolFactors.latest(isins, today),
    db.prices.after(isins, today),
  ]);
  const ahead = groupBy(later, ({ isin }) => isin);
  return (isin) => {
    const factor = factors.get(isin);
    const current = {
      price: prices.get(isin),
      factor: factor && { date: factor.date, factor: factor.factor, isOfEvent: factor.event !== '' },
    };
    return priceSeries(
      { current, ahead: ahead.get(isin) ?? [], couponPercent: coupons.get(isin) ?? ZERO },
      limit,
    );
  };
}

/** Such a price is kept, since its asset may be listed later. But a mistyped ISIN leaves another without a price. */
function noteUnknown(unknown: string[]): string[] {
  if (unknown.length === 0) return [];
  const named = unknown.toSorted().slice(0, MOST_ISINS_NAMED);
  const more = unknown.length > named.length ? ` and ${unknown.length - named.length} more` : '';
  return [`These ISINs are on no list of assets yet, and their prices are kept: ${named.join(', ')}${more}`];
}

/** In a file of commas, 99,15 is a price of 99 with 15 accrued, and nothing but its size shows that. */
function noteHighAccrued(rows: PriceRow[], coupons: Map<string, Decimal>): string[] {
  const odd = rows.filter(
    ({ isin, cleanPrice, accrued }) =>
      cleanPrice.isInteger() && accrued?.isInteger() && accrued.gt(coupons.get(isin) ?? accrued),
  );
  if (odd.length === 0) return [];
  return [
    `Check ${listed(unique(odd.map(({ isin }) => isin)))}: accrued is above a year's coupon. Has a decimal comma split the price?`,
  ];
}

async function admitPrices(
  tx: Transaction,
  source: Source,
  given: PriceRow[],
  waits: boolean,
): Promise<Admission> {
  await tx.db.poolFactors.takeTurn();
  const { mode, priceMovePercent } = await loadGuards(tx.db);
  const [held, stored] = [await keysHeldFrom(tx, source), await storedOfSameDate(tx.db, given)];
  const byIsin = groupBy(
    given.filter((row) => !held.has(keyOf(row)) && (stored.get(keyOf(row))?.arrival ?? 0) <= source.arrival),
    ({ isin }) => isin,
  );
  const isins = [...byIsin.keys()];
  const coupons = await tx.db.assets.couponsOf(isins);
  const seriesOf = await loadSeries(tx, isins, coupons, priceMovePercent);

  const holds = mode === 'hold';
  const suspects: Suspect[] = [];
  const counting: PriceRow[] = [];
  const lowering: PriceRow[] = [];
  for (const [isin, rows] of byIsin) {
    const found = screen(seriesOf(isin), rows, { today: tx.time.businessDate, holds });
    for (const { row, last, cause, isHeld, before } of found) {
      const { date, cleanPrice: value, accrued, poolFactor, theoretical } = row;
      suspects.push({ subject: isin, date, last, value, cause, isHeld, accrued, poolFactor, theoretical });
      // The price is in doubt, and that is no reason to doubt a redemption.
      if (isHeld && poolFactor?.lt(factorIn(before))) lowering.push({ ...row, isin });
    }
    if (waits && !(holds && found.some(({ raises }) => !raises))) continue;
    const heldDates = new Set(found.filter(({ isHeld }) => isHeld).map(({ row }) => row.date));
    for (const row of rows) if (!heldDates.has(row.date)) counting.push(row);
  }
  await storePrices(tx, source, counting);
  await tx.db.poolFactors.storeQuoted(factorsOf(lowering), source.arrival);
  return {
    suspects,
    hasEffect: counting.length + lowering.length > 0,
    notes: [...noteUnknown(isins.filter((isin) => !coupons.has(isin))), ...noteHighAccrued(given, coupons)],
  };
}

export const readPrices: GuardedReader = (file, options) => {
  const table = readTable(file, PRICES, options);
  const prices = valuesOf(table).map((price) => ({ ...price, theoretical: price.theoretical ?? false }));
  return {
    rows: table.rows.length,
    notes: table.notes,
    dates: unique(prices.map(({ date }) => date)),
    admit: (tx, source, waits) => admitPrices(tx, source, prices, waits),
  };
};
