import { required } from '../../domain/collections';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';

/** camt.998 carries one of several bodies. The name of the body's element says which. */
export function openProprietary(document: XmlElement): { id: string; body: XmlElement } {
  const body = required(document.get('PrtryMsg/PrtryData').children[0], 'The body');
  return { id: document.get('PrtryMsg/MsgHdr/MsgId').text, body };
}

export function writeProprietary(id: string, body: XmlContent): Draft {
  return { type: 'camt.998.001.03', content: { PrtryMsg: { MsgHdr: { MsgId: id }, PrtryData: body } } };
}
