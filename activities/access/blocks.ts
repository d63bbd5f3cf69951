import { randomUUID } from 'node:crypto';
import type { BlockableArea } from '../../domain/access/parties';
import { changePools } from '../ledger/change-pools';
import type { Transaction } from '../ledger/transaction';

/** A block for credit takes the line to zero. Under the pools' locks, so that no step under way misses any block. */
async function followInPools(tx: Transaction, counterparty: string, isBlocked: boolean): Promise<void> {
  const pools = (await tx.db.pools.findBy({ counterparty })).map(({ id }) => id);
  await changePools(tx, { key: `request/${randomUUID()}`, pools }, (ledger) => {
    for (const pool of ledger.pools) {
      pool.isLineClosed = isBlocked || pool.realisation === 'open';
      if (!pool.isLineClosed) pool.realisation = null;
    }
  });
}

/** Takes effect at once. Whatever waits is woken, to come before the NCB or to go on. */
export async function setBlocks(
  tx: Transaction,
  bic: string,
  blockedAreas: BlockableArea[],
  reason: string,
): Promise<void> {
  await tx.db.parties.update({ bic }, { blockedAreas });
  tx.record({
    party: bic,
    action: blockedAreas.length > 0 ? 'party.blocked' : 'party.unblocked',
    subject: bic,
    details: { blockedAreas, reason },
  });
  await tx.db.alerts.update({ counterparty: bic, kind: 'blocked', status: 'approved' }, { superseded: true });
  await followInPools(tx, bic, blockedAreas.includes('credit'));
  for (const { process } of await tx.db.poolWaiters.ofCounterparty(bic)) tx.wake(process, 'blocksChanged');
}
