import { groupBy, indexBy, unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { factorIn, priceSeries, type Quote } from '../../domain/market-data/moves';
import { screen, type Series } from '../../domain/market-data/screening';
import { Decimal, ZERO } from '../../domain/money';
import type { Price } from '../../domain/securities/asset';
import { Repositories } from '../../entities/repositories';
import { PRICES } from '../../messages/reference-data/market-data';
import { readTable } from '../../messages/tables/table';
import type { Transaction } from '../ledger/transaction';
import { loadGuards } from './guards';
import { type Admission, type GuardedReader, type Source, type Suspect, valuesOf } from './loader';
import { latestPrices } from './markets';
import { latestFactors, lockFactors, storeQuotedFactors } from './pool-factors';
import { keyOfQuote, keysHeldFrom, recordReplacements } from './quotes';

const MOST_ISINS_NAMED = 10;

export type PriceRow = Price & { isin: string };

const keyOf = ({ isin, date }: PriceRow): string => keyOfQuote(isin, date);

/** Stored prices as their files gave them. */
async function storedRows(
  db: Repositories,
  where: string,
  parameters: unknown[],
): Promise<(PriceRow & { arrival: number })[]> {
  type Stored = Record<'isin' | 'date' | 'clean', string> &
    Record<'accrued' | 'factor', string | null> & { theoretical: boolean; arrival: number };
  const rows = await db.query<Stored[]>(
    `SELECT p.isin, p.date, clean_price AS clean, accrued, theoretical, p.arrival, factor FROM price p
     LEFT JOIN pool_factor f ON (f.isin, f.date, f.event) = (p.isin, p.date, '') AND NOT is_void WHERE ${where}`,
    parameters,
  );
  const exact = (text: string | null): Decimal | null => (text === null ? null : new Decimal(text));
  return rows.map(({ clean, accrued, factor, ...row }) => ({
    ...row,
    cleanPrice: new Decimal(clean),
    accrued: exact(accrued),
    poolFactor: exact(factor),
  }));
}

async function storedOfSameDate(
  db: Repositories,
  rows: PriceRow[],
): Promise<Map<string, PriceRow & { arrival: number }>> {
  const where = '(p.isin, p.date) IN (SELECT * FROM unnest($1::text[], $2::date[]))';
  const keys = [rows.map(({ isin }) => isin), rows.map(({ date }) => date)];
  return indexBy(await storedRows(db, where, keys), keyOf);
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
  await lockFactors(tx);
  const stored = await storedOfSameDate(tx.db, given);
  const rows = given.filter((row) => (stored.get(keyOf(row))?.arrival ?? 0) <= arrival);
  await tx.db.prices.write(
    rows.map((row) => ({ ...row, arrival })),
    'update',
  );
  await storeQuotedFactors(tx, factorsOf(given), arrival);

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

async function couponsOf(db: Repositories, isins: string[]): Promise<Map<string, Decimal>> {
  const sql = 'SELECT isin, coupon_percent FROM asset WHERE isin = ANY($1)';
  const assets = await db.query<{ isin: string; coupon_percent: string }[]>(sql, [isins]);
  return new Map(assets.map((asset) => [asset.isin, new Decimal(asset.coupon_percent)]));
}

async function loadSeries(
  { db, time }: Transaction,
  isins: string[],
  coupons: Map<string, Decimal>,
  limit: Decimal,
): Promise<(isin: string) => Series<Price, Quote>> {
  const today = time.businessDate;
  const [prices, factors, later] = await Promise.all([
    latestPrices(db, isins, today),
    latestFactors(db, isins, today),
    storedRows(db, 'p.isin = ANY($1) AND p.date > $2', [isins, today]),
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

async function admitPrices(
  tx: Transaction,
  source: Source,
  given: PriceRow[],
  waits: boolean,
): Promise<Admission> {
  await lockFactors(tx);
  const { mode, priceMovePercent } = await loadGuards(tx.db);
  const [held, stored] = [await keysHeldFrom(tx, source), await storedOfSameDate(tx.db, given)];
  const byIsin = groupBy(
    given.filter((row) => !held.has(keyOf(row)) && (stored.get(keyOf(row))?.arrival ?? 0) <= source.arrival),
    ({ isin }) => isin,
  );
  const isins = [...byIsin.keys()];
  const coupons = await couponsOf(tx.db, isins);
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
  await storeQuotedFactors(tx, factorsOf(lowering), source.arrival);
  return {
    suspects,
    hasEffect: counting.length + lowering.length > 0,
    notes: noteUnknown(isins.filter((isin) => !coupons.has(isin))),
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
