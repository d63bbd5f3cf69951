import { Queries } from '../repository';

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

export type StreamKind = keyof typeof STREAMS;
export const STREAM_KINDS = Object.keys(STREAMS) as StreamKind[];

export type ArchivedRow = Record<string, unknown> & { stream: string; place: number; raw?: Buffer };

export class ArchiveQueries extends Queries {
  /** Numbers are drawn before a commit, so the locks wait for every record below the mark. They are in the order that writers take them. */
  async markTheEnd(): Promise<void> {
    await this.query('LOCK TABLE inbound_message, audit_event IN SHARE MODE');
    await this.query(
      `INSERT INTO archive_mark (stream, due)
     SELECT 'audit-trail', coalesce(max(id), 0) FROM audit_event UNION ALL SELECT 'received', coalesce(max(id), 0) FROM inbound_message
     UNION ALL SELECT recipient, last_sequence FROM mailbox
     ON CONFLICT (stream) DO UPDATE SET due = excluded.due`,
    );
  }

  /** One file's worth. They count as archived when the transaction commits. */
  async takeNext(kind: StreamKind): Promise<{ rows: ArchivedRow[]; mayHaveMore: boolean }> {
    const rows = await this.query<ArchivedRow[]>(
      `SELECT * FROM (
         SELECT *, sum(bytes) OVER (ORDER BY stream, place) - bytes AS bytes_before FROM (${STREAMS[kind]} ORDER BY 1, 2 LIMIT ${MOST_RECORDS_A_FILE}) AS next
       ) AS measured WHERE bytes_before < ${ENOUGH_BYTES} ORDER BY stream, place`,
    );
    const last = rows.at(-1);
    if (!last) return { rows, mayHaveMore: false };
    const reached = new Map(rows.map(({ stream, place }) => [stream, place]));
    await this.query(
      'UPDATE archive_mark SET archived = place FROM unnest($1::text[], $2::bigint[]) AS reached (name, place) WHERE stream = name',
      [[...reached.keys()], [...reached.values()]],
    );
    const bytes = Number(last.bytes_before) + Number(last.bytes);
    return { rows, mayHaveMore: rows.length === MOST_RECORDS_A_FILE || bytes >= ENOUGH_BYTES };
  }
}
