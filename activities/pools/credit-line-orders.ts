import { CLM_BIC } from '../../domain/access/parties';
import { needsOrder } from '../../domain/pools/credit-line';
import { CreditLineOrder, type Pool } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { newMessageId } from '../../messages/gateway/message';
import { writeCreditLineOrder } from '../../messages/pools/credit-line-order';
import type { Transaction } from '../transaction';

/** Brings each pool's suggested line up to date, and asks CLM for it where an order is due. */
export async function orderCreditLines(tx: Transaction, pools: Pool[]): Promise<void> {
  const orders: CreditLineOrder[] = [];
  for (const pool of pools.filter(({ feedsCreditLine }) => feedsCreditLine)) {
    pool.suggestedLine = pool.figures().creditLine;
    if (!needsOrder(pool)) continue;

    pool.orderedLine = pool.suggestedLine;
    pool.orderStatus = 'sent';
    pool.orderSequence += 1;
    const order = { id: newMessageId(), sequence: pool.orderSequence, amount: pool.orderedLine };
    orders.push({ ...order, pool: pool.id, status: 'sent' });
    tx.send(
      { to: CLM_BIC, ncb: pool.ncb, id: order.id },
      writeCreditLineOrder({ ...order, counterparty: pool.counterparty }),
    );
  }
  await writeRows(tx.manager, CreditLineOrder, orders);
}
