import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { TotalBook } from '../../domain/pools/books';
import { RowRepository } from '../repository';
import type { JournalLine } from './journal';

export class JournalRepository extends RowRepository<JournalLine> {
  /** Takes a step's idempotency key, and returns the business date as it is now. Nothing if the key was taken. */
  async claimStep(key: string, at: Date): Promise<IsoDate | undefined> {
    const sql =
      'INSERT INTO step VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING (SELECT business_date FROM installation)';
    return (await this.column<IsoDate>(sql, [key, at]))[0];
  }

  async addRevaluations(
    rows: { pool: string; book: TotalBook; cause: string; amount: Decimal }[],
    date: IsoDate,
  ): Promise<void> {
    await this.query(
      `INSERT INTO pool_revaluation AS stored
       SELECT pool, $2::date, book, cause, sum(amount) FROM jsonb_populate_recordset(NULL::pool_revaluation, $1)
       GROUP BY pool, book, cause
       ON CONFLICT (pool, business_date, book, cause) DO UPDATE SET amount = stored.amount + excluded.amount`,
      [JSON.stringify(rows), date],
    );
  }

  /** Each book's `opening` and `closing` balance at the ends of the two dates, and its revaluation between them by cause. */
  balancesAndCauses(
    pool: string,
    from: IsoDate,
    to: IsoDate,
  ): Promise<{ book: TotalBook; part: string; amount: string | null }[]> {
    return this.query(
      `WITH balance AS (
         SELECT book, sum(signed) FILTER (WHERE business_date <= $2) AS opening, sum(signed) AS closing
         FROM journal_line, LATERAL (VALUES (to_book, amount), (from_book, -amount)) AS side (book, signed)
         WHERE pool = $1 AND unit = 'EUR' AND business_date <= $3 GROUP BY book
       )
       SELECT book, 'opening' AS part, opening AS amount FROM balance
       UNION ALL SELECT book, 'closing', closing FROM balance
       UNION ALL SELECT book, cause, sum(amount) FROM pool_revaluation
         WHERE pool = $1 AND business_date > $2 AND business_date <= $3 GROUP BY book, cause`,
      [pool, from, to],
    );
  }
}
