import type { IsoDate } from '../../domain/dates';
import { Decimal, sum } from '../../domain/money';
import type { TotalBook } from '../../domain/pools/books';
import { type Revaluation, REVALUATION_CAUSES, type RevaluationCause } from '../../domain/pools/causes';
import type { Repositories } from '../../entities/repositories';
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
  if (rows.length > 0) tx.issue(() => tx.db.journal.addRevaluations(rows, tx.time.businessDate));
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
  const rows = await db.journal.balancesAndCauses(pool, from, to);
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
