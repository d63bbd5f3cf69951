import type { DefaultStatus, MarginCallStatus, UnpaidStatus } from '../../domain/credit/progress';
import type { Outcome, Subject } from '../../domain/processes';
import { steps } from '../activities';
import { tracking } from '../run';

/** From a pool's shortfall to its cover, or to the cash that is taken for it. */
export function marginCall(call: Subject): Promise<Outcome<MarginCallStatus>> {
  return tracking(call, async (run) => {
    await run.step(steps.measureShortfall);
    // A debit that CLM rejects is tried again the next day.
    await run.until(['covered', 'paid'], steps.measureShortfall, async () => {
      await run.while('open', {
        waitFor: 'cover in the pool, or the time to take cash',
        then: steps.measureShortfall,
      });
      if (run.is('cash-due')) await run.step(steps.debitCashAccount);
      await run.while('debiting', { waitFor: 'CLM to debit the cash account', then: steps.measureShortfall });
    });
  });
}

/** Money that its first payment has not settled. The day's events try it again, netted with whatever else is due. */
export function unpaidDebt(debt: Subject): Promise<Outcome<UnpaidStatus>> {
  const then = steps.seeWhatIsOwed;
  return tracking(debt, async (run) => {
    await run.step(then);
    await run.until(['paid', 'paid-elsewhere', 'written-off', 'set-off', 'lapsed'], then, async () => {
      await run.while('awaiting-securities', { waitFor: 'its securities to reach the pool', then });
      await run.while('held', { waitFor: 'the NCB to release it, or to settle it outside', then });
      await run.while('open', { waitFor: 'its next try, or the NCB to settle it outside', then });
      await run.while('paying', { waitFor: 'CLM to settle it', then });
    });
  });
}

/** The NCB takes a pool's collateral, sells it, and books what it has fetched. What is left over is an unpaid debt. */
export function counterpartyDefault(pool: Subject): Promise<Outcome<DefaultStatus>> {
  const then = steps.seeWhatIsRealised;
  return tracking(pool, async (run) => {
    await run.step(then);
    // The NCB realises again what T2S has not delivered.
    await run.until(['booked'], then, async () => {
      await run.while('delivering', { waitFor: 'T2S to deliver the securities to the NCB', then });
      await run.while('open', { waitFor: 'the NCB to book what the collateral has fetched', then });
    });
  });
}
