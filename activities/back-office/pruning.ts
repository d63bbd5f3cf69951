// Each function drops what its caller has read back from a copy, and says so in the audit trail.
import { z } from 'zod';
import { ECMS_BIC } from '../../domain/access/parties';
import { berlinDate } from '../../domain/dates';
import type { DayFile } from '../../entities';
import { pathOf } from '../../entities/back-office/day-file-content';
import type { CopiedMessage, Day, Pruned, ReceivedFile } from '../../entities/back-office/pruning-queries';
import { MANIFEST, SEAL, sha256Of } from '../../messages/back-office/manifest';
import type { Transaction } from '../ledger/transaction';

export interface Move {
  folder: string;
  /** The account and the host that the command runs under. It has the database's password, and is no user of the ECMS. */
  by: string;
  /** Also the messages that their recipients have not collected. */
  uncollected: boolean;
}

/** They keep the chain verifiable without the folder. */
export const FILES_THAT_STAY = [MANIFEST, SEAL];

function record(
  tx: Transaction,
  { folder, by }: Move,
  action: string,
  subject: string,
  details: object,
): void {
  tx.record({ party: ECMS_BIC, action, subject, details: { folder, by, ...details } });
}

/** Returns the number of files. */
export async function dropDay(tx: Transaction, move: Move, day: Day, copied: DayFile[]): Promise<number> {
  const names = copied.map(({ name }) => name).filter((name) => !FILES_THAT_STAY.includes(name));
  await tx.db.pruning.begin();
  await tx.db.pruning.dropContents(day, names, { at: tx.time.now, to: move.folder });
  const seal = copied.find(({ name }) => name === MANIFEST)?.sha256;
  record(tx, move, `${day.fileSet}.moved-out`, day.businessDate, { files: names.length, seal });
  return names.length;
}

const noteOf = (tx: Transaction, place: string): string =>
  `<!-- Moved out on ${berlinDate(tx.time.now)}: ${place} -->`;

const receivedLine = z
  .object({
    sender: z.string(),
    message_id: z.string(),
    xml: z.string().optional(),
    base64: z.string().optional(),
  })
  .transform(({ sender, message_id: key, xml, base64 = '' }) => ({
    party: sender,
    key,
    sha256: sha256Of(xml === undefined ? Buffer.from(base64, 'base64') : Buffer.from(xml)),
  }));

const sentLine = z
  .object({ recipient: z.string(), sequence: z.number(), xml: z.string() })
  .transform(({ recipient, sequence, xml }) => ({
    party: recipient,
    key: String(sequence),
    sha256: sha256Of(Buffer.from(xml)),
  }));

function pruneLines(tx: Transaction, move: Move, file: DayFile, lines: object[]): Promise<Pruned> {
  const { db, time } = tx;
  const messages = (schema: z.ZodType<Omit<CopiedMessage, 'note'>>): CopiedMessage[] =>
    lines.map((line, index) => ({
      ...schema.parse(line),
      note: noteOf(tx, `${pathOf(file)}, line ${index + 1}`),
    }));
  if (file.name.startsWith('received-')) return db.pruning.dropReceived(messages(receivedLine), time.now);
  if (file.name.startsWith('sent-'))
    return db.pruning.dropSent(messages(sentLine), time.now, move.uncollected);
  return db.pruning.dropEntries(lines);
}

/** Drops the messages or the entries of the audit trail that the copy of a file of the archive has. */
export async function dropRecords(tx: Transaction, move: Move, file: DayFile, copy: Buffer): Promise<Pruned> {
  const { businessDate, fileSet, name } = file;
  const lines = copy.toString().split('\n').slice(0, -1);
  await tx.db.pruning.begin();
  const counts = await pruneLines(
    tx,
    move,
    file,
    lines.map((line) => JSON.parse(line) as object),
  );
  if (counts.kept === 0)
    await tx.db.dayFiles.update({ businessDate, fileSet, name }, { hasRecordsToPrune: false });
  if (counts.pruned > 0) record(tx, move, 'archive.pruned', businessDate, { file: name, ...counts });
  return counts;
}

export const pathOfReceivedFile = ({ receivedAt, sender, contentHash }: ReceivedFile): string =>
  `received-files/${berlinDate(receivedAt)}/${sender}-${contentHash}.xml`;

/** The archive has only the accepted members of a head.002 file, so no seal covers it. Its note keeps its hash. */
export async function dropReceivedFiles(
  tx: Transaction,
  move: Move,
  copied: (ReceivedFile & { sha256: string })[],
): Promise<number> {
  const copies = copied.map((file) => ({
    party: file.sender,
    key: file.contentHash,
    sha256: file.sha256,
    note: noteOf(tx, `SHA-256 ${file.sha256}`),
  }));
  const { pruned } = await tx.db.pruning.dropReceivedFiles(copies, tx.time.now);
  record(tx, move, 'received-files.moved-out', ECMS_BIC, { files: pruned });
  return pruned;
}
