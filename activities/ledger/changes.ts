import type { IsoDate } from '../../domain/dates';
import { Decimal, sum } from '../../domain/money';
import type { TotalBook } from '../../domain/pools/books';
import { type Revaluation, REVALUATION_CAUSES, type RevaluationCause } from '../../domain/pools/causes';
import { Repositories } from '../../entities/repositories';
import type { Transaction } from './transaction';

export interface RevaluedBook {
  pool: string;
  book: TotalBook;
  revaluation: Revaluation;
}

/** Adds to the date's sums: one row for each pool, book and cause, however many positions and claims there are. */
export function storeRevaluations(tx: Transaction, revalued: RevaluedBook[]): void {
  const rows = revalued.flatMap(({ pool, book, revaluation }) =>
    Object.entries(revaluation)
      .filter(([, amount]) => !amount.isZero())
      .map(([cause, amount]) => ({ pool, book, cause, amount })),
  );
  if (rows.length === 0) return;
  tx.execute(
    `INSERT INTO pool_revaluation AS stored
     SELECT pool, $2::date, book, cause, sum(amount) FROM jsonb_populate_recordset(NULL::pool_revaluation, $1)
     GROUP BY pool, book, cause
     ON CONFLICT (pool, business_date, book, cause) DO UPDATE SET amount = stored.amount + excluded.amount`,
    [JSON.stringify(rows), tx.time.businessDate],
  );
}

/** From one total to another. `unsplit` is revaluation from before its causes were kept. */
export type Bridge = Record<'opening' | 'movements' | RevaluationCause | 'unsplit' | 'closing', Decimal>;

/** Why any set of a pool's books changed from the end of one date to the end of another. */
export async function explainChanges(
  db: Repositories,
  pool: string,
  from: IsoDate,
  to: IsoDate,
): Promise<(...books: TotalBook[]) => Bridge> {
  const rows = await db.query<{ book: TotalBook; part: keyof Bridge; amount: string | null }[]>(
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
  return (...books) => {
    const total = (wanted: keyof Bridge): Decimal =>
      sum(
        rows
          .filter(({ book, part }) => part === wanted && books.includes(book))
          .map(({ amount }) => new Decimal(amount ?? 0)),
      );
    const [opening, unsplit, closing] = [total('opening'), total('unsplit'), total('closing')];
    return {
      opening,
      movements: closing
        .minus(opening)
        .minus(unsplit)
        .minus(sum(REVALUATION_CAUSES.map(total))),
      prices: total('prices'),
      haircuts: total('haircuts'),
      exchangeRates: total('exchangeRates'),
      interest: total('interest'),
      unsplit,
      closing,
    };
  };
}
