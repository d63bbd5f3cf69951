import { Any } from 'typeorm';
import { type CreditBook, loadCreditBook } from '../../activities/credit/credit-book';
import { repaymentLeg, settlementLeg } from '../../activities/credit/payments';
import { Ledger } from '../../activities/ledger/ledger';
import type { Transaction } from '../../activities/ledger/transaction';
import { required, unique } from '../../domain/collections';
import { figuresAfterPayment, type Leg, roomForCredit } from '../../domain/credit/payments';
import type { IsoDate } from '../../domain/dates';
import { inEuros } from '../../domain/money';
import { Pool } from '../../entities';
import type { Effect } from './effect';

/** All that will have settled and matured by that date, as one payment. */
function legsUntil(book: CreditBook, pool: Pool, date: IsoDate): Leg[] {
  return book.operations.of(pool).flatMap((operation) => {
    const hasMatured = operation.maturityDate <= date;
    if (operation.status === 'outstanding') return hasMatured ? [repaymentLeg(book, operation)] : [];
    return operation.settlementDate <= date && !hasMatured ? [settlementLeg(book, operation)] : [];
  });
}

/** Shows each pool on the tightest of the dates on which a file's allotments settle. */
export async function foreseeAllotments(tx: Transaction, feed: string, effect: Effect): Promise<void> {
  const allotted = await tx.db.operations.findBy({ feed, status: 'allotted' });
  const pools = await tx.db.pools.findBy({ id: Any(unique(allotted.map(({ pool }) => pool))) });
  const book = await loadCreditBook(new Ledger(tx, 'draft', pools));
  for (const pool of pools) {
    const operations = book.operations.of(pool);
    const own = operations.filter((operation) => operation.feed === feed);
    // A later allotment of another file may be the one that no longer fits.
    const dates = operations
      .filter(({ status }) => status === 'allotted')
      .map(({ settlementDate }) => settlementDate)
      .filter((date) =>
        own.some(({ settlementDate, maturityDate }) => settlementDate <= date && date < maturityDate),
      );
    const [tightest] = unique(dates)
      .sort()
      .map((date) => ({
        date,
        after: figuresAfterPayment(pool, legsUntil(book, pool, date), pool.committed),
      }))
      .sort((a, b) => roomForCredit(pool, a.after).comparedTo(roomForCredit(pool, b.after)));
    const { date, after } = required(tightest, 'A settlement date');
    effect.notePool(pool.id, { before: pool.figures(), after });

    const room = roomForCredit(pool, after);
    if (book.isBlocked(pool))
      effect.warn(`${pool.counterparty} is blocked for credit, so its allotment would be held`, pool.id);
    else if (room.lt(0))
      effect.warn(
        `Pool ${pool.id} would lack cover of ${inEuros(room.negated())} on ${date}. New credit waits for cover, and fails at the cut-off`,
        pool.id,
      );
  }
}
