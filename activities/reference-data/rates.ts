import { groupBy, indexBy } from '../../domain/collections';
import { rateSeries } from '../../domain/market-data/moves';
import { screen } from '../../domain/market-data/screening';
import type { ExchangeRate } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import {
  type ExchangeRates,
  type RateGap,
  readExchangeRates,
} from '../../messages/reference-data/exchange-rates';
import type { Transaction } from '../ledger/transaction';
import { loadGuards } from './guards';
import type { Admission, GuardedReader, Source, Suspect } from './loader';
import { keyOfQuote, keysHeldFrom, recordReplacements } from './quotes';
import { gapsThatEndRates, gapsThatMatter, noteOnGap } from './rate-gaps';

type RateRow = Omit<ExchangeRate, 'arrival'>;

const keyOf = ({ currency, date }: RateGap): string => keyOfQuote(currency, date);

async function storedOfSameDate(db: Repositories, rows: RateGap[]): Promise<Map<string, ExchangeRate>> {
  return indexBy(await db.exchangeRates.ofSameDates(rows), keyOf);
}

/** What a later file has stored stays. */
export async function storeRates(tx: Transaction, source: Source, given: RateRow[]): Promise<void> {
  const { arrival } = source;
  const stored = await storedOfSameDate(tx.db, given);
  const rows = given.filter((row) => (stored.get(keyOf(row))?.arrival ?? 0) <= arrival);
  await tx.db.exchangeRates.write(
    rows.map((row) => ({ ...row, arrival })),
    'update',
  );
  const replacements = rows.flatMap((row) => {
    const was = stored.get(keyOf(row))?.rate;
    return was && !was.eq(row.rate)
      ? [{ subject: row.currency, date: row.date, was: was.toFixed(), becomes: row.rate.toFixed() }]
      : [];
  });
  await recordReplacements(tx, source, 'rate', replacements);
}

/** A gap on the day of a stored rate withdraws that rate, which is a correction. */
async function storeGaps(tx: Transaction, source: Source, gaps: RateGap[], ending: RateGap[]): Promise<void> {
  if (gaps.length === 0) return;
  await tx.db.exchangeRates.storeGaps(gaps, source.arrival);
  const withdrawn = [...(await storedOfSameDate(tx.db, ending)).values()]
    .filter(({ arrival }) => arrival < source.arrival)
    .map(({ currency, date, rate }) => ({ subject: currency, date, was: rate.toFixed(), becomes: 'N/A' }));
  await recordReplacements(tx, source, 'rate', withdrawn);
}

async function admitRates(
  tx: Transaction,
  source: Source,
  file: ExchangeRates,
  waits: boolean,
): Promise<Admission> {
  const { db } = tx;
  const [given, today] = [file.rates, tx.time.businessDate];
  const { mode, rateMovePercent } = await loadGuards(db);
  const [held, stored] = [await keysHeldFrom(tx, source), await storedOfSameDate(db, given)];
  const byCurrency = groupBy(
    given.filter((row) => !held.has(keyOf(row)) && (stored.get(keyOf(row))?.arrival ?? 0) <= source.arrival),
    ({ currency }) => currency,
  );
  const recent = await db.exchangeRates.fromTheLatestOn([...byCurrency.keys()], today);
  const lent = await db.exchangeRates.lentCurrencies();

  const holds = mode === 'hold';
  const suspects: Suspect[] = [];
  const counting: RateRow[] = [];
  for (const [currency, rows] of byCurrency) {
    const own = recent.filter((each) => each.currency === currency);
    const known = {
      current: own.find(({ date }) => date <= today),
      ahead: own.filter(({ date }) => date > today),
      isLent: lent.includes(currency),
    };
    const found = screen(rateSeries(known, rateMovePercent), rows, { today, holds });
    for (const { row, last, cause, isHeld } of found)
      suspects.push({ subject: currency, date: row.date, last, value: row.rate, cause, isHeld });
    if (waits && !(holds && found.some(({ raises }) => !raises))) continue;
    const heldDates = new Set(found.filter(({ isHeld }) => isHeld).map(({ row }) => row.date));
    for (const row of rows) if (!heldDates.has(row.date)) counting.push(row);
  }
  const ending = await gapsThatEndRates(tx, file);
  // The loss of a rate is the greatest fall of all, so under the guards it does not wait either.
  const gaps = waits ? (holds ? ending : []) : gapsThatMatter(file.gaps, today);
  await storeRates(tx, source, counting);
  await storeGaps(tx, source, gaps, waits ? gaps : ending);
  // A held rate already counts wherever it is the worse one.
  const hasEffect = counting.length + gaps.length > 0 || suspects.some(({ isHeld }) => isHeld);
  return { suspects, hasEffect, notes: ending.map(noteOnGap) };
}

export const readRates: GuardedReader = (file, options) => {
  const read = readExchangeRates(file, options);
  return {
    rows: read.rows,
    notes: read.notes,
    admit: (tx, source, waits) => admitRates(tx, source, read, waits),
  };
};
