import { Decimal, withSeparators } from '../../domain/money';
import { CONCENTRATION } from '../../domain/pools/concentration';
import { raiseOnly } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';

/** The NCB has a task for as long as the unsecured bonds of one banking group are too large in a pool. */
export async function alertConcentrations(tx: Transaction): Promise<void> {
  const breaches = await tx.db.concentrations.breaches();
  tx.count('concentrations', breaches.length);
  const tasks = breaches.map(({ pool, counterparty, group, value }) => ({
    counterparty,
    key: `${pool}/${group}`,
    subject: pool,
    text: `Unsecured bonds of ${group} are worth ${withSeparators(value)}, more than ${CONCENTRATION.mostPercent}% of the pool`,
    amount: new Decimal(value),
  }));
  await raiseOnly(tx, 'concentration', tasks);
}
