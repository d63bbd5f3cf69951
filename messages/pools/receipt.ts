import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import { shorten } from '../xml/write';

const CODES = { confirmed: 'COMP', held: 'PDNG', refused: 'RJCT' } as const;

/** CLM's answer to one credit line order. */
export interface Receipt {
  order: string;
  status: keyof typeof CODES;
  text?: string | undefined;
}

/** camt.025 */
export function readReceipts(document: XmlElement): Receipt[] {
  return document.all('Rct/RctDtls').map((details) => {
    const code = details.get('ReqHdlg/StsCd');
    const status = (Object.keys(CODES) as Receipt['status'][]).find((name) => CODES[name] === code.text);
    if (!status) {
      const cause = `StsCd ${code.text} is none of ${Object.values(CODES).join(', ')}`;
      throw new FaultyMessage({ rule: MESSAGE_RULES.schema, cause, line: code.line });
    }
    return { order: details.get('OrgnlMsgId/MsgId').text, status, text: details.textAt('ReqHdlg/Desc') };
  });
}

export function writeReceipt(id: string, { order, status, text }: Receipt): Draft {
  const details = {
    OrgnlMsgId: { MsgId: order },
    ReqHdlg: { StsCd: CODES[status], Desc: text ? shorten(text, 140) : null },
  };
  return { type: 'camt.025.001.05', content: { Rct: { MsgHdr: { MsgId: id }, RctDtls: details } } };
}
