import type { Reason } from '../../domain/rules';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import { shorten } from '../xml/write';

export interface PaymentAnswer {
  payment: string;
  status: 'settled' | 'rejected' | 'pending';
  reasons: Reason[];
}

/** ISO's reason for a payment whose date is over. */
export const DATE_PASSED = 'DT01';

const CODES = { settled: 'ACSC', rejected: 'RJCT', pending: 'PDNG' } as const;

/** pacs.002 */
export function readPaymentAnswers(document: XmlElement): PaymentAnswer[] {
  return document.all('FIToFIPmtStsRpt/TxInfAndSts').map((each) => ({
    payment: each.get('OrgnlEndToEndId').text,
    status:
      (['settled', 'rejected'] as const).find((status) => CODES[status] === each.textAt('TxSts')) ??
      'pending',
    reasons: each.all('StsRsnInf').map((reason) => ({
      code: reason.textAt('Rsn/Cd') ?? reason.textAt('Rsn/Prtry') ?? 'NARR',
      text: reason.textAt('AddtlInf'),
    })),
  }));
}

export function writePaymentAnswer(
  id: string,
  createdAt: string,
  { payment, status, reasons }: PaymentAnswer,
): Draft {
  const answer = {
    OrgnlEndToEndId: payment,
    TxSts: CODES[status],
    StsRsnInf: reasons.map(({ code, text }) => ({ Rsn: { Cd: code }, AddtlInf: text && shorten(text, 105) })),
  };
  return {
    type: 'pacs.002.001.10',
    content: { FIToFIPmtStsRpt: { GrpHdr: { MsgId: id, CreDtTm: createdAt }, TxInfAndSts: answer } },
  };
}
