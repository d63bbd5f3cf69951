import { z } from 'zod';
import type { InstructionKind } from '../../domain/securities/instruction';
import { writeCancellationRequest } from '../securities/cancellation-request';
import { writeInstruction } from '../securities/instruction';
import { decimal, type Template, template, text } from './template';

const fields = z.strictObject({
  isin: text,
  quantity: decimal,
  reference: text.optional(),
  account: text.optional(),
  date: text.optional(),
  csd: text.default('CSDADEF0XXX'),
  otherAccount: text.optional().describe("The bank's own account there makes a delivery a transfer"),
  follows: text.optional().describe('The reference of a receipt that a delivery waits for'),
});

const instruction = (kind: InstructionKind, about: string): Template =>
  template({
    about,
    fields,
    write: ({ isin, quantity, reference, account, date, csd, follows, otherAccount = null }, setting) =>
      writeInstruction({
        ...{ kind, isin, quantity, otherAccount, follows },
        reference: reference ?? setting.id,
        account: account ?? setting.account,
        settlementDate: date ?? setting.today,
        otherCsd: csd,
        otherParty: 'CUSTDEF0XXX',
      }),
  });

export const SECURITIES_TEMPLATES = {
  mobilise: instruction('mobilisation', 'Mobilise a security (sese.023)'),
  demobilise: instruction('demobilisation', 'Demobilise or transfer a security (sese.023)'),
  cancel: template({
    about: 'Cancel an instruction (sese.020)',
    fields: z.strictObject({
      reference: text,
      direction: z.enum(['receive', 'deliver']).default('receive'),
      account: text.optional(),
    }),
    write: ({ account, ...id }, setting) => writeCancellationRequest(id, account ?? setting.account),
  }),
};
