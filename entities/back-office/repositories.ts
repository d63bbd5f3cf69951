import { Correction, DayFile, Invoice, ReconciliationBreak } from '../index';
import { extended, plain, queries } from '../repository';
import { ArchiveQueries } from './archive-queries';
import { DataFeedQueries } from './data-feed-queries';
import { DayFileRepository } from './day-file-repository';
import { InvoiceRepository } from './invoice-repository';
import { PruningQueries } from './pruning-queries';
import { ReportQueries } from './report-queries';

export const BACK_OFFICE = {
  corrections: plain(Correction),
  breaks: plain(ReconciliationBreak),
  invoices: extended(Invoice, InvoiceRepository),
  dayFiles: extended(DayFile, DayFileRepository),
  pruning: queries(PruningQueries),
  dataFeed: queries(DataFeedQueries),
  archive: queries(ArchiveQueries),
  reports: queries(ReportQueries),
};
