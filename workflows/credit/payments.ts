import type { RequestStatus } from '../../domain/credit/checks';
import type { PaymentStatus } from '../../domain/credit/payments';
import { steps } from '../activities';
import { follow } from '../follow';

/** All or nothing: checked, paid by CLM together with a lower credit line, and reported. */
export function marginalLending(request: string): Promise<RequestStatus> {
  return follow(request, {
    first: steps.lendOrReject,
    steps: { instructed: steps.reportPayment },
    afterTheEnd: steps.reportPayment,
  });
}

export function earlyRepayment(request: string): Promise<RequestStatus> {
  return follow(request, {
    first: steps.repayOrReject,
    steps: { instructed: steps.reportPayment },
    afterTheEnd: steps.reportPayment,
  });
}

/** A day's payment that lacks cover. It waits for the pool to improve, the NCB to decide, or the cut-off. */
export function uncoveredPayment(payment: string): Promise<PaymentStatus> {
  return follow(payment, {
    first: steps.retryPayment,
    steps: {
      'awaiting-cover': steps.retryPayment,
      'awaiting-credit-line': steps.retryPayment,
      ready: steps.retryPayment,
      sent: steps.retryPayment,
    },
    afterTheEnd: steps.retryPayment,
  });
}
