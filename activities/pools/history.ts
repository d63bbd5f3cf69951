import type { IsoDate } from '../../domain/dates';
import { Pool, PoolDay } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Transaction } from '../transaction';

function dayOf(pool: Pool, businessDate: IsoDate): PoolDay {
  const { collateral, credit, free } = pool.figures();
  const { securities, deposits, realLine: creditLine } = pool;
  return {
    pool: pool.id,
    businessDate,
    securities,
    deposits,
    cash: pool.cash.plus(pool.cashInterest),
    collateral,
    credit,
    free,
    creditLine,
  };
}

/** At the change of date rather than the end of day, so that automatic marginal lending is in it. */
export async function keepHistory({ manager, time }: Transaction): Promise<void> {
  const pools = await manager.find(Pool);
  await writeRows(
    manager,
    PoolDay,
    pools.map((pool) => dayOf(pool, time.businessDate)),
  );
}
