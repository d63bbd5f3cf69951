import { randomUUID } from 'node:crypto';
import { In } from 'typeorm';
import { OPEN_PAYMENT_STATUSES } from '../../domain/credit/payments';
import type { MarginCallStatus } from '../../domain/credit/progress';
import { berlinTimestamp } from '../../domain/dates';
import { nextMarginDebit } from '../../domain/day/business-time';
import { inEuros } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import type { Pool } from '../../entities';
import { changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { debitMarginCall } from './cash-collateral';
import { withCreditBook } from './credit-book';
import { keyIn, processOfMarginCall } from './processes';

// The steps of `marginCall`. The call itself goes out with the change that causes it, so that no outage comes between them.

/** At the day's event: each pool that is still short is to be debited by its workflow. */
export function demandMarginCash({ tx, pools }: Ledger): Promise<void> {
  for (const pool of pools.filter((each) => each.figures().marginCall.gt(0))) {
    pool.callStatus = 'cash-due';
    tx.wake(processOfMarginCall(pool), 'cashIsDue');
    tx.count('poolsToDebit');
  }
  return Promise.resolve();
}

async function standingOf(
  tx: Transaction,
  pool: Pool,
): Promise<Omit<Progress<MarginCallStatus>, 'waits' | 'turn'>> {
  const { db, time } = tx;
  const { id, callStatus } = pool;
  const { marginCall } = pool.figures();
  if (callStatus === 'cash-due') return { status: callStatus };
  if (await db.payments.existsBy({ pool: id, purpose: 'margin-cash', status: In(OPEN_PAYMENT_STATUSES) }))
    return { status: 'debiting' };
  if (pool.calledOn === null) return { status: callStatus === 'paid' ? 'paid' : 'covered' };

  const debt = await db.debts.findOneBy({ pool: id, kind: 'margin', status: 'open' });
  return {
    status: 'open',
    did: [`${inEuros(pool.calledAmount)} called for on ${pool.calledOn}`],
    why: [`The pool is short by ${inEuros(marginCall)}`, ...(debt?.rejection ? [debt.rejection] : [])],
    until: pool.realisation === null ? berlinTimestamp(nextMarginDebit(time)) : undefined,
  };
}

export async function measureShortfall(
  tx: Transaction,
  subject: string,
): Promise<Progress<MarginCallStatus>> {
  const wakeups = await seeWakeups(tx, subject);
  const standing = await standingOf(tx, await tx.db.pools.getWhere({ id: keyIn(subject) }));
  const waits = standing.status !== 'cash-due';
  if (waits) consumeWakeups(tx, wakeups);
  return { ...standing, turn: 0, waits };
}

/** It takes what the pool lacks now. The pool's status makes it happen once. */
export async function debitCashAccount(
  tx: Transaction,
  subject: string,
): Promise<Progress<MarginCallStatus>> {
  const id = keyIn(subject);
  const did: string[] = [];
  await changePools(tx, { key: `margin-cash/${randomUUID()}`, pools: [id] }, async (ledger) => {
    const pool = ledger.pool(id);
    if (pool.callStatus !== 'cash-due') return;
    pool.callStatus = 'called';
    const payment = await withCreditBook(ledger, (book) => debitMarginCall(book, pool));
    if (payment) did.push(`${inEuros(payment.amount.abs())} ordered from CLM`);
  });
  return { ...(await measureShortfall(tx, subject)), did };
}
