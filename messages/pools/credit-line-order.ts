import { formatEuro, type Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { readDecimal } from '../values';
import type { XmlElement } from '../xml/element';

/** The amount is the new line, not a difference, so a repeated order does no harm. */
export interface CreditLineOrder {
  id: string;
  counterparty: string;
  sequence: number;
  amount: Decimal;
}

/** camt.998 */
export function writeCreditLineOrder(order: CreditLineOrder): Draft {
  const body = {
    AcctOwnr: order.counterparty,
    SeqNb: String(order.sequence),
    Amt: { '@Ccy': 'EUR', '#text': formatEuro(order.amount) },
  };
  return {
    type: 'camt.998.001.03',
    content: { PrtryMsg: { MsgHdr: { MsgId: order.id }, PrtryData: { ModfyCdtLine: body } } },
  };
}

export function readCreditLineOrder(document: XmlElement): CreditLineOrder {
  const body = document.get('PrtryMsg/PrtryData/ModfyCdtLine');
  return {
    id: document.get('PrtryMsg/MsgHdr/MsgId').text,
    counterparty: body.get('AcctOwnr').text,
    sequence: Number(body.get('SeqNb').text),
    amount: readDecimal(body.get('Amt')),
  };
}
