import { createHash, randomUUID } from 'node:crypto';
import { required } from '../../domain/collections';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage, type Fault } from '../fault';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { canonicalXml, writeXml, type XmlContent } from '../xml/write';
import { outermost, type MessageParts } from './envelope';
import { readHeader, writeHeader, type Header } from './header';
import {
  familyOf,
  KNOWN_TYPES,
  knownTypeOf,
  namespaceOf,
  validateAs,
  type ValidationOptions,
} from './profiles';

/** A message that has passed validation, so readers may rely on its profile. */
export interface Message {
  header: Header;
  document: XmlElement;
}

/** What a writer produces: the content of a Document. */
export interface Draft {
  type: string;
  content: XmlContent;
}

function unknownType({ name, namespace, line }: XmlElement): Fault {
  const given = namespace.split(':').at(-1) ?? '';
  const versions = KNOWN_TYPES.filter((type) => familyOf(type) === familyOf(given));
  const hint = versions.length > 0 ? `; use ${versions.join(' or ')}` : '';
  const cause = namespace
    ? `Unknown message type: ${namespace} is not supported${hint}`
    : `${name} has no namespace`;
  return { rule: MESSAGE_RULES.knownType, cause, line, path: `/${name}` };
}

/** The faults of a header or a document, against the profile that its namespace names. */
export function validatePart(element: XmlElement, options: ValidationOptions = {}): Fault[] {
  const type = knownTypeOf(element);
  return type === undefined ? [unknownType(element)] : validateAs(type, element, options);
}

export function validateMessage(parts: MessageParts, options: ValidationOptions = {}): Message {
  const faults = [...validatePart(parts.header, options), ...validatePart(parts.document, options)];
  const [stated, actual] = [parts.header.find('MsgDefIdr'), knownTypeOf(parts.document)];
  if (stated && actual !== undefined && stated.text !== actual) {
    const cause = `The header says ${stated.text}, but the document is ${actual}`;
    faults.push({ rule: MESSAGE_RULES.headerAgrees, cause, line: stated.line, path: '/AppHdr/MsgDefIdr' });
  }
  if (faults.length > 0) throw new FaultyMessage(...faults);
  return { header: readHeader(parts.header), document: parts.document };
}

/** Opens a message that was validated when it arrived, or that the ECMS wrote. */
export function reopenMessage(xml: Buffer | string): Message {
  const [header, document] = outermost(parseXml(Buffer.from(xml)), ['AppHdr', 'Document']);
  return { header: readHeader(required(header, 'AppHdr')), document: required(document, 'Document') };
}

/** The same for every resend of a document, whatever its envelope, prefixes or layout. */
export function contentHash(element: XmlElement): string {
  return createHash('sha256').update(canonicalXml(element)).digest('hex');
}

/** Random, so that a recipient learns nothing about the traffic of others. */
export const newMessageId = (): string => randomUUID().replaceAll('-', '');

export function writeMessage(header: Omit<Header, 'type'>, { type, content }: Draft): string {
  return writeXml('RequestPayload', {
    '@xmlns': namespaceOf('head.003.001.01'),
    AppHdr: writeHeader({ ...header, type }),
    Document: { '@xmlns': namespaceOf(type), ...content },
  });
}
