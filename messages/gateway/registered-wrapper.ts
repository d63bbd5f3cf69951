import { refuseValue } from '../values';
import { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { namespaceOf } from './profiles';

// camt.998 is registered with Swift, in a namespace and a wrapper of its own. The readers know only our plain one.

export const REGISTERED_NAMESPACE = 'urn:swift:xsd:camt.998.001.03';

/** `Tp` may be anything, since the real ones are unknown, but not the name of another request. */
const BANKS_BODIES = ['MrgnlLndg', 'CntngcyLndg', 'EarlyRpmt', 'MaxCdtLine', 'CdtFrzg', 'Lmts'];

function plain({ name, attributes, line, text, children }: XmlElement, own = { name, children }): XmlElement {
  const element = new XmlElement(own.name, namespaceOf('camt.998.001.03'), attributes, line);
  element.text = text;
  for (const child of own.children) element.children.push(plain(child));
  return element;
}

/** Any other document is returned as it is. What is misshapen stays in, so that the schema names it. */
export function unwrapped(document: XmlElement): XmlElement {
  if (document.namespace !== REGISTERED_NAMESPACE) return document;
  const [message, ...others] = document.children;
  if (message?.name !== 'CshMgmtPrtryMsg')
    refuseValue(document, 'must hold CshMgmtPrtryMsg in this namespace');
  const parts = message.children.map((part) => {
    const { name, children } = part;
    if (name === 'MsgHdr')
      return plain(part, { name, children: children.filter((each) => each.name !== 'CreDtTm') });
    if (name !== 'PrtryData') return part;
    if (children.map((each) => each.name).join() !== 'Tp,Data')
      refuseValue(part, 'must hold Tp and then Data');
    const [type, bodies] = [part.get('Tp').text, part.get('Data').children];
    if (BANKS_BODIES.includes(type) && bodies.some((body) => body.name !== type))
      refuseValue(part, `has the Tp ${type}, and another body`);
    return plain(part, { name, children: bodies });
  });
  return plain(document, {
    name: document.name,
    children: [plain(message, { name: 'PrtryMsg', children: parts }), ...others],
  });
}

/** For the content of one of our camt.998. `Tp` is the name of the body. */
export function wrapped({ PrtryMsg }: XmlContent): XmlContent {
  const { MsgHdr, PrtryData: Data } = PrtryMsg as Record<'MsgHdr' | 'PrtryData', XmlContent>;
  return {
    '@xmlns': REGISTERED_NAMESPACE,
    CshMgmtPrtryMsg: { MsgHdr, PrtryData: { Tp: Object.keys(Data)[0], Data } },
  };
}
