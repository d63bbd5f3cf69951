import { CLM_BIC } from '../../domain/access/parties';
import { indexBy } from '../../domain/collections';
import { figuresAfterPayment } from '../../domain/credit/payments';
import { dueAfter } from '../../domain/day/patience';
import { type Decimal, formatEuro, withSeparators, ZERO } from '../../domain/money';
import { needsOrder, type OrderStatus } from '../../domain/pools/credit-line';
import { CreditLineOrder, Payment, type Pool } from '../../entities';
import { writePaymentOrder } from '../../messages/credit/payment-order';
import { newMessageId } from '../../messages/gateway/message';
import { writeCreditLineOrder } from '../../messages/pools/credit-line-order';
import type { Transaction } from '../ledger/transaction';
import { answerKey } from './payments';

function nextOrder(pool: Pool, id: string, amount: Decimal): CreditLineOrder {
  pool.orderedLine = amount;
  pool.orderStatus = 'sent';
  pool.orderSequence += 1;
  return { id, pool: pool.id, sequence: pool.orderSequence, amount, status: 'sent' };
}

const orderKey = ({ id }: CreditLineOrder): string => `credit-line/${id}`;

function expectAnswer(tx: Transaction, pool: Pool, key: string, to: string, amount: Decimal): void {
  tx.tasks.expect({
    key,
    sender: CLM_BIC,
    party: pool.counterparty,
    pool: pool.id,
    subject: pool.id,
    what: `CLM's answer to the ${to} of ${withSeparators(formatEuro(amount))}`,
    dueAt: dueAfter(tx.time.now, 'clmAnswer'),
  });
}

function sendOrder(tx: Transaction, pool: Pool): CreditLineOrder {
  const order = nextOrder(pool, newMessageId(), pool.suggestedLine);
  const { id, sequence, amount } = order;
  expectAnswer(tx, pool, orderKey(order), 'credit line', amount);
  tx.send(
    { to: CLM_BIC, ncb: pool.ncb, id },
    writeCreditLineOrder({ id, sequence, amount, counterparty: pool.counterparty }),
  );
  return order;
}

/** A payment carries the line that the pool will allow once it has settled. */
function sendPayment(tx: Transaction, pool: Pool, payment: Payment): CreditLineOrder {
  const { id, counterparty, amount, purpose, legs, committed } = payment;
  const order = nextOrder(
    pool,
    id,
    pool.feedsCreditLine ? figuresAfterPayment(pool, legs, committed).creditLine : ZERO,
  );
  const line = pool.feedsCreditLine ? order : undefined;
  pool.readyPayments -= 1;
  expectAnswer(tx, pool, answerKey(payment), amount.gt(0) ? 'credit' : 'debit', amount.abs());
  tx.send(
    { to: CLM_BIC, ncb: pool.ncb, id },
    writePaymentOrder({ id, counterparty, amount, line, purpose, ncb: pool.ncb }, tx.time),
  );
  return order;
}

async function takeReadyPayments({ db }: Transaction, pools: Pool[]): Promise<Payment[]> {
  const idle = pools
    .filter((pool) => pool.readyPayments > 0 && pool.orderStatus !== 'sent')
    .map(({ id }) => id);
  if (idle.length === 0) return [];
  return db.payments.select(
    `WITH sent AS (
       UPDATE payment SET status = 'sent' WHERE id IN (
         SELECT DISTINCT ON (pool) id FROM payment WHERE pool = ANY($1) AND status = 'ready' ORDER BY pool, arrival
       ) RETURNING *
     ) SELECT * FROM sent`,
    [idle],
  );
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
  tx.execute('UPDATE credit_line_order SET status = $2 WHERE id = $1', [order.id, status]);
  tx.tasks.stopExpecting(orderKey(order));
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
