import type { Outcome, Subject } from '../../domain/processes';
import type { DecreaseStatus } from '../../domain/triparty/deal';
import { steps } from '../activities';
import { tracking } from '../run';

/** An agent may release collateral only once its value has left the pool, and the credit line has fallen. */
export function tripartyDecrease(decrease: Subject): Promise<Outcome<DecreaseStatus>> {
  return tracking(decrease, async (run) => {
    // One that is covered and in no doubt leaves the pool in this same step.
    await run.step(steps.checkDecrease);
    // It goes back if the pool falls short or is blocked before CLM has answered.
    while (run.is('awaiting-decision', 'awaiting-cover', 'awaiting-credit-line')) {
      await run.while('awaiting-decision', {
        waitFor: "the NCB's decision",
        then: steps.applyDecisionOnDecrease,
      });
      await run.while('awaiting-cover', { waitFor: 'cover in the pool', then: steps.takeDecreaseOutOfPool });
      await run.while('awaiting-credit-line', {
        waitFor: 'CLM to lower the credit line',
        then: steps.approveOnceLineIsLowered,
      });
    }
    await run.while('approved', { waitFor: 'the agent to report it', then: steps.seeReportOfAgent });
    await run.answerLateNews(steps.seeReportOfAgent);
  });
}
