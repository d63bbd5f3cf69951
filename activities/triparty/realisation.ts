import { In, MoreThan } from 'typeorm';
import { formatEuro, ZERO } from '../../domain/money';
import { OPEN_DECREASE_STATUSES } from '../../domain/triparty/deal';
import { TripartyDecrease } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { storeDeals } from './deals';
import { DecreaseRun, REALISED } from './decreases';

/** After a default, a pool's transactions become the NCB's for good. The agent goes on holding their securities. */
export async function realiseTriparty(ledger: Ledger, pool: string): Promise<void> {
  const { tx } = ledger;
  // An approved one too: the refusal tells the agent to keep what it has not released yet.
  for (const decrease of await tx.db.tripartyDecreases.findBy({
    pool,
    status: In(OPEN_DECREASE_STATUSES),
  })) {
    const run = await DecreaseRun.open(ledger, decrease);
    await run.abandon('rejected', [REALISED]);
    tx.write(TripartyDecrease, [decrease], 'update');
    tx.wake(decrease.process(), 'poolRealised');
  }

  const deals = await tx.db.tripartyDeals.findBy({ pool, isRealised: false, exposure: MoreThan(ZERO) });
  for (const deal of deals) {
    const { agent, reference, exposure, held } = Object.assign(deal, {
      isRealised: true,
      admitted: deal.exposure,
    });
    tx.record({
      party: ledger.pool(pool).counterparty,
      action: 'triparty.realised',
      subject: reference,
      details: { agent, pool, amount: formatEuro(exposure), held: formatEuro(held) },
    });
  }
  storeDeals(ledger, deals);
}
