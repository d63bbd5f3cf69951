import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import type { XmlElement } from '../xml/element';
import { canonicalXml, writeXml } from '../xml/write';
import { knownTypeOf, namespaceOf, validateAs, type ValidationOptions } from './profiles';

const MOST_MESSAGES_IN_A_FILE = 5000;
const FILE_TYPE = 'head.002.001.01';

/** A header and its document, lifted out of whatever wrapped them, and not yet validated. */
export interface MessageParts {
  header: XmlElement;
  document: XmlElement;
  /** For a claims file that has come without one. */
  isHeaderMadeUp?: true;
}

export type Delivery =
  { kind: 'message'; parts: MessageParts } | { kind: 'file'; id: string; members: MessageParts[] };

function refuse(cause: string, at: XmlElement): never {
  throw new FaultyMessage({ rule: MESSAGE_RULES.envelope, cause, line: at.line });
}

/** Does not look inside what it finds: a second Document may sit in SplmtryData. */
export function outermost(element: XmlElement, names: string[]): XmlElement[] {
  return names.includes(element.name)
    ? [element]
    : element.children.flatMap((child) => outermost(child, names));
}

function pairUp(container: XmlElement): MessageParts[] {
  const parts = outermost(container, ['AppHdr', 'Document']);
  const pairs: MessageParts[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const [header, document] = [parts[index], parts[index + 1]];
    if (header?.name !== 'AppHdr') refuse('The Document has no AppHdr before it', header ?? container);
    if (document?.name !== 'Document') refuse('The AppHdr has no Document after it', header);
    pairs.push({ header, document });
  }
  if (pairs.length === 0) refuse(`${container.name} holds no AppHdr and Document`, container);
  return pairs;
}

function openFile(file: XmlElement, options: ValidationOptions): Delivery {
  if (knownTypeOf(file) !== FILE_TYPE) refuse(`A file (Xchg) must be a ${FILE_TYPE}`, file);
  const faults = validateAs(FILE_TYPE, file, options);
  if (faults.length > 0) throw new FaultyMessage(...faults);

  const members = pairUp(file);
  if (members.length > MOST_MESSAGES_IN_A_FILE) {
    const cause = `The file holds ${members.length} messages, and the limit is ${MOST_MESSAGES_IN_A_FILE}`;
    throw new FaultyMessage({ rule: MESSAGE_RULES.size, cause });
  }
  // Senders that give the header a payload of its own count payloads rather than messages.
  const stated = file.find('PyldDesc/ApplSpcfcs/TtlNbOfDocs');
  if (stated && ![members.length, file.all('Pyld').length].includes(Number(stated.text))) {
    refuse(`TtlNbOfDocs is ${stated.text}, but the file holds ${members.length} messages`, stated);
  }
  return { kind: 'file', id: file.get('PyldDesc/PyldData/PyldIdr').text, members };
}

/** Finds the message, or the head.002 file of messages, in any envelope. */
export function openEnvelope(root: XmlElement, options: ValidationOptions = {}): Delivery {
  const [first, second] = outermost(root, ['Xchg', 'AppHdr', 'Document']);
  if (first?.name === 'Xchg' && !second) return openFile(first, options);
  const [parts, another] = pairUp(root);
  if (!parts || another)
    refuse('Several messages must be bundled in one head.002 file', another?.header ?? root);
  return { kind: 'message', parts };
}

/** A member of a file, as a message that stands alone. */
export function standaloneXml({ header, document }: MessageParts): string {
  return `<RequestPayload>${canonicalXml(header)}${canonicalXml(document)}</RequestPayload>`;
}

/** A head.002 file of messages as `writeMessage` gives them. */
export function writeFile(id: string, createdAt: string, messages: string[]): string {
  const PyldDesc = { PyldData: { PyldIdr: id, CreDtAndTm: createdAt }, PyldTp: 'ISO20022' };
  const payloads = messages
    .map((xml) => `<Pyld>${xml.slice(xml.indexOf('<RequestPayload'))}</Pyld>\n`)
    .join('');
  return writeXml('Xchg', { '@xmlns': namespaceOf(FILE_TYPE), PyldDesc }).replace(
    '</Xchg>',
    () => `${payloads}</Xchg>`,
  );
}
