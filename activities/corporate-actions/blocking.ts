import type { ElectionStatus } from '../../domain/corporate-actions/event';
import { Election, type CorporateEvent } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Ledger, QuantityMove } from '../pools/ledger';
import { planMoves } from '../securities/positions';

// An elected quantity is reserved, like one that waits to be delivered: it keeps its value, and cannot be instructed again.

function movesOf(
  { isin }: CorporateEvent,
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
  await ledger.post(await planMoves(ledger, movesOf(event, [election], 'available')));
  await writeRows(ledger.tx.manager, Election, [election]);
}

export async function unblock(
  ledger: Ledger,
  event: CorporateEvent,
  elections: Election[],
  status: ElectionStatus,
): Promise<void> {
  await ledger.post(await planMoves(ledger, movesOf(event, elections, 'reserved')));
  await writeRows(
    ledger.tx.manager,
    Election,
    elections.map((election) => Object.assign(election, { status })),
    'update',
  );
  for (const { counterparty: party, id: subject } of elections)
    ledger.tx.record({ party, action: `election.${status}`, subject });
}
