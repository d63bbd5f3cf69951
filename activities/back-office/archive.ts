import { isUtf8 } from 'node:buffer';
import type { Transaction } from '../ledger/transaction';
import { seal, storeFile } from './day-files';

const MOST_RECORDS_A_FILE = 5000;
const ENOUGH_BYTES = 16 * 1024 * 1024;

/** What each kind of stream has yet to archive. Each recipient's outbox is a stream of its own. */
const STREAMS = {
  'audit-trail': `SELECT stream, id AS place, 500 AS bytes, at, business_date, party, user_id, action, subject, details
    FROM archive_mark JOIN audit_event ON id > archived AND id <= due WHERE stream = 'audit-trail'`,
  received: `SELECT stream, id AS place, octet_length(raw) AS bytes, received_at, sender, user_id, message_id, type, raw
    FROM archive_mark JOIN inbound_message ON id > archived AND id <= due WHERE stream = 'received'`,
  sent: `SELECT stream, sequence AS place, octet_length(xml) AS bytes, created_at, recipient, sequence, message_id, type, xml
    FROM archive_mark JOIN outbound_message ON recipient = stream AND sequence > archived AND sequence <= due`,
};

/** Numbers are drawn before a commit, so the locks wait for every record below the mark. They are in the order that writers take them. */
async function markTheEnd({ db }: Transaction): Promise<void> {
  await db.query('LOCK TABLE inbound_message, audit_event IN SHARE MODE');
  await db.query(
    `INSERT INTO archive_mark (stream, due)
     SELECT 'audit-trail', coalesce(max(id), 0) FROM audit_event UNION ALL SELECT 'received', coalesce(max(id), 0) FROM inbound_message
     UNION ALL SELECT recipient, last_sequence FROM mailbox
     ON CONFLICT (stream) DO UPDATE SET due = excluded.due`,
  );
}

type Row = Record<string, unknown> & { stream: string; place: number; raw?: Buffer };

/** A message stays as it came, byte for byte: as text if it is UTF-8, and otherwise in base64. */
function lineOf({ raw, ...row }: Row): string {
  const message = raw && (isUtf8(raw) ? { xml: raw.toString() } : { base64: raw.toString('base64') });
  return `${JSON.stringify({ ...row, ...message, stream: undefined, place: undefined, bytes: undefined, bytes_before: undefined })}\n`;
}

/** Writes one file of a stream, and says whether that may have more. */
async function archiveNext(tx: Transaction, name: string, sql: string, part: number): Promise<boolean> {
  const rows = await tx.db.query<Row[]>(
    `SELECT * FROM (
       SELECT *, sum(bytes) OVER (ORDER BY stream, place) - bytes AS bytes_before FROM (${sql} ORDER BY 1, 2 LIMIT ${MOST_RECORDS_A_FILE}) AS next
     ) AS measured WHERE bytes_before < ${ENOUGH_BYTES} ORDER BY stream, place`,
  );
  const last = rows.at(-1);
  if (!last) return false;
  await storeFile(
    tx,
    'archive',
    `${name}-${String(part).padStart(4, '0')}.jsonl`,
    rows.length,
    rows.map(lineOf).join(''),
  );
  const reached = new Map(rows.map(({ stream, place }) => [stream, place]));
  await tx.db.query(
    'UPDATE archive_mark SET archived = place FROM unnest($1::text[], $2::bigint[]) AS reached (name, place) WHERE stream = name',
    [[...reached.keys()], [...reached.values()]],
  );
  return (
    rows.length === MOST_RECORDS_A_FILE || Number(last.bytes_before) + Number(last.bytes) >= ENOUGH_BYTES
  );
}

/** Everything since the last seal, in parts. `after` is the number of the last part. Null once the day is sealed. */
export async function archiveNextPart(tx: Transaction, after: string): Promise<string | null> {
  if (after === '') {
    await markTheEnd(tx);
    return '0';
  }
  const part = Number(after) + 1;
  const more = [];
  for (const [name, sql] of Object.entries(STREAMS)) more.push(await archiveNext(tx, name, sql, part));
  if (more.includes(true)) return String(part);
  await seal(tx, 'archive');
  return null;
}
