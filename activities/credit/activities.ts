import type { AreaActivities } from '../ledger/steps';
import { lendInContingency, repayOnceClmIsBack } from './contingency';
import { seeWhatIsOwed, seeWhatIsRealised } from './debt-steps';
import { debitCashAccount, measureShortfall } from './margin-call-steps';
import { seeWhoHasRepaid, seeWhoHasSettled, sumUpAllotments } from './operation-steps';
import { lendOrReject, repayOrReject, reportNextDayLending, reportPayment } from './requests';
import { payOnceCovered, payOnceLineIsLowered, seeAnswerOfClm } from './waiting-payments';

export const CREDIT = {
  steps: {
    ...{ lendOrReject, repayOrReject, reportPayment, reportNextDayLending },
    ...{ lendInContingency, repayOnceClmIsBack },
    ...{ sumUpAllotments, seeWhoHasSettled, seeWhoHasRepaid },
    ...{ payOnceCovered, payOnceLineIsLowered, seeAnswerOfClm },
    ...{ measureShortfall, debitCashAccount },
    ...{ seeWhatIsOwed, seeWhatIsRealised },
  },
  pages: {},
} satisfies AreaActivities;
