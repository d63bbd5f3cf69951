import { crc32, inflateRawSync } from 'node:zlib';
import { LIMITS, refuseOver } from './limits';
import { FaultyTable, refuseFile } from './problems';

// fflate checks no checksum, and inflates a whole stream whatever size it states, so zlib does that here.

export interface ZipEntry {
  name: string;
  /** Unpacked. `read` gives exactly as many bytes. */
  size: number;
  packedSize: number;
  read(): Buffer;
}

const END = Buffer.from('504b0506', 'hex');
const [ENTRY, ZIP64_LOCATOR, IN_ZIP64_FIELD] = [0x02014b50, 0x07064b50, 0xffffffff];
const [STORED, DEFLATED] = [0, 8];

export const isZip = (bytes: Buffer): boolean => /^504b(0304|0506)/.test(bytes.toString('hex', 0, 4));

export const refuseDamaged = (): never => refuseFile('The archive is damaged or cut off');

/** An offset that points nowhere throws, as a broken stream does. */
function unlessDamaged<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof FaultyTable) throw error;
    return refuseDamaged();
  }
}

function zip64Field(extra: Buffer): Buffer {
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  return extra.subarray(at + 4);
}

function entryAt(zip: Buffer, at: number): { entry: ZipEntry; next: number } {
  if (zip.readUInt32LE(at) !== ENTRY) refuseDamaged();
  const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
  const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
  let wideValues = 0;
  const valueAt = (offset: number): number =>
    zip.readUInt32LE(at + offset) === IN_ZIP64_FIELD
      ? Number(zip64Field(zip.subarray(nameEnd, extraEnd)).readBigUInt64LE(8 * wideValues++))
      : zip.readUInt32LE(at + offset);
  const [size, packedSize, header] = [valueAt(24), valueAt(20), valueAt(42)];

  const read = (): Buffer => {
    const method = zip.readUInt16LE(at + 10);
    if (zip.readUInt16LE(at + 8) & 1) refuseFile('The archive has a password. Save it without one');
    if (method !== STORED && method !== DEFLATED)
      refuseFile('The archive is packed with another method than deflate');
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const packed = zip.subarray(start, start + packedSize);
    // One chunk for all of it spares a copy.
    const content =
      method === STORED
        ? packed
        : inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
    return content.length === size && crc32(content) === zip.readUInt32LE(at + 16)
      ? content
      : refuseDamaged();
  };
  return {
    entry: {
      // Some Windows libraries write the paths their own way.
      name: zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'),
      size,
      packedSize,
      read: () => unlessDamaged(read),
    },
    next: extraEnd + zip.readUInt16LE(at + 32),
  };
}

/** What a zip archive holds, without unpacking any of it. */
export function listZip(zip: Buffer): ZipEntry[] {
  return unlessDamaged(() => {
    const end = zip.lastIndexOf(END);
    if (end === -1) refuseDamaged();
    let [count, at] = [zip.readUInt16LE(end + 10), zip.readUInt32LE(end + 16)];
    if (end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
      const wideEnd = Number(zip.readBigUInt64LE(end - 12));
      [count, at] = [Number(zip.readBigUInt64LE(wideEnd + 32)), Number(zip.readBigUInt64LE(wideEnd + 48))];
    }
    if (count > LIMITS.archiveEntries) refuseOver(LIMITS.archiveEntries, 'entries', 'The archive has');
    return Array.from({ length: count }, () => {
      const { entry, next } = entryAt(zip, at);
      at = next;
      return entry;
    });
  });
}
