import { LessThan } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import { DayFile } from '../../entities';
import { MANIFEST, SEAL, sha256Of, type Manifest } from '../../messages/back-office/manifest';
import type { Transaction } from '../transaction';

type FileSet = DayFile['fileSet'];

/** For the business date that is ending. Returns its hash. */
export async function storeFile(
  { manager, time }: Transaction,
  fileSet: FileSet,
  name: string,
  rows: number,
  text: string,
): Promise<string> {
  const content = Buffer.from(text);
  const sha256 = sha256Of(content);
  await manager.query('INSERT INTO day_file VALUES ($1, $2, $3, $4, $5, $6)', [
    time.businessDate,
    fileSet,
    name,
    rows,
    sha256,
    content,
  ]);
  return sha256;
}

/** For a file that is too large to pass through this process. `sql` gives its number of rows, and its text; its $1 is the business date. */
export async function storeQueriedFile(
  { manager, time }: Transaction,
  fileSet: FileSet,
  name: string,
  sql: string,
): Promise<void> {
  await manager.query(
    `INSERT INTO day_file SELECT $1::date, $2, $3, rows, encode(sha256(content), 'hex'), content
     FROM (SELECT rows, convert_to(text, 'UTF8') AS content FROM (${sql}) AS queried (rows, text) OFFSET 0) AS file`,
    [time.businessDate, fileSet, name],
  );
}

/** The seal also goes into the audit trail, and so into the next day's archive. */
export async function seal(tx: Transaction, fileSet: FileSet): Promise<void> {
  const { businessDate } = tx.time;
  const stored = await tx.manager.find(DayFile, { where: { businessDate, fileSet }, order: { name: 'ASC' } });
  const previous = await tx.manager.findOne(DayFile, {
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
