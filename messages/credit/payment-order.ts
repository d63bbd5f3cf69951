import { toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import type { BusinessTime } from '../../domain/day/business-time';
import type { Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { type NewLine, readNewLine, writeNewLine } from '../pools/credit-line-order';
import { readDecimal, writeBank, writeEuro } from '../values';
import type { XmlElement } from '../xml/element';

const CREDIT_LINE_NAMESPACE = 'urn:open-ecms:xsd:credit-line.001';

/** A connected payment: CLM moves the cash and changes the line together, or does neither. */
export interface PaymentOrder {
  id: string;
  counterparty: string;
  /** Positive for a credit to the counterparty, negative for a debit. */
  amount: Decimal;
  /** Absent for a pool that does not feed the credit line. */
  line: NewLine | undefined;
}

/** pacs.009 for a credit, pacs.010 for a debit. */
export function writePaymentOrder(
  order: PaymentOrder & { ncb: string; purpose: string },
  time: BusinessTime,
): Draft {
  const header = { MsgId: order.id, CreDtTm: time.now.toISOString(), NbOfTxs: '1' };
  const terms = {
    PmtId: { InstrId: order.id, EndToEndId: order.id },
    IntrBkSttlmAmt: writeEuro(order.amount.abs()),
    IntrBkSttlmDt: time.businessDate,
  };
  const [ncb, counterparty, purpose] = [
    writeBank(order.ncb),
    writeBank(order.counterparty),
    { Prtry: order.purpose },
  ];
  const line = order.line && {
    Envlp: { CdtLine: { '@xmlns': CREDIT_LINE_NAMESPACE, ...writeNewLine(order.line) } },
  };

  if (order.amount.gt(0)) {
    const transfer = { ...terms, Dbtr: ncb, Cdtr: counterparty, Purp: purpose };
    const body = {
      GrpHdr: { ...header, SttlmInf: { SttlmMtd: 'CLRG' } },
      CdtTrfTxInf: transfer,
      SplmtryData: line,
    };
    return { type: 'pacs.009.001.08', content: { FICdtTrf: body } };
  }
  const debit = { CdtId: order.id, Cdtr: ncb, DrctDbtTxInf: { ...terms, Dbtr: counterparty, Purp: purpose } };
  return {
    type: 'pacs.010.001.03',
    content: { FIDrctDbt: { GrpHdr: header, CdtInstr: debit, SplmtryData: line } },
  };
}

export function readPaymentOrder(document: XmlElement): PaymentOrder & { date: IsoDate } {
  const credit = document.find('FICdtTrf');
  const body = credit ?? document.get('FIDrctDbt');
  const terms = body.get(credit ? 'CdtTrfTxInf' : 'CdtInstr/DrctDbtTxInf');
  const line = body.find('SplmtryData/Envlp/CdtLine');
  return {
    id: terms.get('PmtId/EndToEndId').text,
    counterparty: toBic11(terms.get(`${credit ? 'Cdtr' : 'Dbtr'}/FinInstnId/BICFI`).text),
    amount: readDecimal(terms.get('IntrBkSttlmAmt')).times(credit ? 1 : -1),
    line: line && readNewLine(line),
    date: terms.get('IntrBkSttlmDt').text,
  };
}
