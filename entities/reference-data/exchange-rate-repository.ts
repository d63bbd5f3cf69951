import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import type { ExchangeRate } from './market-data';

export interface LatestRate {
  currency: string;
  /** That of the last rate that is believed. */
  date: IsoDate;
  rate: Decimal;
  /** Differs from `date` where `rate` is a held one. */
  rateDate: IsoDate;
  /** The last day for which the ECB has said N/A, if it has quoted nothing since. */
  unquotedOn: IsoDate | null;
}

const WORST_FIRST = { collateral: 'DESC', credit: 'ASC' };

/** The currencies of the operations whose value in euro follows the reference rate. */
export const LENT_CURRENCIES = `
  SELECT DISTINCT currency FROM operation
  WHERE status IN ('allotted', 'outstanding') AND currency <> 'EUR' AND exchange_rate IS NULL`;

const FROM_THE_LATEST_ON = `
  SELECT r.* FROM unnest($1::text[]) AS wanted (currency) JOIN exchange_rate r USING (currency)
  WHERE date >= (SELECT coalesce(max(date), $2) FROM exchange_rate WHERE currency = wanted.currency AND date <= $2)`;

export class ExchangeRateRepository extends RowRepository<ExchangeRate> {
  /** While a rate is held, collateral and credit each go by whichever of the two is worse for the pool. */
  async latest(
    currencies: string[],
    date: IsoDate,
    toValue: keyof typeof WORST_FIRST = 'credit',
  ): Promise<LatestRate[]> {
    if (currencies.length === 0) return [];
    const rows = await this.query<(Omit<LatestRate, 'rate'> & { rate: string })[]>(
      `SELECT r.currency, r.date, worst.rate, worst.date AS "rateDate", (
       SELECT max(gap.date) FROM rate_gap gap
       WHERE gap.currency = r.currency AND gap.date <= $2 AND (gap.date, gap.arrival) > (r.date, r.arrival)
     ) AS "unquotedOn"
     FROM unnest($1::text[]) AS wanted (currency),
       LATERAL (SELECT * FROM exchange_rate WHERE currency = wanted.currency AND date <= $2 ORDER BY date DESC LIMIT 1) r,
       LATERAL (
         SELECT r.rate, r.date UNION ALL SELECT value, held.date FROM held_change held
         WHERE status = 'held' AND kind = 'fx-rates' AND subject = r.currency AND held.date BETWEEN r.date AND $2
         ORDER BY 1 ${WORST_FIRST[toValue]}, 2 LIMIT 1
       ) worst`,
      [currencies, date],
    );
    return rows.map((row) => ({ ...row, rate: new Decimal(row.rate) }));
  }

  /** Of a gap and a rate for one day, the later arrival counts. */
  async storeGaps(gaps: { currency: string; date: IsoDate }[], arrival: number): Promise<void> {
    if (gaps.length === 0) return;
    await this.query(
      `INSERT INTO rate_gap SELECT *, $3::bigint FROM unnest($1::text[], $2::date[])
     ON CONFLICT (currency, date) DO UPDATE SET arrival = greatest(rate_gap.arrival, excluded.arrival)`,
      [gaps.map(({ currency }) => currency), gaps.map(({ date }) => date), arrival],
    );
  }

  /** Those of the currencies in which an asset is eligible, or credit follows the rate. */
  async currenciesInUse(currencies: string[]): Promise<Set<string>> {
    if (currencies.length === 0) return new Set();
    const rows = await this.query<{ currency: string }[]>(
      `SELECT currency FROM (SELECT currency FROM asset WHERE eligible UNION ${LENT_CURRENCIES}) AS used
     WHERE currency = ANY($1)`,
      [currencies],
    );
    return new Set(rows.map(({ currency }) => currency));
  }

  lentCurrencies(): Promise<string[]> {
    return this.column(LENT_CURRENCIES);
  }

  /** For each currency, the rate that counts on the date and all later ones. */
  fromTheLatestOn(currencies: string[], date: IsoDate): Promise<ExchangeRate[]> {
    return this.select(FROM_THE_LATEST_ON, [currencies, date]);
  }

  ofSameDates(keys: Pick<ExchangeRate, 'currency' | 'date'>[]): Promise<ExchangeRate[]> {
    const sql =
      'SELECT * FROM exchange_rate WHERE (currency, date) IN (SELECT * FROM unnest($1::text[], $2::date[]))';
    return this.select(sql, [keys.map(({ currency }) => currency), keys.map(({ date }) => date)]);
  }
}
