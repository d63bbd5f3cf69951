import { z } from 'zod';
import { BIC_PATTERN, toBic11 } from '../domain/access/parties';
import { endOfMonth } from '../domain/dates';
import { Decimal } from '../domain/money';
import { writeInvoice } from '../messages/back-office/invoice';
import type { Books } from './model';

const euro = z
  .string()
  .regex(/^\d{1,12}(\.\d\d?)?$/)
  .default('0');

export const invoiceSchema = z.object({
  invoices: z
    .array(
      z.strictObject({
        ncb: z.string().regex(BIC_PATTERN),
        month: z.string().regex(/^20\d\d-(0[1-9]|1[0-2])$/),
        forHoldings: euro,
        forTransactions: euro,
      }),
    )
    .describe('Bills an NCB for a month, once'),
});

export function sendInvoices(books: Books<unknown>, invoicer: string, changes: object): void {
  for (const { ncb, month, forHoldings, forTransactions } of invoiceSchema.partial().parse(changes)
    .invoices ?? []) {
    const terms = {
      reference: `${toBic11(ncb)}-${month}`,
      invoicee: toBic11(ncb),
      periodStart: `${month}-01`,
      periodEnd: endOfMonth(`${month}-01`),
      forHoldings: new Decimal(forHoldings),
      forTransactions: new Decimal(forTransactions),
    };
    books.answer((id) => writeInvoice(id, invoicer, books.today, terms));
  }
}
