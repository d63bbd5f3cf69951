import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseXml as parseNatively, type Document } from 'libxmljs2';
import { MESSAGE_RULES } from '../../domain/rules';
import type { Fault } from '../fault';
import type { XmlElement } from './element';
import { canonicalXml } from './write';
import { PACKAGE_ROOT } from '../package-root';

const MOST_FAULTS = 20;
const SHARED_FOLDER = join(PACKAGE_ROOT, 'xsd', 'shared');

const schemas = new Map<string, Document>();

/** The validator compiles a schema at every call, and would read our shared files from disk each time. */
function withIncludes(file: string, seen = new Set<string>()): string {
  return readFileSync(file, 'utf8').replace(
    /<xs:include schemaLocation="([^"]+)"\/>/g,
    (include, name: string) => {
      const path = join(dirname(file), name);
      if (dirname(path) !== SHARED_FOLDER) return include;
      if (seen.size === seen.add(path).size) return '';
      return /<xs:schema[^>]*>(.*)<\/xs:schema>/s.exec(withIncludes(path, seen))?.[1] ?? '';
    },
  );
}

function schemaIn(file: string): Document {
  const schema =
    schemas.get(file) ??
    parseNatively(withIncludes(file), { baseUrl: pathToFileURL(file).href, nonet: true });
  schemas.set(file, schema);
  return schema;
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
  const document = parseNatively(canonicalXml(element), { nonet: true, big_lines: true, huge: true });
  if (document.validate(schemaIn(schemaFile))) return [];

  // In the canonical form, the start tag of the first element ends on line 2.
  const places = [...inDocumentOrder(element)];
  const faults = document.validationErrors.slice(0, MOST_FAULTS).map((error) => ({
    rule: MESSAGE_RULES.schema,
    cause: readable(error.message),
    ...places[(error.line ?? 2) - 2],
  }));
  if (faults.length === 0) throw new Error(`${schemaFile} refused a document without saying why`);
  return faults;
}
