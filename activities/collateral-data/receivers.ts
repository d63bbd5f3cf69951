import { readDataStatus } from '../../messages/collateral-data/assets';
import { type Inbound, type Receiver, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { lockRecipient, reviewAnswers } from './answers';

async function receiveDataStatus(tx: Transaction, { actor, document }: Inbound): Promise<void> {
  const { db } = tx;
  const { original: id, status, reason } = readDataStatus(document);
  const recipient = actor.party;
  await lockRecipient(tx, recipient);
  const delivery =
    (await db.dataDeliveries.findOneBy({ id, recipient })) ??
    refuseUnknownSubject(`No collateral data has the id ${id}`);
  if (status !== 'COMP' && status !== 'REJT') return;
  // What has been rejected once is sent again, whatever is said of it afterwards.
  if (delivery.status === 'rejected') return;
  await db.dataDeliveries.update(
    { id },
    { status: status === 'COMP' ? 'done' : 'rejected', reason: reason || null },
  );
  if (status === 'REJT') await tx.db.dataDeliveries.markAsUntold(delivery, tx.time.businessDate);
  await reviewAnswers(tx, recipient);
}

export const DATA_RECEIVERS: Receiver[] = [
  { family: 'reda.028', privilege: 't2s:report', receive: receiveDataStatus },
  { family: 'reda.028', privilege: 'triparty:report', receive: receiveDataStatus },
];
