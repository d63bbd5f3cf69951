import { z } from 'zod';
import type { EventTerms } from '../../domain/corporate-actions/event';
import { ONE } from '../../domain/money';
import { writeElection, writeElectionCancellation } from '../corporate-actions/elections';
import { writeAllegement } from '../triparty/decrease';
import { writeParty } from '../values';
import { decimal, type Template, template, text } from './template';

/** Of an event's terms, the ECMS reads only its id from an election. */
const eventOf = (kind: EventTerms['kind'], reference: string, isin = ''): EventTerms => ({
  ...{ kind, reference, isin, recordDate: null, deadline: null, paymentDate: null, factors: null },
  type: kind === 'meeting' ? 'BMET' : 'OTHR',
  participation: 'VOLU',
  options: [],
});

const about = z.strictObject({ event: text, account: text.optional() });

const cancellation = (kind: EventTerms['kind'], words: string): Template =>
  template({
    about: words,
    fields: about.extend({ of: text.describe('The BizMsgIdr of what is cancelled') }),
    write: ({ event, of: id, account }, setting) =>
      writeElectionCancellation(eventOf(kind, event), {
        id,
        account: account ?? setting.account,
        option: '001',
        quantity: ONE,
      }),
  });

export const CUSTODY_TEMPLATES = {
  elect: template({
    about: 'Elect an option of a corporate action (seev.033)',
    fields: about.extend({ quantity: decimal, option: text.default('001') }),
    write: ({ event, account, ...choice }, { id, ...setting }) =>
      writeElection(eventOf('action', event), { id, account: account ?? setting.account, ...choice }),
  }),
  'cancel-election': cancellation('action', 'Cancel an election (seev.040)'),
  vote: template({
    about: 'Vote at a meeting (seev.004)',
    fields: about.extend({ isin: text, quantity: decimal, option: text.default('CFOR') }),
    write: ({ event, isin, account, ...choice }, { id, ...setting }) =>
      writeElection(eventOf('meeting', event, isin), { id, account: account ?? setting.account, ...choice }),
  }),
  'cancel-vote': cancellation('meeting', 'Cancel a vote (seev.005)'),
  report: template({
    about: 'Ask for a report (admi.005)',
    fields: z.strictObject({
      type: text.default('colr.016.001.04'),
      pool: text.optional(),
      date: text.optional(),
    }),
    write({ type, pool, date }, setting) {
      const SchCrit = {
        AcctId: { EQ: { Othr: { Id: pool ?? setting.pool } } },
        MsgNmId: type,
        PtyId: writeParty(setting.bic),
        DtSch: date && { EQDt: date },
      };
      return {
        type: 'admi.005.001.01',
        content: { RptQryReq: { MsgHdr: { MsgId: setting.id }, RptQryCrit: { SchCrit } } },
      };
    },
  }),
  'triparty-decrease': template({
    about: 'Allege a decrease, as the triparty agent (colr.021)',
    fields: z.strictObject({ transaction: text, amount: decimal }),
    write: ({ transaction: deal, amount: newAmount }, { id: reference, ncb, bic: counterparty }) =>
      writeAllegement({ reference, deal, ncb, counterparty, newAmount }),
  }),
};
