import * as claims from './claims/files';
import * as events from './corporate-actions/events';
import * as operations from './credit/operations';
import * as requests from './credit/requests';
import * as day from './day/events';
import * as feeds from './reference-data/feeds';
import { alsoOfOld } from './release-0.2.0/hand-over';
import * as securities from './securities/instructions';
import * as triparty from './triparty/decreases';

// Every export is a type of workflow.

export const mobilisation = alsoOfOld('mobilisation', securities.mobilisation);
export const demobilisation = alsoOfOld('demobilisation', securities.demobilisation);
export const transfer = alsoOfOld('transfer', securities.transfer);

export const marginalLending = alsoOfOld('marginalLending', requests.marginalLending);
export const earlyRepayment = alsoOfOld('earlyRepayment', requests.earlyRepayment);
export const uncoveredPayment = alsoOfOld('uncoveredPayment', operations.uncoveredPayment);
export { mpoSettlement } from './credit/operations';
export { counterpartyDefault, marginCall, unpaidDebt } from './credit/shortfalls';

export const claimFile = alsoOfOld('claimFile', claims.claimFile);

export const tripartyDecrease = alsoOfOld('tripartyDecrease', triparty.tripartyDecrease);

export const corporateEvent = alsoOfOld('corporateEvent', events.corporateEvent);

export const revaluation = alsoOfOld('revaluation', feeds.revaluation);
export const allotments = alsoOfOld('allotments', feeds.allotments);
export const collateralData = alsoOfOld('collateralData', feeds.collateralData);

export const startOfDay = alsoOfOld('startOfDay', day.startOfDay);
export const settlement = alsoOfOld('settlement', day.settlement);
export const relocation = alsoOfOld('relocation', day.relocation);
export const marginCash = alsoOfOld('marginCash', day.marginCash);
export const securitiesCutOff = alsoOfOld('securitiesCutOff', day.securitiesCutOff);
export const operationsCutOff = alsoOfOld('operationsCutOff', day.operationsCutOff);
export const marginalLendingCutOff = alsoOfOld('marginalLendingCutOff', day.marginalLendingCutOff);
export const endOfDay = alsoOfOld('endOfDay', day.endOfDay);
export { dueEvents } from './day/events';
export { contingencyLending } from './credit/contingency';
export { penaltyReport } from './penalties/reports';
export { merger } from './endings/merger';
