import { forwardOnly } from './forward-only';

export const ReportOrder = forwardOnly('ReportOrder', 7, ['ALTER TABLE triparty_deal ADD last_report text']);
