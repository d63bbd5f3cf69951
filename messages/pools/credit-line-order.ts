import type { Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { readDecimal, writeEuro } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { openProprietary, writeProprietary } from './proprietary';

/** The amount is the new line, not a difference, so a repeated order does no harm. */
export interface NewLine {
  sequence: number;
  amount: Decimal;
}

export interface CreditLineOrder extends NewLine {
  id: string;
  counterparty: string;
}

export const writeNewLine = ({ sequence, amount }: NewLine): XmlContent => ({
  SeqNb: String(sequence),
  Amt: writeEuro(amount),
});

export function readNewLine(element: XmlElement): NewLine {
  return { sequence: Number(element.get('SeqNb').text), amount: readDecimal(element.get('Amt')) };
}

/** camt.998 */
export function writeCreditLineOrder(order: CreditLineOrder): Draft {
  return writeProprietary(order.id, {
    ModfyCdtLine: { AcctOwnr: order.counterparty, ...writeNewLine(order) },
  });
}

export function readCreditLineOrder(document: XmlElement): CreditLineOrder {
  const { id, body } = openProprietary(document);
  return { id, counterparty: body.get('AcctOwnr').text, ...readNewLine(body) };
}
