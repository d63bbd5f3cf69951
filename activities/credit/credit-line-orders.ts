import { indexBy } from '../../domain/collections';
import { figuresAfterPayment } from '../../domain/credit/payments';
import { type Decimal, ZERO } from '../../domain/money';
import { needsOrder, type OrderStatus } from '../../domain/pools/credit-line';
import { CreditLineOrder, type Payment, type Pool } from '../../entities';
import { newMessageId } from '../../messages/gateway/message';
import { noteOrderAnswered, orderCreditLine, orderPayment } from '../connectors/clm';
import type { Transaction } from '../ledger/transaction';

function nextOrder(pool: Pool, id: string, amount: Decimal): CreditLineOrder {
  pool.orderedLine = amount;
  pool.orderStatus = 'sent';
  pool.orderSequence += 1;
  return { id, pool: pool.id, sequence: pool.orderSequence, amount, status: 'sent' };
}

function sendOrder(tx: Transaction, pool: Pool): CreditLineOrder {
  const order = nextOrder(pool, newMessageId(), pool.suggestedLine);
  orderCreditLine(tx, pool, order);
  return order;
}

/** A payment carries the line that the pool will allow once it has settled. */
function sendPayment(tx: Transaction, pool: Pool, payment: Payment): CreditLineOrder {
  const { id, legs, committed } = payment;
  const order = nextOrder(
    pool,
    id,
    pool.feedsCreditLine ? figuresAfterPayment(pool, legs, committed).creditLine : ZERO,
  );
  pool.readyPayments -= 1;
  orderPayment(tx, pool, payment, pool.feedsCreditLine ? order : undefined);
  return order;
}

async function takeReadyPayments({ db }: Transaction, pools: Pool[]): Promise<Payment[]> {
  const idle = pools
    .filter((pool) => pool.readyPayments > 0 && pool.orderStatus !== 'sent')
    .map(({ id }) => id);
  return idle.length === 0 ? [] : db.payments.takeNextReady(idle);
}

/**
 * Brings each pool's suggested line up to date, and gives CLM the pool's next order unless one is in flight.
 * A ready payment goes before a plain order, which it makes needless.
 */
export async function orderCreditLines(tx: Transaction, pools: Pool[]): Promise<void> {
  const payments = indexBy(await takeReadyPayments(tx, pools), ({ pool }) => pool);
  const orders: CreditLineOrder[] = [];
  for (const pool of pools) {
    if (pool.feedsCreditLine) pool.suggestedLine = pool.figures().creditLine;
    const payment = payments.get(pool.id);
    if (payment) orders.push(sendPayment(tx, pool, payment));
    else if (pool.feedsCreditLine && needsOrder(pool)) orders.push(sendOrder(tx, pool));
  }
  tx.write(CreditLineOrder, orders);
}

export function recordAnswer(tx: Transaction, pool: Pool, order: CreditLineOrder, status: OrderStatus): void {
  tx.issue(() => tx.db.creditLineOrders.setStatus(order.id, status));
  noteOrderAnswered(tx, order);
  if (order.sequence === pool.orderSequence) {
    pool.orderStatus = status;
    if (status !== 'void')
      for (const other of ['held', 'refused'].filter((each) => each !== status))
        tx.tasks.resolve(`credit-line-${other}`, pool.id);
  }
  if (status === 'confirmed' && order.sequence > pool.realSequence) {
    pool.realLine = order.amount;
    pool.realSequence = order.sequence;
  }
}
