import { required } from '../../domain/collections';
import { isFinal } from '../../domain/securities/instruction';
import type { Instruction } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import type { Ledger } from '../ledger/ledger';
import { type Claimant, reserveTurn } from '../ledger/waiting';

// A delivery that is linked to a receipt waits until that has settled, and has the first claim on the cover that it brings.

export async function receiptOf(
  db: Repositories,
  { counterparty, follows, batch }: Instruction,
): Promise<Instruction | null> {
  if (follows === null) return null;
  if (batch !== null) return db.instructions.decisiveReceiptOf(batch);
  const own = { counterparty, kind: 'mobilisation' } as const;
  return (
    (await db.instructions.findOneBy({ ...own, reference: follows, repeatsReference: false })) ??
    db.instructions.findOneBy({ ...own, id: follows })
  );
}

async function followersOf(
  { instructions }: Repositories,
  { id, counterparty, reference, repeatsReference, status, batch }: Instruction,
): Promise<Instruction[]> {
  const named = await instructions.listWhere({
    counterparty,
    follows: repeatsReference ? [id] : [id, reference],
  });
  const single = named.filter((delivery) => delivery.batch === null);
  if (batch === null) return single;
  const other = await instructions.decisiveReceiptOf(batch, id);
  if (status === 'settled' && other && other.status !== 'settled') return single;
  return [...single, ...(await instructions.listWhere({ batch, kind: 'demobilisation' }, 'arrival'))];
}

/** For a receipt that has just ended. A delivery that is due takes its place in the queue before anybody else is woken. */
export async function releaseFollowers(ledger: Ledger, receipt: Instruction): Promise<void> {
  const { tx } = ledger;
  const { reference, status, pool } = receipt;
  for (const delivery of await followersOf(tx.db, receipt)) {
    if (isFinal(delivery.status)) continue;
    const isDue =
      delivery.status === 'future-dated' && (delivery.settlementDate ?? '') <= tx.time.businessDate;
    if (status === 'settled' && isDue && delivery.pool === pool && delivery.targetPool !== pool)
      await reserveTurn(ledger, claimantOf(delivery));
    tx.wake(delivery.process(), 'receiptEnded', { receipt: reference, status });
  }
}

/** Places of arrival stay far below this, so that all linked deliveries go first, and in their own order. */
const HEAD_START = 2 ** 50;

export function claimantOf(instruction: Instruction): Claimant {
  const { pool, arrival, follows } = instruction;
  return {
    pool: required(pool, 'The pool'),
    arrival: follows === null ? arrival : arrival - HEAD_START,
    process: instruction.process(),
  };
}
