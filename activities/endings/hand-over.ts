import type { Renaming } from '../../domain/access/mergers';
import { isMarginalLending } from '../../domain/credit/operations';
import { POSITION_BOOKS, TOTAL_BOOKS, type TotalBook } from '../../domain/pools/books';
import { Merger } from '../../entities/endings/merger';
import { Pool } from '../../entities/pools/pool';
import { wakeOperations } from '../credit/book-news';
import { withCreditBook } from '../credit/credit-book';
import { withdrawMarginCall } from '../credit/margin-calls';
import { Ledger, type QuantityMove } from '../ledger/ledger';
import { revalue } from '../pools/revaluation';
import { passOnCreditLine } from './closures';
/** The journal shows each quantity and each total leave the one pool and enter the other. */
async function emptyInto(ledger: Ledger, from: Pool, into: Pool): Promise<void> {
  const { db, time } = ledger.tx;
  const moves = (await db.positions.listWhere({ pool: from.id })).flatMap((position) =>
    POSITION_BOOKS.filter((book) => position[book].gt(0)).flatMap((book): QuantityMove[] => {
      const { account, isin, externalAccount, [book]: quantity } = position;
      const [held, outside] = [
        { account, isin, externalAccount, quantity },
        book === 'incoming' ? 'expected' : 'custody',
      ] as const;
      return [
        { ...held, pool: from.id, from: book, to: outside },
        { ...held, pool: into.id, from: outside, to: book },
      ];
    }),
  );
  const totals = (Object.keys(TOTAL_BOOKS) as TotalBook[]).flatMap((book) => [
    { pool: from.id, book, by: from[book].negated() },
    { pool: into.id, book, by: from[book] },
  ]);
  ledger.post({ moves, totals });
  await db.mergers.moveRecords(from.id, into.id);
  Object.assign(from, { closedOn: time.businessDate, mergedInto: into.id });
}

/**
 * The two pools that feed a credit line become one. The absorbed counterparty's other pools stay as they are, under their
 * new owner. All is then valued afresh, since the close links of both now count.
 */
export async function handOver(ledger: Ledger, merger: Merger): Promise<Renaming[]> {
  const { db, time } = ledger.tx;
  const { absorbed, successor } = merger;
  const mainPoolOf = (bic: string): Pool | undefined =>
    ledger.pools.find((pool) => pool.counterparty === bic && pool.feedsCreditLine);
  const [from, into] = [mainPoolOf(absorbed), mainPoolOf(successor)];
  const { blockedAreas } = await db.parties.getWhere({ bic: successor });

  const renamed = await db.mergers.handOver(merger);
  if (from && into) await emptyInto(ledger, from, into);
  for (const pool of ledger.pools.filter(({ counterparty }) => counterparty === absorbed)) {
    // A call's workflow has its counterparty in its id. One that is still needed goes afresh to the successor.
    if (pool.calledOn !== null) withdrawMarginCall(ledger.tx, pool);
    Object.assign(pool, {
      counterparty: successor,
      feedsCreditLine: false,
      isLineClosed: blockedAreas.includes('credit'),
    });
  }
  await passOnCreditLine(ledger, successor);
  await db.parties.update({ bic: absorbed }, { closedOn: time.businessDate, successor, groupManager: null });
  await revalue(ledger);
  await withCreditBook(ledger, (book) => {
    const names = new Set(renamed.filter(({ kind }) => kind === 'operation').map(({ becomes }) => becomes));
    wakeOperations(
      ledger,
      book.operations.all().filter(({ reference, type }) => names.has(reference) && !isMarginalLending(type)),
      'bankMovedOn',
    );
  });
  return renamed;
}
