import { formatEuro } from '../../domain/money';
import type { Receipt } from '../../messages/pools/receipt';
import { answersAbout, hearReceipts } from '../connectors/clm';
import { changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import { type Inbound, type Receiver } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { recordAnswer } from './credit-line-orders';

async function applyReceipt(ledger: Ledger, { order: id, status, text }: Receipt): Promise<void> {
  const { tx } = ledger;
  const order = await tx.db.creditLineOrders.getWhere({ id });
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
  if (status === 'confirmed' || order.sequence !== pool.orderSequence) return;
  const kind = `credit-line-${status}`;
  // A refusal of the line that CLM has anyway leaves nothing to do.
  if (order.amount.eq(pool.realLine)) {
    tx.tasks.resolve(kind, pool.id);
    return;
  }
  const words = `CLM has ${status} the credit line of ${amount}${text ? `: ${text}` : ''}`;
  tx.tasks.raise({
    counterparty: pool.counterparty,
    kind,
    subject: pool.id,
    text: words,
    amount: order.amount,
  });
}

/** An answer of CLM is one short change to a pool, so it is applied as it is stored, without a workflow. */
async function receiveReceipts(tx: Transaction, inbound: Inbound): Promise<void> {
  const all = hearReceipts(inbound);
  const known = await tx.db.creditLineOrders.listWhere({ id: all.map(({ order }) => order) });
  const receipts = answersAbout(tx, 'order', known, all, ({ order }) => order);
  await changePools(
    tx,
    { key: `message/${inbound.inboxId}`, pools: known.map(({ pool }) => pool) },
    async (ledger) => {
      for (const receipt of receipts) await applyReceipt(ledger, receipt);
    },
  );
}

export const POOL_RECEIVERS: Receiver[] = [
  { family: 'camt.025', privilege: 'clm:report', receive: receiveReceipts },
];
