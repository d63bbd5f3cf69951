import { Readable } from 'node:stream';
import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { indexBy, required } from '../../domain/collections';
import type { PaymentStatus } from '../../domain/credit/payments';
import { berlinDate, berlinTimestamp } from '../../domain/dates';
import { formatEuro } from '../../domain/money';
import type { Debt, Invoice } from '../../entities';
import { FILE_SETS } from '../../entities/back-office/records';
import { refuseNarrowed } from '../access/authorise';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound, Problem } from '../problem';
import { Reply, route } from '../route';
import { date, euroText, id } from '../schemas';

const invoiceSchema = z.object({
  id: z.string(),
  counterparty: z.string(),
  issuer: z.string().describe('The CSD or the triparty agent'),
  periodStart: z.string(),
  periodEnd: z.string(),
  forHoldings: euroText,
  forTransactions: euroText,
  total: euroText,
  status: z.string().describe('Of its debit'),
});
export type InvoiceView = z.output<typeof invoiceSchema>;

/** Of the latest try. */
function paymentStatusOf({ status, payment, rejection }: Debt): PaymentStatus {
  if (status === 'written-off') return 'failed';
  if (status !== 'open') return 'settled';
  if (payment !== null) return 'sent';
  return rejection === null ? 'ready' : 'rejected';
}

const listInvoices = route({
  method: 'get',
  path: '/api/v1/invoices',
  summary: "Counterparties' parts of the invoices of CSDs and triparty agents, newest first",
  access: 'pools:read',
  query: paging,
  answer: pageOf(invoiceSchema),
  async handle({ db, actor, query }) {
    const where = { counterparty: Any(await partiesInScope(db, actor)) };
    const { total, items } = await findPage(
      db.invoices,
      { ...query, where, order: { id: 'DESC' }, searchIn: ['id', 'issuer'] },
      (row) => row,
    );
    const debts = indexBy(
      await db.debts.findBy({ kind: 'fees', reference: Any(items.map((invoice) => invoice.id)) }),
      ({ reference }) => reference,
    );
    const view = (row: Invoice): InvoiceView =>
      invoiceSchema.parse(
        Object.assign({}, row, {
          forHoldings: formatEuro(row.forHoldings),
          forTransactions: formatEuro(row.forTransactions),
          total: formatEuro(row.forHoldings.plus(row.forTransactions)),
          status: paymentStatusOf(required(debts.get(row.id), 'The debt of an invoice')),
        }),
      );
    return { total, items: items.map(view) };
  },
});

const fileSchema = z.object({
  businessDate: z.string(),
  fileSet: z.enum(FILE_SETS),
  name: z.string(),
  rows: z.number().int(),
  sha256: z.string(),
  path: z.string(),
  movedAt: z.string().nullable().describe('When it was moved out. It can then no longer be downloaded'),
  movedTo: z.string().nullable().describe('The folder that it was moved to'),
});
export type DayFileView = z.output<typeof fileSchema>;

const FILES = { method: 'get', access: 'system:operate' } as const;

const ALL_PARTIES = 'The files are about all parties';

const listFiles = route({
  ...FILES,
  path: '/api/v1/day-files',
  summary: "The files of each business date's data feed and archive, latest first",
  query: paging.extend({ fileSet: z.enum(FILE_SETS).optional(), date: date.optional() }),
  answer: pageOf(fileSchema),
  handle(call) {
    refuseNarrowed(call.actor, ALL_PARTIES);
    const { db, query } = call;
    const where = given({ fileSet: query.fileSet, businessDate: query.date });
    return findPage(
      db.dayFiles,
      { ...query, where, order: { businessDate: 'DESC', fileSet: 'ASC', name: 'ASC' }, searchIn: ['name'] },
      (file) =>
        fileSchema.parse(
          Object.assign({}, file, {
            path: `/api/v1/day-files/${file.businessDate}/${file.fileSet}/${file.name}`,
            movedAt: file.movedAt && berlinTimestamp(file.movedAt),
          }),
        ),
    );
  },
});

const getFile = route({
  ...FILES,
  path: '/api/v1/day-files/{date}/{fileSet}/{name}',
  summary: 'One file of a data feed or an archive. 410 if it has been moved out',
  params: z.object({ date, fileSet: z.enum(FILE_SETS), name: id }),
  answer: z.string(),
  async handle(call) {
    refuseNarrowed(call.actor, ALL_PARTIES);
    const { date: businessDate, fileSet, name } = call.params;
    const file = await call.db.dayFiles.findOneBy({ businessDate, fileSet, name });
    if (!file) notFound(`file ${name}`);
    const { movedAt, movedTo, sha256 } = file;
    if (movedAt)
      throw new Problem(
        410,
        `${name} of ${businessDate} was moved out on ${berlinDate(movedAt)}, to ${movedTo ?? ''}`,
        {
          movedAt: berlinTimestamp(movedAt),
          movedTo,
          sha256,
        },
      );
    const { bytes, pieces } = await call.db.dayFiles.open(file);
    return new Reply(200, Readable.from(pieces, { objectMode: false }), 'application/octet-stream', {
      'Content-Disposition': `attachment; filename="${file.name}"`,
      'Content-Length': String(bytes),
    });
  },
});

export const RECORD_ROUTES = [listInvoices, listFiles, getFile];
