import type { RequestStatus } from '../../domain/credit/checks';
import type { Outcome, Subject } from '../../domain/processes';
import { steps } from '../activities';
import { tracking } from '../run';
/** Credit without interest for payments in the contingency system, from the request until CLM has repaid it. */
export function contingencyLending(request: Subject): Promise<Outcome<RequestStatus>> {
  const then = steps.repayOnceClmIsBack;
  return tracking(request, async (run) => {
    await run.step(steps.lendInContingency);
    await run.while('awaiting-decision', { waitFor: "the NCB's decision", then: steps.lendInContingency });
    await run.while('lent', { waitFor: 'the contingency to end, and CLM to take its balance over', then });
    await run.while('repaying', { waitFor: 'CLM to debit it, or the NCB to settle it outside', then });
    await run.answerLateNews(then);
  });
}
