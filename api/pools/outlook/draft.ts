import { Ledger } from '../../../activities/ledger/ledger';
import type { Services } from '../../../activities/ledger/services';
import { Transaction } from '../../../activities/ledger/transaction';
import type { Pool } from '../../../entities';
import { repositoriesOf } from '../../../entities/repositories';

/** A pool in memory, with its owner's other pools beside it. Whatever is booked to it is thrown away. */
export interface Draft {
  ledger: Ledger;
  pool: Pool;
}

/** Works on one snapshot, in a transaction in which PostgreSQL refuses to write or to lock a row. */
export function inSnapshot<Result>(
  { database, followPools }: Services,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return database.transaction('REPEATABLE READ', async (manager) => {
    const db = repositoriesOf(manager);
    await db.session.refuseToWrite();
    return work(new Transaction(db, await db.installation.readClock(), {}, followPools));
  });
}

export function withDraft<Result>(
  services: Services,
  { id, counterparty }: Pick<Pool, 'id' | 'counterparty'>,
  work: (draft: Draft) => Promise<Result>,
): Promise<Result> {
  return inSnapshot(services, async (tx) => {
    const ledger = new Ledger(tx, 'draft', await tx.db.pools.findBy({ counterparty }));
    return work({ ledger, pool: ledger.pool(id) });
  });
}
