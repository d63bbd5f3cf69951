import type { RequestStatus } from '../../domain/credit/checks';
import type { Outcome, Subject } from '../../domain/processes';
import { steps } from '../activities';
import { tracking } from '../run';

const CLM = { waitFor: 'CLM to settle the payment', then: steps.reportPayment };

/** Overnight credit on request. It never waits for cover: what the pool cannot carry now is rejected. */
export function marginalLending(request: Subject): Promise<Outcome<RequestStatus>> {
  return tracking(request, async (run) => {
    await run.step(steps.lendOrReject);
    await run.while('future-dated', {
      waitFor: "the next business day's settlement",
      then: steps.reportNextDayLending,
    });
    await run.while('instructed', CLM);
    await run.answerLateNews(steps.reportPayment);
  });
}

export function earlyRepayment(request: Subject): Promise<Outcome<RequestStatus>> {
  return tracking(request, async (run) => {
    await run.step(steps.repayOrReject);
    await run.while('instructed', CLM);
    await run.answerLateNews(steps.reportPayment);
  });
}
