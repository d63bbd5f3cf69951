import type { XmlElement } from './element';

/**
 * XML as nested objects, in key order. An array repeats its element, and null or undefined leaves it out.
 * A key that begins with `@` is an attribute, and `#text` is the text beside attributes.
 */
export interface XmlContent {
  [name: string]: XmlValue | XmlValue[];
}
type XmlValue = string | XmlContent | null | undefined;

const NOT_IN_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NAMED_ESCAPES: Partial<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** Printable ASCII without the four above. Nearly all text is, and one test costs less than two replacements. */
const PLAIN = /^[ !#-%'-;=?-~]*$/;

export function escapeXml(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .replace(NOT_IN_XML, '\ufffd')
    .replace(/[&<>"\t\n\r]/g, (character) => NAMED_ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** Cuts text to a length in XML's characters, which are code points. */
export function shorten(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 1));
  return characters.length <= length ? text : `${characters.slice(0, length - 3).join('')}...`;
}

function writeElement(name: string, value: XmlValue | XmlValue[], indent: string): string {
  if (value === null || value === undefined) return '';
  if (Array.isArray(value)) return value.map((item) => writeElement(name, item, indent)).join('');
  if (typeof value === 'string') return `${indent}<${name}>${escapeXml(value)}</${name}>\n`;

  let [attributes, text, children] = ['', '', ''];
  for (const [key, item] of Object.entries(value)) {
    if (key === '#text' && typeof item === 'string') text = escapeXml(item);
    else if (key.startsWith('@') && typeof item === 'string')
      attributes += ` ${key.slice(1)}="${escapeXml(item)}"`;
    else children += writeElement(key, item, `${indent}  `);
  }
  return `${indent}<${name}${attributes}>${children ? `\n${children}${indent}` : text}</${name}>\n`;
}

export function writeXml(root: string, content: XmlContent): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${writeElement(root, content, '')}`;
}

/**
 * One spelling for all the ways of writing an element: no prefixes, comments or layout. Each element
 * starts a line of its own, inside its tag, so the n-th line is the n-th element in document order.
 */
export function canonicalXml(element: XmlElement, inherited = ''): string {
  const namespace = element.namespace === inherited ? '' : ` xmlns="${escapeXml(element.namespace)}"`;
  const attributes = Object.entries(element.attributes)
    .map(([name, value]) => ` ${name}="${escapeXml(value)}"`)
    .sort()
    .join('');
  let xml = `<${element.name}\n${namespace}${attributes}>${escapeXml(element.text)}`;
  for (const child of element.children) xml += canonicalXml(child, element.namespace);
  return `${xml}</${element.name}>`;
}
