import { isUtf8 } from 'node:buffer';
import { type ArchivedRow, STREAM_KINDS, type StreamKind } from '../../entities/back-office/archive-queries';
import type { Transaction } from '../ledger/transaction';
import { seal, storeFile } from './day-files';

/** A message stays as it came, byte for byte: as text if it is UTF-8, and otherwise in base64. */
function lineOf({ raw, ...row }: ArchivedRow): string {
  const message = raw && (isUtf8(raw) ? { xml: raw.toString() } : { base64: raw.toString('base64') });
  return `${JSON.stringify({ ...row, ...message, stream: undefined, place: undefined, bytes: undefined, bytes_before: undefined })}\n`;
}

/** Writes one file of a stream, and says whether that may have more. */
async function archiveNext(tx: Transaction, name: StreamKind, part: number): Promise<boolean> {
  const { rows, mayHaveMore } = await tx.db.archive.takeNext(name);
  if (rows.length > 0)
    await storeFile(
      tx,
      'archive',
      `${name}-${String(part).padStart(4, '0')}.jsonl`,
      rows.length,
      rows.map(lineOf).join(''),
    );
  tx.count('recordsArchived', rows.length);
  return mayHaveMore;
}

/** Everything since the last seal, in parts. `after` is the number of the last part. Null once the day is sealed. */
export async function archiveNextPart(tx: Transaction, after: string): Promise<string | null> {
  if (after === '') {
    await tx.db.archive.markTheEnd();
    return '0';
  }
  const part = Number(after) + 1;
  const more = [];
  for (const name of STREAM_KINDS) more.push(await archiveNext(tx, name, part));
  if (more.includes(true)) return String(part);
  await seal(tx, 'archive');
  return null;
}
