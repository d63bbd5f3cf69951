import { cashToTake } from '../../domain/credit/cash-collateral';
import { hasBegun } from '../../domain/day/business-time';
import { type Decimal, formatEuro, inEuros, ZERO } from '../../domain/money';
import type { PoolFigures } from '../../domain/pools/figures';
import type { Pool } from '../../entities';
import { newMessageId } from '../../messages/gateway/message';
import { writeMarginCall } from '../../messages/pools/margin-call';
import type { Transaction } from '../ledger/transaction';
import { processOfMarginCall } from './processes';

/** Calls are due between 19:00 and 19:30. */
const WAIT_FOR_CLM_MS = 30 * 60_000;

const MARGIN_CALL = 'margin-call';

/** From the change of date until the evening's settlement has been paid, and while a debit is about to cure it. */
function isHeldBack({ time }: Transaction, pool: Pool, marginCall: Decimal): boolean {
  const awaitsClm =
    pool.isSettling && time.now.getTime() - time.events.settlement.at.getTime() < WAIT_FOR_CLM_MS;
  return awaitsClm || !hasBegun(time, 'settlement') || marginCall.lte(pool.collecting);
}

function sendCall(tx: Transaction, pool: Pool, figures: PoolFigures): void {
  const { businessDate } = tx.time;
  const id = newMessageId();
  const cash = cashToTake(figures.marginCall, pool.relativeLimitPercent);
  tx.send(
    { to: pool.counterparty, ncb: pool.ncb, id },
    writeMarginCall(id, pool, businessDate, { ...figures, cashToTake: cash }),
  );
  const details = { amount: formatEuro(figures.marginCall) };
  tx.record({ party: pool.counterparty, subject: pool.id, action: 'margin-call.issued', details });
  Object.assign(pool, { calledAmount: figures.marginCall, calledOn: businessDate, callId: id });
  if (pool.callStatus !== 'cash-due') pool.callStatus = 'called';
  tx.count('marginCallsSent');
  tx.wake(processOfMarginCall(pool), 'marginCalled', details);
}

export function withdrawMarginCall(tx: Transaction, pool: Pool): void {
  tx.record({ party: pool.counterparty, subject: pool.id, action: 'margin-call.closed' });
  if (pool.callStatus !== 'paid') pool.callStatus = 'covered';
  tx.wake(processOfMarginCall(pool), 'shortfallEnded');
  tx.tasks.resolve(MARGIN_CALL, pool.id);
  Object.assign(pool, { calledAmount: ZERO, calledOn: null });
}

/** Sends a call when a pool falls short, again when it falls shorter, and once more each day that it stays so. */
export function followMarginCall(tx: Transaction, pool: Pool): void {
  const { id: subject, counterparty } = pool;
  const figures = pool.figures();
  const { marginCall: amount } = figures;
  if (amount.isZero()) {
    if (pool.calledOn !== null) withdrawMarginCall(tx, pool);
    return;
  }
  const isKnown = pool.calledOn === tx.time.businessDate && amount.lte(pool.calledAmount);
  const isNews = !isKnown && !isHeldBack(tx, pool, amount);
  if (isKnown) pool.calledAmount = amount;
  if (isNews) sendCall(tx, pool, figures);
  if (pool.calledOn === null) return;
  const text = `The pool is short by ${inEuros(amount)}`;
  tx.tasks.raise({ counterparty, kind: MARGIN_CALL, subject, text, amount, isNews });
}
