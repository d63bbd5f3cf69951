import type { IsoDate } from '../../domain/dates';
import { ZERO } from '../../domain/money';
import { Pool, PoolDay } from '../../entities';
import type { Transaction } from '../ledger/transaction';

function dayOf(
  pool: Pool,
  businessDate: IsoDate,
  securitiesAtMarket = ZERO,
  keptBy: PoolDay['keptBy'] = {},
): PoolDay {
  const { collateral, credit, free } = pool.figures();
  const { securities, creditClaims, triparty, external, deposits, realLine: creditLine } = pool;
  return {
    pool: pool.id,
    businessDate,
    securities,
    creditClaims,
    triparty,
    external,
    deposits,
    cash: pool.cash.plus(pool.cashInterest),
    collateral,
    credit,
    free,
    creditLine,
    securitiesAtMarket,
    keptBy,
  };
}

/** At the change of date rather than the end of day, so that automatic marginal lending is in it. The locks leave no step with the old date. */
export async function keepHistory({ db, time }: Transaction): Promise<void> {
  const pools = await db.pools.find({ order: { id: 'ASC' }, lock: { mode: 'for_no_key_update' } });
  const atMarket = await db.reports.securitiesAtMarket(pools.map(({ id }) => id));
  const keptBy = await db.invoices.keepersByPool();
  await db.statements.keepHoldings(time.businessDate);
  await db.poolDays.write(
    pools.map((pool) => dayOf(pool, time.businessDate, atMarket.get(pool.id), keptBy.get(pool.id))),
  );
}
