import { pagesOf } from '../../domain/collections';
import { revalueClaims } from '../claims/revaluation';
import { withCreditBook } from '../credit/credit-book';
import { correctInterestForNewRates } from '../credit/interest-corrections';
import { planRevaluation } from '../custody/positions';
import type { Ledger } from '../ledger/ledger';
import { revalueTriparty } from '../triparty/daily';

const POOLS_A_PART = 10;

/** Brings the ledger's pools up to the business date and the latest reference data, interest included. */
export async function revalue(ledger: Ledger): Promise<void> {
  // In parts that overlap, so that the database reads and writes one while this process values another.
  await Promise.all(
    [...pagesOf(ledger.pools, POOLS_A_PART)].map(async (part) =>
      ledger.post(await planRevaluation(ledger, part)),
    ),
  );
  await revalueClaims(ledger);
  await revalueTriparty(ledger);
  await withCreditBook(ledger, async (book) => {
    for (const pool of ledger.pools) book.accrue(pool);
    await correctInterestForNewRates(book);
  });
  ledger.tx.count('poolsRevalued', ledger.pools.length);
  // A pool that has lost value on the whole may still let a waiting demobilisation through.
  for (const { id } of ledger.pools) ledger.improved.add(id);
}
