import { MESSAGE_RULES } from '../../domain/rules';
import type { Fault } from '../fault';
import type { XmlElement } from './element';
import { loadNativeValidator } from './native-validator';
import type { Validator } from './validator';
import { loadWasmValidator } from './wasm-validator';
import { canonicalXml } from './write';

export interface ChosenValidator {
  name: 'libxmljs2' | 'libxml2-wasm';
  reason: string;
  validate: Validator;
}

const SETTING = 'ECMS_XML_VALIDATOR';

/** Node's own messages run over many lines. */
function whyNotLoaded(error: unknown): string {
  const { code, message = '' } = error as { code?: string; message?: string };
  if (code === 'MODULE_NOT_FOUND') return 'libxmljs2 is not installed';
  if (message.includes('bindings file')) return 'libxmljs2 was installed without being compiled';
  if (message.includes('NODE_MODULE_VERSION')) return 'libxmljs2 was compiled for another version of Node.js';
  return `libxmljs2 does not load (${message.replace(/\n.*/s, '')})`;
}

function choose(wanted: string): ChosenValidator {
  const asked = `${SETTING} is ${wanted}`;
  if (wanted === 'libxml2-wasm') return { name: wanted, reason: asked, validate: loadWasmValidator() };
  if (wanted !== 'libxmljs2' && wanted !== '') throw new Error(`${asked}. Use libxmljs2 or libxml2-wasm.`);
  try {
    return { name: 'libxmljs2', reason: wanted ? asked : 'it loads', validate: loadNativeValidator() };
  } catch (error) {
    const reason = whyNotLoaded(error);
    if (wanted) throw new Error(`${asked}, but ${reason}. Unset it to use libxml2-wasm.`, { cause: error });
    return { name: 'libxml2-wasm', reason, validate: loadWasmValidator() };
  }
}

const chosen = new Map<string, ChosenValidator>();

/** libxmljs2 where it loads, and libxml2-wasm elsewhere. It throws if the setting asks for what cannot be had. */
export function xmlValidator(wanted = process.env[SETTING] ?? ''): ChosenValidator {
  const validator = chosen.get(wanted) ?? choose(wanted);
  chosen.set(wanted, validator);
  return validator;
}

function* inDocumentOrder(element: XmlElement, above = ''): Generator<{ line: number; path: string }> {
  const path = `${above}/${element.name}`;
  yield { line: element.line, path };
  for (const child of element.children) yield* inDocumentOrder(child, path);
}

function readable(message: string): string {
  return message
    .replace(/\{urn:[^}]*\}/g, '')
    .replace(/^Element '[^']*'[:,] |\[facet '\w+'\] /g, '')
    .trim();
}

/** Validates one element as a document of its own. Faults carry the line that the sender wrote it on. */
export function validateAgainst(schemaFile: string, element: XmlElement): Fault[] {
  const { isValid, complaints } = xmlValidator().validate(schemaFile, canonicalXml(element));
  if (isValid) return [];
  if (complaints.length === 0) throw new Error(`${schemaFile} refused a document without saying why`);

  // In the canonical form, the start tag of the first element ends on line 2.
  const places = [...inDocumentOrder(element)];
  return complaints.map(({ message, line }) => ({
    rule: MESSAGE_RULES.schema,
    cause: readable(message),
    ...places[Math.max(line - 2, 0)],
  }));
}
