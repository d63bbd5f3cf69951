import { RequestStatus } from '../../domain/credit/checks';
import { PaymentStatus } from '../../domain/credit/payments';
import type { Outcome, Subject } from '../../domain/processes';
import { steps } from '../activities';
import { tracking } from '../run';

export function marginalLending(subject: Subject): Promise<Outcome<RequestStatus>> {
  return tracking(subject, async (run) => {
    await run.step(steps.lendOrReject);
    await run.while(['instructed'], { waitFor: 'news', then: steps.reportPayment });
    await run.answerLateNews(steps.reportPayment);
  });
}

export function earlyRepayment(subject: Subject): Promise<Outcome<RequestStatus>> {
  return tracking(subject, async (run) => {
    await run.step(steps.repayOrReject);
    await run.while(['instructed'], { waitFor: 'news', then: steps.reportPayment });
    await run.answerLateNews(steps.reportPayment);
  });
}

export function uncoveredPayment(subject: Subject): Promise<Outcome<PaymentStatus>> {
  return tracking(subject, async (run) => {
    await run.step(steps.retryPayment);
    await run.while(['awaiting-cover', 'awaiting-credit-line', 'ready', 'sent'], {
      waitFor: 'news',
      then: steps.retryPayment,
    });
    await run.answerLateNews(steps.retryPayment);
  });
}
