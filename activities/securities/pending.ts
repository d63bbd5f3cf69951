import { CENT, Decimal, sum, ZERO } from '../../domain/money';
import type { InstructionStatus } from '../../domain/securities/instruction';
import { valuePosition } from '../../domain/securities/valuation';
import { Instruction, Pool } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import { Transaction } from '../ledger/transaction';
import { loadMarkets } from '../reference-data/markets';
/** Their securities still count for the pool. */
const BEFORE_COVER: InstructionStatus[] = [
  'received',
  'future-dated',
  'accepted',
  'awaiting-decision',
  'awaiting-cover',
];

/** Deliveries that have been asked for, and will take value out of the pool. Oldest first. */
export async function pendingDeliveries(
  db: Repositories,
  { id, counterparty }: Pool,
): Promise<Instruction[]> {
  const open = await db.instructions.listWhere(
    { counterparty, pool: id, kind: ['demobilisation', 'transfer'], status: BEFORE_COVER },
    'arrival',
  );
  return open.filter(
    ({ targetPool, isin, quantity }) => targetPool !== id && isin !== null && quantity !== null,
  );
}

/** A cent more for each, since a position is rounded by itself. */
export async function valueOfDeliveries(
  { db, time }: Transaction,
  { counterparty }: Pool,
  deliveries: Instruction[],
): Promise<Decimal> {
  if (deliveries.length === 0) return ZERO;
  const marketOf = await loadMarkets(
    db,
    time.businessDate,
    deliveries.map(({ isin }) => isin ?? ''),
    [counterparty],
  );
  return sum(
    deliveries.flatMap((delivery) => {
      const market = marketOf(delivery.isin ?? '', counterparty);
      return market ? valuePosition(delivery.openQuantity(), market).value.plus(CENT) : [];
    }),
  );
}
