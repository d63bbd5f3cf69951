import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Fault } from '../fault';
import { PACKAGE_ROOT } from '../package-root';
import type { XmlElement } from '../xml/element';
import { validateAgainst } from '../xml/schema';

const ISO_NAMESPACE = 'urn:iso:std:iso:20022:tech:xsd:';
const PROFILE_FOLDER = join(PACKAGE_ROOT, 'xsd');

/** Every type that has a usage profile, like `sese.023.001.09`. */
export const KNOWN_TYPES: readonly string[] = readdirSync(PROFILE_FOLDER)
  .filter((file) => file.endsWith('.xsd'))
  .map((file) => basename(file, '.xsd'));

/** The credit claims messages, which ISO has not registered, have `xxx` for a number. */
const isUnregistered = (type: string): boolean => type.includes('.xxx.');

export const namespaceOf = (type: string): string =>
  (isUnregistered(type) ? 'urn:swift:xsd:' : ISO_NAMESPACE) + type;

/** `sese.023` for `sese.023.001.09`. */
export const familyOf = (type: string): string =>
  isUnregistered(type) ? type : type.split('.').slice(0, 2).join('.');

export function knownTypeOf({ namespace }: XmlElement): string | undefined {
  return KNOWN_TYPES.find((type) => namespaceOf(type) === namespace);
}

export interface ValidationOptions {
  /** A folder of further schemas, named like `sese.023.001.09.xsd`, that messages must pass as well. */
  extraSchemaFolder?: string | undefined;
  /** Refuses what would otherwise be a warning. */
  isStrict?: boolean | undefined;
}

/** XML Schema ignores space around a date and trailing zeros in a number, and libxml does not always. */
function tidyValues(element: XmlElement): void {
  if (/Dt(Tm|AndTm)?$/.test(element.name)) element.text = element.text.trim();
  if (element.name.endsWith('Amt')) element.text = element.text.trim().replace(/^(\+?\d+\.\d{5})0+$/, '$1');
  element.children.forEach(tidyValues);
}

export function validateAs(
  type: string,
  element: XmlElement,
  { extraSchemaFolder }: ValidationOptions,
): Fault[] {
  tidyValues(element);
  const faults = validateAgainst(join(PROFILE_FOLDER, `${type}.xsd`), element);
  if (faults.length > 0 || extraSchemaFolder === undefined) return faults;
  const extra = join(extraSchemaFolder, `${type}.xsd`);
  return existsSync(extra) ? validateAgainst(extra, element) : [];
}
