import { required } from '../../domain/collections';
import type { Ledger } from '../ledger/ledger';
import { ClaimBook } from './claim-book';
import { type ClaimContext, loadClaimContexts } from './context';

/** Only the claims that may have changed: those that have reached a bucket's edge, or all if their basis is another. */
export async function revalueClaims(ledger: Ledger): Promise<void> {
  const { db, time } = ledger.tx;
  const bases = await db.claimBases.of(ledger.pools.map(({ id }) => id));
  if (bases.length === 0) return;
  const contexts = await loadClaimContexts(
    ledger,
    bases.map(({ pool }) => ledger.pool(pool).counterparty),
  );
  const contextOf = (pool: string): ClaimContext =>
    required(contexts.get(ledger.pool(pool).counterparty), 'A context');
  const rebased = bases.filter(({ pool, hash }) => hash !== contextOf(pool).basis);
  const due = await db.claims.idsToRevalue(
    bases.map((basis) => ({
      pool: basis.pool,
      until: rebased.includes(basis) ? 'infinity' : time.businessDate,
    })),
  );
  for (const { pool, ids } of due) await ClaimBook.revalue(ledger, contextOf(pool), null, ids);
  for (const { pool } of rebased) ledger.tx.issue(() => db.claimBases.set(pool, contextOf(pool).basis));
}

/** After a default, the NCB takes a pool's claims over. Returns how many. */
export async function realiseClaims(ledger: Ledger, pool: string): Promise<number> {
  const count = await ledger.tx.db.claims.realise(pool, ledger.tx.time.businessDate);
  ledger.changeTotal({ pool, book: 'creditClaims', by: ledger.pool(pool).creditClaims.negated() });
  return count;
}
