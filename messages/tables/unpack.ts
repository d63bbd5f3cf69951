import { gunzipSync } from 'node:zlib';
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { FaultyTable, refuseFile } from './problems';

const MOST_UNPACKED_MEBIBYTES = 64;
const MOST_UNPACKED_BYTES = MOST_UNPACKED_MEBIBYTES * 1024 * 1024;
const TOO_LARGE = `The file unpacks to more than ${MOST_UNPACKED_MEBIBYTES} MiB`;

const startsWith = (bytes: Buffer, hex: string): boolean => bytes.toString('hex', 0, hex.length / 2) === hex;

function unzip(bytes: Buffer): Buffer {
  let files = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (name.endsWith('/') || name.startsWith('__MACOSX/')) return false;
    if (++files > 1)
      refuseFile('The zip archive holds more than one file. If it is a workbook, save it as CSV');
    if (originalSize > MOST_UNPACKED_BYTES) refuseFile(TOO_LARGE);
    return true;
  };
  const [content] = Object.values(unzipSync(bytes, { filter }));
  return content ? Buffer.from(content) : refuseFile('The zip archive is empty');
}

/** The content of a .gz or .zip file, as the ECB publishes some of its lists. Other bytes pass through. */
export function unpack(bytes: Buffer): Buffer {
  if (startsWith(bytes, 'd0cf11e0')) refuseFile('The file is an Excel workbook. Save it as CSV');
  try {
    if (startsWith(bytes, '1f8b')) return gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED_BYTES });
    return startsWith(bytes, '504b0304') ? unzip(bytes) : bytes;
  } catch (error) {
    if (error instanceof FaultyTable) throw error;
    const isTooLarge = (error as { code?: unknown }).code === 'ERR_BUFFER_TOO_LARGE';
    return refuseFile(isTooLarge ? TOO_LARGE : `The archive is damaged: ${String(error)}`);
  }
}
