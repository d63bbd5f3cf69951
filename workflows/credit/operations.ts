import type { PaymentStatus } from '../../domain/credit/payments';
import type { BankState } from '../../domain/credit/progress';
import type { Outcome, Subject } from '../../domain/processes';
import { steps } from '../activities';
import { tracking } from '../run';

/**
 * One NCB's part of an open market operation, from allotment to maturity. A bank gets one payment for all that starts
 * and matures on a date, so the evening's settlement makes those, and this follows every bank through them.
 */
export function mpoSettlement(operation: Subject): Promise<Outcome<BankState>> {
  return tracking(operation, async (run) => {
    await run.step(steps.sumUpAllotments);
    // It goes back when CLM rejects a payment, or a later file allots to a further bank.
    await run.until(['repaid', 'failed', 'withdrawn', 'reversed'], steps.seeWhoHasRepaid, async () => {
      await run.while('allotted', { waitFor: 'its settlement', then: steps.seeWhoHasSettled });
      await run.while('awaiting-cover', {
        waitFor: "a bank's cover, or the NCB to settle it in part",
        then: steps.seeWhoHasSettled,
      });
      await run.while('settling', { waitFor: 'CLM to settle the payments', then: steps.seeWhoHasSettled });
      await run.while('outstanding', { waitFor: 'its maturity', then: steps.seeWhoHasRepaid });
      await run.while('repaying', { waitFor: 'CLM to settle the repayments', then: steps.seeWhoHasRepaid });
      await run.while('overdue', { waitFor: 'the banks that have not repaid', then: steps.seeWhoHasRepaid });
    });
  });
}

/** A bank's payment for its operations, where the pool does not cover it. The cut-off ends what still waits. */
export function uncoveredPayment(payment: Subject): Promise<Outcome<PaymentStatus>> {
  return tracking(payment, async (run) => {
    await run.step(steps.payOnceCovered);
    // Only credit in foreign currency needs a lower line. It goes back if the pool falls short meanwhile.
    while (run.is('awaiting-cover', 'awaiting-credit-line')) {
      await run.while('awaiting-cover', {
        waitFor: 'cover in the pool, or the NCB to settle it in part',
        then: steps.payOnceCovered,
      });
      await run.while('awaiting-credit-line', {
        waitFor: 'CLM to lower the credit line',
        then: steps.payOnceLineIsLowered,
      });
    }
    await run.while(['ready', 'sent'], { waitFor: 'CLM to settle it', then: steps.seeAnswerOfClm });
    await run.answerLateNews(steps.seeAnswerOfClm);
  });
}
