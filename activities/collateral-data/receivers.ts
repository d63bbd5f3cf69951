import { DataDelivery } from '../../entities';
import { readDataStatus } from '../../messages/collateral-data/assets';
import { refuseUnknownSubject, type Inbound, type Receiver } from '../gateway/receiver';
import type { Transaction } from '../transaction';

async function receiveDataStatus({ manager }: Transaction, { actor, document }: Inbound): Promise<void> {
  const { original: id, status, reason } = readDataStatus(document);
  const recipient = actor.party;
  const { kind } =
    (await manager.findOneBy(DataDelivery, { id, recipient })) ??
    refuseUnknownSubject(`No collateral data has the id ${id}`);
  if (status !== 'COMP' && status !== 'REJT') return;
  await manager.update(
    DataDelivery,
    { id },
    { status: status === 'COMP' ? 'done' : 'rejected', reason: reason || null },
  );
  // Forgetting what it has been told makes the next round send the whole list.
  if (status === 'REJT' && kind === 'eligible')
    await manager.query('DELETE FROM announced_asset WHERE recipient = $1', [recipient]);
}

export const DATA_RECEIVERS: Receiver[] = [
  { family: 'reda.028', privilege: 't2s:report', receive: receiveDataStatus },
  { family: 'reda.028', privilege: 'triparty:report', receive: receiveDataStatus },
];
