import { indexBy } from '../../domain/collections';
import { formatEuro } from '../../domain/money';
import { CreditLineOrder } from '../../entities';
import { readReceipts, type Receipt } from '../../messages/pools/receipt';
import { refuseUnknownSubject, type Inbound, type Receiver } from '../gateway/receiver';
import type { Transaction } from '../transaction';
import { changePools } from './change-pools';
import { recordAnswer } from './credit-line-orders';
import type { Ledger } from './ledger';
import { findRows, getRow } from '../../entities/bulk';

async function applyReceipt(ledger: Ledger, { order: id, status, text }: Receipt): Promise<void> {
  const { tx } = ledger;
  const order = await getRow(tx.manager, CreditLineOrder, { id });
  if (order.status === status || !['sent', 'held'].includes(order.status)) return;
  const pool = ledger.pool(order.pool);
  recordAnswer(tx, pool, order, status);

  const amount = formatEuro(order.amount);
  tx.record({
    party: pool.counterparty,
    action: `credit-line.${status}`,
    subject: pool.id,
    details: { amount },
  });
  if (status === 'confirmed') return;
  const words = `CLM has ${status} the credit line of ${amount}${text ? `: ${text}` : ''}`;
  tx.alert({ counterparty: pool.counterparty, kind: `credit-line-${status}`, subject: pool.id, text: words });
}

/** An answer of CLM is one short change to a pool, so it is applied as it is stored, without a workflow. */
async function receiveReceipts(tx: Transaction, { document, inboxId }: Inbound): Promise<void> {
  const receipts = readReceipts(document);
  const known = await findRows(tx.manager, CreditLineOrder, { id: receipts.map(({ order }) => order) });
  const orders = indexBy(known, ({ id }) => id);
  const pools = receipts.map(
    ({ order }) => orders.get(order)?.pool ?? refuseUnknownSubject(`No order has the id ${order}`),
  );

  await changePools(tx, { key: `message/${inboxId}`, pools }, async (ledger) => {
    for (const receipt of receipts) await applyReceipt(ledger, receipt);
  });
}

export const POOL_RECEIVERS: Receiver[] = [
  { family: 'camt.025', privilege: 'clm:report', receive: receiveReceipts },
];
