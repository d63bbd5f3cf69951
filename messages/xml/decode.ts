import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import { decodeStrictly, sniffEncoding, type UnicodeEncoding } from '../text-encoding';

const DECLARED_ENCODING = /^\s*<\?xml[^>]{0,200}?\sencoding\s*=\s*["']([^"']{1,40})["']/;

function refuse(cause: string): never {
  throw new FaultyMessage({ rule: MESSAGE_RULES.encoding, cause });
}

const declarationIn = (text: string): string | undefined => DECLARED_ENCODING.exec(text)?.[1];
const familyOf = (encoding: string): string => encoding.toLowerCase().replace(/[-_]|[lb]e$/g, '');

function decodeUnicode(bytes: Buffer, encoding: UnicodeEncoding): string {
  const name = encoding.toUpperCase();
  const text =
    decodeStrictly(bytes, encoding) ?? refuse(`The bytes are not valid ${name}; declare their real encoding`);
  const declared = declarationIn(text);
  if (declared && familyOf(declared) !== familyOf(encoding)) {
    refuse(`The declared encoding is ${declared}, but the bytes are ${name}`);
  }
  return text;
}

function decodeCodePage(bytes: Buffer, declared: string): string {
  const contradiction = `The declared encoding is ${declared}, but the bytes`;
  if (familyOf(declared).startsWith('utf')) refuse(`${contradiction} are not`);
  if (!iconv.encodingExists(declared)) refuse(`The declared encoding ${String(declared)} is not known`);
  // Text in a code page is valid UTF-8 only by the rarest chance, so this is a wrong declaration.
  if (!isAscii(bytes) && isUtf8(bytes)) refuse(`${contradiction} are UTF-8`);
  const text = iconv.decode(bytes, declared);
  if (/[\u0080-\u009f\ufffd]/.test(text)) refuse(`${contradiction} hold characters that it does not have`);
  return text;
}

/** Decodes once and strictly, so that no later step can read the bytes differently. */
export function decodeXml(bytes: Buffer): string {
  const shown = sniffEncoding(bytes);
  if (shown) return decodeUnicode(bytes, shown);
  const declared = declarationIn(bytes.subarray(0, 300).toString('latin1')) ?? 'utf-8';
  return familyOf(declared) === 'utf8' ? decodeUnicode(bytes, 'utf-8') : decodeCodePage(bytes, declared);
}

/** For text that goes on as UTF-8, which the old declaration would contradict. */
export const decodeAsUnicode = (bytes: Buffer): string =>
  decodeXml(bytes).replace(DECLARED_ENCODING, (declaration) =>
    declaration.replace(/[^"']+(?=["']$)/, 'UTF-8'),
  );
