import { z } from 'zod';
import type { Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { writeProprietary } from '../pools/proprietary';
import type { XmlContent } from '../xml/write';
import { decimal, type Setting, template, text } from './template';

const request = z.strictObject({ reference: text.optional(), pool: text.optional() });

/** Not rounded, so that the ECMS is the one to object to a third decimal. */
const euro = (amount: Decimal | undefined): XmlContent | undefined =>
  amount && { '@Ccy': 'EUR', '#text': amount.toFixed() };

function writeRequest(
  name: string,
  { reference, pool }: z.output<typeof request>,
  setting: Setting,
  content: XmlContent,
): Draft {
  return writeProprietary(reference ?? setting.id, { [name]: { PoolId: pool ?? setting.pool, ...content } });
}

export const CREDIT_TEMPLATES = {
  'marginal-lending': template({
    about: 'Ask for marginal lending (camt.998)',
    fields: request.extend({
      amount: decimal,
      date: text.optional().describe('The next business day, if it is not for today'),
    }),
    write: (given, setting) =>
      writeRequest('MrgnlLndg', given, setting, { Amt: euro(given.amount), SttlmDt: given.date }),
  }),
  'contingency-lending': template({
    about: 'Borrow for the contingency system while CLM is out (camt.998)',
    fields: request.extend({ amount: decimal }),
    write: (given, setting) => writeRequest('CntngcyLndg', given, setting, { Amt: euro(given.amount) }),
  }),
  'early-repayment': template({
    about: 'Repay an operation early (camt.998)',
    fields: request.extend({ operation: text, amount: decimal.optional() }),
    write: (given, setting) =>
      writeRequest('EarlyRpmt', given, setting, { OprRef: given.operation, Amt: euro(given.amount) }),
  }),
  'credit-freezing': template({
    about: 'Freeze credit for a purpose (camt.998)',
    fields: request.extend({ amount: decimal, purpose: text.default('reserve') }),
    write: (given, setting) =>
      writeRequest('CdtFrzg', given, setting, { Purp: given.purpose, Amt: euro(given.amount) }),
  }),
  'maximum-credit-line': template({
    about: 'Set or remove the maximum credit line (camt.998)',
    fields: request.extend({ amount: decimal.optional() }),
    write: (given, setting) => writeRequest('MaxCdtLine', given, setting, { Amt: euro(given.amount) }),
  }),
  limits: template({
    about: "Set a pool's limits, as its NCB (camt.998)",
    fields: request.extend({ relativePercent: decimal, absolute: decimal.optional() }),
    write: (given, setting) =>
      writeRequest('Lmts', given, setting, {
        RltvLmt: given.relativePercent.toFixed(),
        AbsLmt: euro(given.absolute),
      }),
  }),
};
