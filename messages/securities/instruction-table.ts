import { bic, date, isin, mapped, nominal, optional, text } from '../tables/columns';
import { defineLayout } from '../tables/table';

/** Instructions from a spreadsheet. */
export const INSTRUCTION_TABLE = defineLayout({
  columns: {
    reference: text('reference', 35),
    direction: mapped('direction', {
      receive: 'receive',
      deliver: 'deliver',
      RECE: 'receive',
      DELI: 'deliver',
      mobilise: 'receive',
      demobilise: 'deliver',
    }),
    account: text('account', 35),
    isin: isin('isin'),
    quantity: nominal('quantity', { above: 0 }),
    settlementDate: optional(date('settlement_date')),
    otherCsd: optional(bic('other_csd')),
    otherParty: optional(bic('other_party')),
    otherAccount: optional(text('other_account', 35)),
  },
  key: (instruction) => [instruction.reference],
});
