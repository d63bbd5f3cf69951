import type { MergerStatus } from '../../domain/access/mergers';
import type { Outcome, Subject } from '../../domain/processes';
import { pages, steps } from '../activities';
import { tracking } from '../run';
/** The absorbed counterparty's credit line goes first. Then all that it has becomes the successor's, in one step. */
export function merger(subject: Subject): Promise<Outcome<MergerStatus>> {
  return tracking(subject, async (run) => {
    await run.step(steps.closeCreditLineOfAbsorbed);
    // It goes back if a payment has come in between.
    await run.until(['merged', 'rejected', 'cancelled'], steps.closeCreditLineOfAbsorbed, async () => {
      await run.while('awaiting-credit-line', {
        waitFor: 'CLM to close the credit line, and to answer the payments',
        then: steps.closeCreditLineOfAbsorbed,
      });
      if (run.is('ready')) await run.step(pages.handOverToSuccessor);
    });
  });
}
