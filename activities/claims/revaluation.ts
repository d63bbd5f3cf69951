import type { Ledger } from '../pools/ledger';
import { ClaimBook } from './claim-book';
import { loadClaimContext } from './context';

/** Only the claims that may have changed: those that have reached a bucket's edge, or all if their basis is another. */
export async function revalueClaims(ledger: Ledger): Promise<void> {
  const { manager, time } = ledger.tx;
  const bases = await manager.query<{ pool: string; hash: string }[]>(
    'SELECT * FROM claim_basis WHERE pool = ANY($1)',
    [ledger.pools.map(({ id }) => id)],
  );
  for (const { pool, hash } of bases) {
    const context = await loadClaimContext(ledger, ledger.pool(pool).counterparty);
    const due = await manager.query<{ id: string }[]>(
      'SELECT id FROM claim WHERE pool = $1 AND revalue_on <= $2',
      [pool, hash === context.basis ? time.businessDate : 'infinity'],
    );
    await ClaimBook.revalue(
      ledger,
      context,
      null,
      due.map(({ id }) => id),
    );
    if (hash !== context.basis)
      await manager.query('UPDATE claim_basis SET hash = $2 WHERE pool = $1', [pool, context.basis]);
  }
}

/** After a default, the NCB takes a pool's claims over. Returns how many. */
export async function realiseClaims(ledger: Ledger, pool: string): Promise<number> {
  const [{ count }] = await ledger.tx.manager.query<[{ count: number }]>(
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
