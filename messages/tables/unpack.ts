import { gunzipSync } from 'node:zlib';
import { LIMITS, MEBIBYTE, refuseOver } from './limits';
import { refuseFile } from './problems';
import { isZip, listZip, refuseDamaged, type ZipEntry } from './zip';

/** The bytes of a text file, or the parts of a workbook. */
export type Unpacked = Buffer | ZipEntry[];

const MOST_BYTES = LIMITS.unpackedMebibytes * MEBIBYTE;
/** What macOS and Windows put into an archive unasked. */
const NOT_CONTENT = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db)$/;

const startsWith = (bytes: Buffer, hex: string): boolean => bytes.toString('hex', 0, hex.length / 2) === hex;
const refuseTooLarge = (): never => refuseOver(LIMITS.unpackedMebibytes, 'MiB', 'The file unpacks to');

export const isPacked = (bytes: Buffer): boolean => startsWith(bytes, '1f8b') || isZip(bytes);

/** For the name of a download, so that the right program opens it. */
export function extensionOf(bytes: Buffer): string {
  if (isZip(bytes)) return bytes.includes('_rels/.rels') || bytes.includes('_rels\\.rels') ? 'xlsx' : 'zip';
  return isPacked(bytes) ? 'gz' : 'txt';
}

function gunzip(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_BYTES });
  } catch (error) {
    return (error as { code?: unknown }).code === 'ERR_BUFFER_TOO_LARGE' ? refuseTooLarge() : refuseDamaged();
  }
}

function onlyFileIn(entries: ZipEntry[]): Buffer {
  const [file, another] = entries.filter(({ name }) => !NOT_CONTENT.test(name));
  if (!file) refuseFile('The zip archive is empty');
  if (another) refuseFile('The zip archive holds more than one file. Send each on its own');
  return file.size > MOST_BYTES ? refuseTooLarge() : file.read();
}

/** Opens a .gz or .zip file, as the ECB publishes some of its lists, and an .xlsx. Other bytes pass through. */
export function unpack(bytes: Buffer, isInArchive = false): Unpacked {
  if (startsWith(bytes, 'd0cf11e0'))
    refuseFile(
      'The file is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV',
    );
  if (!isPacked(bytes)) return bytes;

  const entries = isZip(bytes) ? listZip(bytes) : undefined;
  const has = (wanted: string): boolean => entries?.some(({ name }) => name === wanted) ?? false;
  if (has('xl/workbook.bin') || (has('mimetype') && has('content.xml')))
    refuseFile('The file is an .xlsb or .ods workbook. Save it as .xlsx or CSV');
  if (entries && has('_rels/.rels')) return entries;
  if (isInArchive) refuseFile('The archive holds another archive. Unpack it first');
  return unpack(entries ? onlyFileIn(entries) : gunzip(bytes), true);
}
