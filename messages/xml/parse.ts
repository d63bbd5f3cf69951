import { SaxesParser, type SaxesTagNS } from 'saxes';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import { lineAt } from '../text-encoding';
import { decodeXml } from './decode';
import { XmlElement } from './element';

export const MOST_LEVELS = 100;
const MOST_ELEMENTS = 500_000;
const MOST_ATTRIBUTES_OF_AN_ELEMENT = 200;
/** The canonical form spells out each change of namespace, so a long one on many elements would blow it up. */
const MOST_NAMESPACE_CHARACTERS = 8_000_000;

function attributesOf(tag: SaxesTagNS): Record<string, string> {
  const plain = Object.values(tag.attributes).filter((attribute) => attribute.uri === '');
  return Object.fromEntries(plain.map(({ local, value }) => [local, value]));
}

/** Inside these, markup is only text. */
const END_OF: Partial<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };

/** Before the parser sees any of it. */
function refuseDoctype(text: string): void {
  const opening = /<!--|<!\[CDATA\[|<\?|<![Dd][Oo][Cc][Tt][Yy][Pp][Ee]/g;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const end = END_OF[found[0]];
    if (end === undefined) {
      const line = lineAt(text, found.index);
      throw new FaultyMessage({ rule: MESSAGE_RULES.noDoctype, cause: 'A DOCTYPE is not allowed', line });
    }
    const endsAt = text.indexOf(end, opening.lastIndex);
    if (endsAt === -1) return;
    opening.lastIndex = endsAt + end.length;
  }
}

/** Parses in JavaScript, so that the native validator only ever sees XML that we wrote. */
export function parseXml(bytes: Buffer): XmlElement {
  const decoded = decodeXml(bytes);
  refuseDoctype(decoded);

  // Templates often leave a blank line above the declaration, which XML forbids.
  const text = decoded.trimStart();
  const blankLines = lineAt(decoded, decoded.length - text.length) - 1;
  const parser = new SaxesParser({ xmlns: true, defaultXMLVersion: '1.0', forceXMLVersion: true });
  const line = (): number => parser.line + blankLines;
  const top = new XmlElement('', '', {}, 0);
  const open = [top];
  const current = (): XmlElement => open.at(-1) ?? top;
  let [elements, attributes, namespaceCharacters] = [0, 0, 0];

  parser.on('error', (error) => {
    const cause = `Malformed XML: ${error.message.replace(/^\d+:\d+: /, '')}`;
    throw new FaultyMessage({ rule: MESSAGE_RULES.wellFormed, cause, line: line() });
  });
  parser.on('attribute', () => {
    if (++attributes <= MOST_ATTRIBUTES_OF_AN_ELEMENT) return;
    const cause = `An element has more than ${MOST_ATTRIBUTES_OF_AN_ELEMENT} attributes`;
    throw new FaultyMessage({ rule: MESSAGE_RULES.size, cause, line: line() });
  });
  parser.on('opentag', (tag) => {
    attributes = 0;
    if (open.length > MOST_LEVELS || ++elements > MOST_ELEMENTS) {
      const cause = `The XML has more than ${MOST_LEVELS} levels of nesting or ${MOST_ELEMENTS} elements`;
      throw new FaultyMessage({ rule: MESSAGE_RULES.size, cause, line: line() });
    }
    if (
      tag.uri !== current().namespace &&
      (namespaceCharacters += tag.uri.length) > MOST_NAMESPACE_CHARACTERS
    ) {
      throw new FaultyMessage({
        rule: MESSAGE_RULES.size,
        cause: 'The XML changes between long namespaces too often',
        line: line(),
      });
    }
    const element = new XmlElement(tag.local, tag.uri, attributesOf(tag), line());
    current().children.push(element);
    open.push(element);
  });
  parser.on('text', (chunk) => (current().text += chunk));
  parser.on('cdata', (chunk) => (current().text += chunk));
  parser.on('closetag', () => {
    const element = open.pop();
    if (element?.children.length && element.text.trim() === '') element.text = '';
  });
  parser.write(text).close();

  const [root] = top.children;
  if (!root)
    throw new FaultyMessage({ rule: MESSAGE_RULES.wellFormed, cause: 'Malformed XML: the body is empty' });
  return root;
}
