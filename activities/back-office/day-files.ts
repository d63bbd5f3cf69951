import { LessThan } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import type { DayFile } from '../../entities';
import { MANIFEST, type Manifest, SEAL } from '../../messages/back-office/manifest';
import type { Transaction } from '../ledger/transaction';

type FileSet = DayFile['fileSet'];

/** For the business date that is ending. Returns its hash. */
export async function storeFile(
  { db, time: { businessDate } }: Transaction,
  fileSet: FileSet,
  name: string,
  rows: number,
  text: string,
): Promise<string> {
  const file = db.dayFiles.writerOf({ businessDate, fileSet, name });
  await file.write(text);
  return file.end(rows);
}

/** For a file of any size. */
export async function storePagedFile(
  { db, time: { businessDate } }: Transaction,
  fileSet: FileSet,
  name: string,
  header: string,
  pages: AsyncIterable<string[]>,
): Promise<void> {
  const file = db.dayFiles.writerOf({ businessDate, fileSet, name });
  await file.write(header);
  let rows = 0;
  for await (const lines of pages) {
    rows += lines.length;
    await file.write(lines.join(''));
  }
  await file.end(rows);
}

/** The seal also goes into the audit trail, and so into the next day's archive. */
export async function seal(tx: Transaction, fileSet: FileSet): Promise<void> {
  const { businessDate } = tx.time;
  const stored = await tx.db.dayFiles.find({ where: { businessDate, fileSet }, order: { name: 'ASC' } });
  const previous = await tx.db.dayFiles.findOne({
    where: { fileSet, name: MANIFEST, businessDate: LessThan(businessDate) },
    order: { businessDate: 'DESC' },
  });
  const manifest: Manifest = {
    businessDate,
    previousSeal: previous?.sha256 ?? null,
    files: stored.map(({ name, rows, sha256 }) => ({ name, rows, sha256 })),
  };
  const hash = await storeFile(
    tx,
    fileSet,
    MANIFEST,
    stored.length,
    `${JSON.stringify(manifest, null, 2)}\n`,
  );
  await storeFile(tx, fileSet, SEAL, 1, `${hash}  ${MANIFEST}\n`);
  tx.record({ party: ECMS_BIC, action: `${fileSet}.sealed`, subject: businessDate, details: { seal: hash } });
}
