import { createHash, randomBytes } from 'node:crypto';
import { CLM_BIC, ECMS_BIC, T2S_BIC } from '../../domain/access/parties';
import { required } from '../../domain/collections';
import type { BusinessTime } from '../../domain/day/business-time';
import { MESSAGE_RULES } from '../../domain/rules';
import { type Fault, FaultyMessage } from '../fault';
import { guidelineOf } from '../guidelines';
import { type Finding, judgeBy } from '../guidelines/judge';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { canonicalXml, writeXml, type XmlContent } from '../xml/write';
import { type MessageParts, outermost } from './envelope';
import { type Header, readHeader, writeHeader } from './header';
import {
  familyOf,
  KNOWN_TYPES,
  knownTypeOf,
  namespaceOf,
  validateAs,
  type ValidationOptions,
} from './profiles';
import { unwrapped } from './registered-wrapper';

/** A message that has passed validation, so readers may rely on its profile. */
export interface Message {
  header: Header;
  document: XmlElement;
}

/** What a writer produces: the content of a Document. */
export interface Draft {
  type: string;
  content: XmlContent;
  /** The content within T2S's limits, where that differs. T2S and strict parties get it. */
  strictly?: (time: Pick<BusinessTime, 'now' | 'businessDate'>) => XmlContent;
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

/** By its usage guideline, if it has one. The conventions of a header bind those who send what a bank does. */
export function findingsOf(part: XmlElement, withConventions = true): Finding[] {
  const type = knownTypeOf(part) ?? '';
  const guideline = guidelineOf(type);
  return guideline ? judgeBy(guideline, type, part, withConventions) : [];
}

/** Throws the findings that refuse the message, and returns the others. */
export function warningsAmong(findings: Finding[], { isStrict }: ValidationOptions): Fault[] {
  const faults = findings.filter(({ isFault }) => isFault || isStrict);
  if (faults.length > 0) throw new FaultyMessage(...faults);
  return findings;
}

/** Everything that can be told of a message without the database. */
export function validateMessage(
  given: MessageParts,
  options: ValidationOptions = {},
): Message & { warnings: Fault[] } {
  const parts = { ...given, document: unwrapped(given.document) };
  const faults = [...validatePart(parts.header, options), ...validatePart(parts.document, options)];
  const [stated, actual] = [parts.header.find('MsgDefIdr'), knownTypeOf(parts.document)];
  if (stated && actual !== undefined && stated.text !== actual) {
    const cause = `The header says ${stated.text}, but the document is ${actual}`;
    faults.push({ rule: MESSAGE_RULES.headerAgrees, cause, line: stated.line, path: '/AppHdr/MsgDefIdr' });
  }
  if (faults.length > 0) throw new FaultyMessage(...faults);
  const header = readHeader(parts.header);
  const findings = [
    ...findingsOf(parts.header, isOfABank(header) && !parts.isHeaderMadeUp),
    ...findingsOf(parts.document),
  ];
  const warnings = warningsAmong(findings, options);
  guidelineOf(actual)?.read?.(parts.document);
  return { header, document: parts.document, warnings };
}

function isOfABank({ from, type }: Header): boolean {
  const guideline = guidelineOf(type);
  return (
    guideline !== undefined && guideline.sender === undefined && ![ECMS_BIC, T2S_BIC, CLM_BIC].includes(from)
  );
}

/** Opens a message that was validated when it arrived, or that the ECMS wrote. */
export function reopenMessage(xml: Buffer | string): Message {
  const [header, document] = outermost(parseXml(Buffer.from(xml)), ['AppHdr', 'Document']);
  return {
    header: readHeader(required(header, 'AppHdr')),
    document: unwrapped(required(document, 'Document')),
  };
}

/** The same for every resend of a document, whatever its envelope, prefixes or layout. */
export function contentHash(element: XmlElement): string {
  return createHash('sha256').update(canonicalXml(element)).digest('hex');
}

/** Random, so that a recipient learns nothing about the traffic of others. T2S takes no more than 16 characters. */
export const newMessageId = (): string =>
  Array.from(randomBytes(16), (byte) => (byte % 32).toString(32)).join('');

export function writeMessage(header: Omit<Header, 'type'>, { type, content }: Draft): string {
  return writeXml('RequestPayload', {
    '@xmlns': namespaceOf('head.003.001.01'),
    AppHdr: writeHeader({ ...header, type }),
    Document: { '@xmlns': namespaceOf(type), ...content },
  });
}
