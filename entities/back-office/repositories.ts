import { Correction, DayFile, Invoice, ReconciliationBreak } from '../index';
import { plain } from '../repository';

export const BACK_OFFICE = {
  corrections: plain(Correction),
  breaks: plain(ReconciliationBreak),
  invoices: plain(Invoice),
  dayFiles: plain(DayFile),
};
