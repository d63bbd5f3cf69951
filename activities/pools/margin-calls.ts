import { cashToTake } from '../../domain/credit/cash-collateral';
import { hasBegun } from '../../domain/day/business-time';
import { formatEuro, withSeparators, ZERO } from '../../domain/money';
import type { Pool } from '../../entities';
import { newMessageId } from '../../messages/gateway/message';
import { writeMarginCall } from '../../messages/pools/margin-call';
import type { Transaction } from '../transaction';

/** Calls are due between 19:00 and 19:30. */
const WAIT_FOR_CLM_MS = 30 * 60_000;

/**
 * Sends a call when a pool falls short, again when it falls shorter, and once more each day that it stays so.
 * From the change of date until the evening's settlement has been paid, calls are held back.
 */
export function followMarginCall(tx: Transaction, pool: Pool): void {
  const { businessDate, now, events } = tx.time;
  const figures = pool.figures();
  const about = { party: pool.counterparty, subject: pool.id };
  if (figures.marginCall.isZero()) {
    if (pool.calledOn !== null) tx.record({ ...about, action: 'margin-call.closed' });
    Object.assign(pool, { calledAmount: ZERO, calledOn: null });
    return;
  }
  const isKnown = pool.calledOn === businessDate && figures.marginCall.lte(pool.calledAmount);
  if (isKnown) pool.calledAmount = figures.marginCall;
  const awaitsClm = pool.isSettling && now.getTime() - events.settlement.at.getTime() < WAIT_FOR_CLM_MS;
  if (isKnown || awaitsClm || !hasBegun(tx.time, 'settlement')) return;

  const [id, amount] = [newMessageId(), formatEuro(figures.marginCall)];
  const cash = cashToTake(figures.marginCall, pool.relativeLimitPercent);
  tx.send(
    { to: pool.counterparty, ncb: pool.ncb, id },
    writeMarginCall(id, pool, businessDate, { ...figures, cashToTake: cash }),
  );
  tx.record({ ...about, action: 'margin-call.issued', details: { amount } });
  if (pool.calledOn === null) {
    tx.alert({
      counterparty: pool.counterparty,
      kind: 'margin-call',
      subject: pool.id,
      text: `The pool is short by ${withSeparators(amount)}`,
    });
  }
  Object.assign(pool, { calledAmount: figures.marginCall, calledOn: businessDate });
}
