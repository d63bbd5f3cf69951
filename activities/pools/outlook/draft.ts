import { Pool } from '../../../entities';
import { readClock } from '../../day/clock';
import type { Services } from '../../services';
import { Transaction } from '../../transaction';
import { Ledger } from '../ledger';

/** A pool in memory, with its owner's other pools beside it. Whatever is booked to it is thrown away. */
export interface Draft {
  ledger: Ledger;
  pool: Pool;
}

/** Works on one snapshot, in a transaction in which PostgreSQL refuses to write or to lock a row. */
export function withDraft<Result>(
  { database }: Services,
  { id, counterparty }: Pick<Pool, 'id' | 'counterparty'>,
  work: (draft: Draft) => Promise<Result>,
): Promise<Result> {
  return database.transaction('REPEATABLE READ', async (manager) => {
    await manager.query('SET TRANSACTION READ ONLY');
    const tx = new Transaction(manager, await readClock(manager), {});
    const ledger = new Ledger(tx, 'draft', await manager.findBy(Pool, { counterparty }));
    return work({ ledger, pool: ledger.pool(id) });
  });
}
