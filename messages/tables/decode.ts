import iconv from 'iconv-lite';
import { decodeStrictly, lineAt, sniffEncoding, type UnicodeEncoding } from '../text-encoding';
import { refuseFile } from './problems';

export interface DecodedText {
  text: string;
  /** Set when the encoding had to be assumed. */
  note?: string;
}

function hasValidLineWithAccents(text: string): boolean {
  const accent = /[^\p{ASCII}]/gu;
  for (let found = accent.exec(text); found; found = accent.exec(text)) {
    const end = text.indexOf('\n', found.index);
    accent.lastIndex = end === -1 ? text.length : end;
    if (!text.slice(found.index, accent.lastIndex).includes('\ufffd')) return true;
  }
  return false;
}

function hasMostlyValidAccents(text: string): boolean {
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}

/** All is valid but for a last character that has only begun. */
function endsInsideCharacter(bytes: Buffer, encoding: UnicodeEncoding): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

const CUT_OFF = 'The file ends in the middle of a character. It seems to be cut off';

function decode(bytes: Buffer, stated: string | undefined): DecodedText {
  const shown = sniffEncoding(bytes);
  if (shown) {
    const text = decodeStrictly(bytes, shown);
    if (text !== undefined) return { text };
    refuseFile(
      endsInsideCharacter(bytes, shown) ? CUT_OFF : `The file begins as ${shown} but is not valid as that`,
    );
  }
  if (stated !== undefined) {
    if (!iconv.encodingExists(stated)) refuseFile(`The encoding ${String(stated)} is not known`);
    const text = iconv.decode(bytes, stated);
    return text.includes('\ufffd') ? refuseFile(`The file is not valid ${stated}`) : { text };
  }
  const text = decodeStrictly(bytes, 'utf-8');
  if (text !== undefined) return { text };

  // Read as a code page, a UTF-8 file with one stray byte would have all its accents garbled.
  const lenient = bytes.toString('utf8');
  if (hasValidLineWithAccents(lenient) || hasMostlyValidAccents(lenient)) {
    const line = lineAt(lenient, lenient.indexOf('\ufffd'));
    refuseFile(
      `The file is UTF-8, except for line ${line}. Correct that, or set the option "encoding". Or is it cut off there?`,
    );
  }
  return {
    text: iconv.decode(bytes, 'windows-1252'),
    note: 'The file is not Unicode and was read as Windows-1252. If that is wrong, set the option "encoding"',
  };
}

export function decodeTable(bytes: Buffer, statedEncoding: string | undefined): DecodedText {
  const decoded = decode(bytes, statedEncoding);
  if (decoded.text.includes('\0')) refuseFile('The file is not text: it holds zero bytes');
  // Old DOS tools end a file with Ctrl-Z.
  return decoded.text.endsWith('\u001a') ? { ...decoded, text: decoded.text.slice(0, -1) } : decoded;
}
