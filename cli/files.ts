// Files of any size, a piece at a time.
import { createHash } from 'node:crypto';
import {
  closeSync,
  createWriteStream,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';

const PIECE_BYTES = 1024 * 1024;

/** Each piece is valid until the next is asked for. */
export function* piecesOf(file: string): Iterable<Buffer> {
  const [descriptor, buffer] = [openSync(file, 'r'), Buffer.allocUnsafe(PIECE_BYTES)];
  try {
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

export function sha256OfFile(file: string): string {
  const hash = createHash('sha256');
  for (const piece of piecesOf(file)) hash.update(piece);
  return hash.digest('hex');
}

/** A file's bytes, or a folder's names. */
export function sync(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** So that it is still there after a power cut. */
export function makeFolder(folder: string, mode?: number): void {
  const first = mkdirSync(resolve(folder), { recursive: true, mode });
  if (first === undefined) return;
  for (let made = resolve(folder); made.length >= first.length; made = dirname(made)) sync(dirname(made));
}

/** The file gets its name only when all of it is on the disk, and `prove` has read it back without throwing. */
export async function writeProven(
  file: string,
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  { prove, mode }: { prove: (written: string) => unknown; mode?: number },
): Promise<void> {
  const unfinished = `${file}.unfinished`;
  try {
    rmSync(unfinished, { force: true });
    await pipeline(content, createWriteStream(unfinished, { fd: openSync(unfinished, 'wx', mode) }));
    sync(unfinished);
    await prove(unfinished);
    renameSync(unfinished, file);
  } finally {
    rmSync(unfinished, { force: true });
  }
  sync(dirname(file));
}
