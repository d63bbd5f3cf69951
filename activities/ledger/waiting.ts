import { LessThan } from 'typeorm';
import { isLineCovered } from '../../domain/pools/credit-line';
import type { Process } from '../../domain/processes';
import type { Pool, PoolWaiter } from '../../entities';
import type { Ledger } from './ledger';
import type { Transaction } from './transaction';

/** A process that takes value out of a pool. */
export interface Claimant {
  pool: string;
  arrival: number;
  process: Process;
}

/** All that such a pool holds is the NCB's, so it covers no release, even if the block is lifted. */
const isBeingRealised = (pool: Pool): boolean => pool.realisation === 'open';

async function wait(
  ledger: Ledger,
  claimant: Claimant,
  waitsFor: PoolWaiter['waitsFor'],
  due = false,
): Promise<void> {
  await ledger.tx.db.poolWaiters.write([{ ...claimant, waitsFor, due }], 'update');
}

/** Nobody behind it gets cover until it has had its try. */
export const reserveTurn = (ledger: Ledger, claimant: Claimant): Promise<void> =>
  wait(ledger, claimant, 'cover', true);

export async function stopWaiting(
  ledger: Ledger,
  { pool, arrival }: Omit<Claimant, 'process'>,
): Promise<void> {
  const { affected } = await ledger.tx.db.poolWaiters.delete({ arrival });
  if (affected) ledger.queueMoved.add(pool);
}

/**
 * Cover goes by order of arrival. When a pool improves, all its waiters become due, and each in turn tries
 * and wakes the next. One that is still short keeps its place without holding up those behind it.
 */
export async function askForCover(
  ledger: Ledger,
  claimant: Claimant,
  isCovered: boolean,
): Promise<'granted' | 'short' | 'queued'> {
  const { pool, arrival } = claimant;
  const earlierIsDue = await ledger.tx.db.poolWaiters.existsBy({
    pool,
    due: true,
    arrival: LessThan(arrival),
  });
  if (earlierIsDue) {
    await wait(ledger, claimant, 'cover', true);
    return 'queued';
  }
  if (isCovered && !isBeingRealised(ledger.pool(pool))) {
    await stopWaiting(ledger, claimant);
    return 'granted';
  }
  await wait(ledger, claimant, 'cover');
  ledger.queueMoved.add(pool);
  return 'short';
}

type LineAnswer = 'lowered' | 'refused' | 'short' | 'waiting';

function lineAnswerOf(pool: Pool): LineAnswer {
  if (pool.figures().free.lt(0) || isBeingRealised(pool)) return 'short';
  if (isLineCovered(pool)) return 'lowered';
  return pool.orderStatus === 'refused' ? 'refused' : 'waiting';
}

/** Whether CLM's line has come down to what the pool allows. While it is `waiting`, the claimant is woken. */
export async function askForLowerLine(ledger: Ledger, claimant: Claimant): Promise<LineAnswer> {
  const answer = lineAnswerOf(ledger.pool(claimant.pool));
  if (answer === 'waiting') await wait(ledger, claimant, 'credit-line');
  return answer;
}

/** True while asking again would get the same answer: CLM has yet to answer, or an earlier claimant has the turn. */
export async function hasToWait(
  { db }: Transaction,
  { pool, arrival }: Omit<Claimant, 'process'>,
): Promise<boolean> {
  const waiter = await db.poolWaiters.firstWhere({ arrival });
  if (waiter?.waitsFor !== 'cover') return waiter !== undefined;
  return db.poolWaiters.existsBy({ pool, due: true, arrival: LessThan(arrival) });
}

export async function wakeWaiters({ tx, improved, queueMoved }: Ledger, changed: Pool[]): Promise<void> {
  const answered = changed.filter((pool) => lineAnswerOf(pool) !== 'waiting').map(({ id }) => id);
  const moved = [...improved, ...queueMoved];
  if (answered.length + moved.length === 0) return;

  if (improved.size > 0) tx.issue(() => tx.db.poolWaiters.makeDue([...improved]));
  const waiters = await tx.db.poolWaiters.takeThoseToWake({ answered, moved });
  for (const { process, waitsFor, pool } of waiters)
    tx.wake(process, waitsFor === 'cover' ? 'coverImproved' : 'creditLineAnswered', { pool });
}
