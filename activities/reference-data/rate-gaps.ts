// Where the ECB says N/A, collateral has no rate. Credit keeps the last, since a debt does not end with its quotation.
import { groupBy, indexBy } from '../../domain/collections';
import { irrevocableRate } from '../../domain/currencies';
import type { IsoDate } from '../../domain/dates';
import type { ExchangeRates, RateGap } from '../../messages/reference-data/exchange-rates';
import type { Transaction } from '../ledger/transaction';

/** The latest row of each currency on or before `today`. */
function latestOf<Row extends RateGap>(rows: Row[], today: IsoDate): Row[] {
  const past = groupBy(
    rows.filter(({ date }) => date <= today),
    ({ currency }) => currency,
  );
  return [...past.values()].map((own) => own.reduce((last, row) => (row.date > last.date ? row : last)));
}

/** The business date never goes back, so of a history's gaps only the last and the coming ones can count. */
export const gapsThatMatter = (gaps: RateGap[], today: IsoDate): RateGap[] => [
  ...latestOf(gaps, today),
  ...gaps.filter(({ date }) => date > today),
];

/** The gaps that leave a currency in use without a rate today. For a file that has not been stored yet. */
export async function gapsThatEndRates(
  { db, time }: Transaction,
  file: Pick<ExchangeRates, 'rates' | 'gaps'>,
): Promise<RateGap[]> {
  const today = time.businessDate;
  const gaps = latestOf(file.gaps, today).filter(({ currency }) => !irrevocableRate(currency, today));
  if (gaps.length === 0) return [];
  const used = await db.exchangeRates.currenciesInUse(gaps.map(({ currency }) => currency));
  const stored = indexBy(await db.exchangeRates.latest([...used], today), ({ currency }) => currency);
  const given = indexBy(latestOf(file.rates, today), ({ currency }) => currency);
  return gaps.filter(({ currency, date }) => {
    const last = stored.get(currency);
    const hadRate = last ? last.unquotedOn === null : given.has(currency);
    return (
      used.has(currency) && hadRate && date >= (last?.date ?? '') && date > (given.get(currency)?.date ?? '')
    );
  });
}

export const noteOnGap = ({ currency, date }: RateGap): string =>
  `${currency} has no rate on ${date}. Until it has one again, collateral in it is worth nothing, and credit keeps the last rate`;
