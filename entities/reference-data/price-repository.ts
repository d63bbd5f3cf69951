import { indexBy } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import type { Price } from '../../domain/securities/asset';
import { RowRepository } from '../repository';
import { LENT_CURRENCIES } from './exchange-rate-repository';
import type { StoredPrice } from './market-data';

/** Only what values something is worth a task. Every rate comes, since a recent one may have ended. */
const STALE_IN_USE = `
  WITH used AS (
    SELECT isin, currency FROM asset WHERE eligible AND maturity_date > $1 AND isin IN (
      SELECT isin FROM position WHERE available + reserved > 0
      UNION SELECT stock ->> 'isin' FROM triparty_deal, jsonb_array_elements(stocks) AS stock WHERE exposure > 0
    )
  )
  SELECT * FROM (
    SELECT 'prices' AS kind, isin AS subject, (SELECT max(date) FROM price WHERE isin = used.isin AND date <= $1) AS date FROM used
    UNION ALL
    SELECT 'fx-rates', currency, (SELECT max(date) FROM exchange_rate WHERE currency = needed.currency AND date <= $1)
    FROM (SELECT currency FROM used UNION ${LENT_CURRENCIES}) AS needed
  ) AS latest WHERE date IS NULL OR date < $2 OR kind = 'fx-rates' ORDER BY date NULLS FIRST, subject`;

type GivenPrice = Price & { isin: string; arrival: number };

export class PriceRepository extends RowRepository<StoredPrice> {
  async latest(isins: string[], date: IsoDate): Promise<Map<string, StoredPrice>> {
    const prices = await this.select(
      `SELECT p.* FROM unnest($1::text[]) AS wanted (isin),
         LATERAL (SELECT * FROM price WHERE isin = wanted.isin AND date <= $2 ORDER BY date DESC LIMIT 1) p`,
      [isins, date],
    );
    return indexBy(prices, ({ isin }) => isin);
  }

  ofSameDates(keys: Pick<StoredPrice, 'isin' | 'date'>[]): Promise<GivenPrice[]> {
    const where = '(p.isin, p.date) IN (SELECT * FROM unnest($1::text[], $2::date[]))';
    return this.asGiven(where, [keys.map(({ isin }) => isin), keys.map(({ date }) => date)]);
  }

  after(isins: string[], date: IsoDate): Promise<GivenPrice[]> {
    return this.asGiven('p.isin = ANY($1) AND p.date > $2', [isins, date]);
  }

  /** The prices older than `freshFrom`, and all exchange rates, that something is valued by. Oldest first. */
  staleInUse(
    today: IsoDate,
    freshFrom: IsoDate,
  ): Promise<{ kind: string; subject: string; date: IsoDate | null }[]> {
    return this.query(STALE_IN_USE, [today, freshFrom]);
  }

  /** Stored prices as their files gave them. */
  private async asGiven(where: string, parameters: unknown[]): Promise<GivenPrice[]> {
    type Stored = Record<'isin' | 'date' | 'clean', string> &
      Record<'accrued' | 'factor', string | null> & { theoretical: boolean; arrival: number };
    const rows = await this.query<Stored[]>(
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
}
