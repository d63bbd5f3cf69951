import { receiveHoldings } from '../custody/reconciliation';
import type { Receiver } from '../ledger/receiver';
import { receiveInvoice } from './billing';
import { receiveReportRequest } from './reports';

export const BACK_OFFICE_RECEIVERS: Receiver[] = [
  { family: 'admi.005', privilege: 'pools:read', receive: receiveReportRequest },
  { family: 'semt.002', privilege: 't2s:report', receive: receiveHoldings },
  { family: 'camt.077', privilege: 'csd:report', receive: receiveInvoice },
  { family: 'camt.077', privilege: 'triparty:report', receive: receiveInvoice },
];
