import { required } from '../../domain/collections';
import type { Ledger } from '../ledger/ledger';
import { ClaimBook } from './claim-book';
import { type ClaimContext, loadClaimContexts } from './context';

/** Only the claims that may have changed: those that have reached a bucket's edge, or all if their basis is another. */
export async function revalueClaims(ledger: Ledger): Promise<void> {
  const { db, time } = ledger.tx;
  const bases = await db.query<{ pool: string; hash: string }[]>(
    'SELECT * FROM claim_basis WHERE pool = ANY($1)',
    [ledger.pools.map(({ id }) => id)],
  );
  if (bases.length === 0) return;
  const contexts = await loadClaimContexts(
    ledger,
    bases.map(({ pool }) => ledger.pool(pool).counterparty),
  );
  const contextOf = (pool: string): ClaimContext =>
    required(contexts.get(ledger.pool(pool).counterparty), 'A context');
  const rebased = bases.filter(({ pool, hash }) => hash !== contextOf(pool).basis);
  const due = await db.query<{ pool: string; ids: string[] }[]>(
    `SELECT wanted.pool, ids FROM unnest($1::text[], $2::date[]) AS wanted (pool, until),
       LATERAL (SELECT array_agg(id) AS ids FROM claim WHERE claim.pool = wanted.pool AND revalue_on <= until) AS due WHERE ids IS NOT NULL`,
    [
      bases.map(({ pool }) => pool),
      bases.map((basis) => (rebased.includes(basis) ? 'infinity' : time.businessDate)),
    ],
  );
  for (const { pool, ids } of due) await ClaimBook.revalue(ledger, contextOf(pool), null, ids);
  for (const { pool } of rebased)
    ledger.tx.execute('UPDATE claim_basis SET hash = $2 WHERE pool = $1', [pool, contextOf(pool).basis]);
}

/** After a default, the NCB takes a pool's claims over. Returns how many. */
export async function realiseClaims(ledger: Ledger, pool: string): Promise<number> {
  const [{ count }] = await ledger.tx.db.query<[{ count: number }]>(
    `WITH taken AS (
       UPDATE claim SET status = 'realised', value = 0, haircut_percent = NULL, revalue_on = NULL
       WHERE pool = $1 AND status IN ('mobilised', 'leaving') RETURNING id, outstanding
     ), noted AS (
       INSERT INTO claim_event (claim, business_date, what, outstanding, value) SELECT id, $2, 'realised', outstanding, 0 FROM taken
     ) SELECT count(*) FROM taken`,
    [pool, ledger.tx.time.businessDate],
  );
  ledger.changeTotal({ pool, book: 'creditClaims', by: ledger.pool(pool).creditClaims.negated() });
  return count;
}
