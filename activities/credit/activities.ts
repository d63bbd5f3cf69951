import type { AreaActivities } from '../ledger/steps';
import { lendOrReject, repayOrReject, reportPayment } from './requests';
import { retryPayment } from './waiting-payments';

export const CREDIT = {
  steps: { lendOrReject, repayOrReject, reportPayment, retryPayment },
  pages: {},
} satisfies AreaActivities;
