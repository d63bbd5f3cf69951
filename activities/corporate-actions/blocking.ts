import { Any, In } from 'typeorm';
import { BLOCKING_STATUSES, type ElectionStatus } from '../../domain/corporate-actions/event';
import { Election, type CorporateEvent } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Ledger, QuantityMove } from '../pools/ledger';
import { planMoves } from '../securities/positions';

// An elected quantity is reserved, like one that waits to be delivered: it keeps its value, and cannot be instructed again.

function movesOf(
  { isin }: Pick<CorporateEvent, 'isin'>,
  elections: Election[],
  from: 'available' | 'reserved',
): QuantityMove[] {
  const to = from === 'available' ? 'reserved' : 'available';
  return elections.map(({ pool, account, externalAccount, quantity }) => ({
    pool,
    account,
    isin,
    externalAccount,
    from,
    to,
    quantity,
  }));
}

export async function block(ledger: Ledger, event: CorporateEvent, election: Election): Promise<void> {
  ledger.post(await planMoves(ledger, movesOf(event, [election], 'available')));
  await writeRows(ledger.tx.manager, Election, [election]);
}

/** Another event's redemption may have ended one since it was read, so only those that are still open are released. */
export async function unblock(
  ledger: Ledger,
  event: Pick<CorporateEvent, 'isin'>,
  elections: Election[],
  status: ElectionStatus,
): Promise<void> {
  const { tx } = ledger;
  const where = { id: Any(elections.map(({ id }) => id)), status: In(BLOCKING_STATUSES) };
  const open = await tx.manager.findBy(Election, where);
  ledger.post(await planMoves(ledger, movesOf(event, open, 'reserved')));
  await tx.manager.update(Election, where, { status });
  for (const { counterparty: party, id: subject } of open)
    tx.record({ party, action: `election.${status}`, subject });
}
