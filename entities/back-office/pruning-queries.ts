import type { IsoDate } from '../../domain/dates';
import { FINAL_STATUSES } from '../../domain/securities/instruction';
import type { InboundFile } from '../gateway/inbox';
import { Queries } from '../repository';
import type { DayFile } from './records';

// A message that is moved out keeps its row, with a note in place of its text. So the unique index still finds a
// duplicate, an outbox has no hole that a reader could pass unawares, and whoever looks at it learns where it is.

export type Day = Pick<DayFile, 'businessDate' | 'fileSet'>;

export interface Pruned {
  pruned: number;
  /** Those that are still needed, and may go in a later run. */
  kept: number;
}

const IS_OF_AN_OPEN_INSTRUCTION = `EXISTS (
  SELECT FROM instruction WHERE instruction.id = stored.subject AND status NOT IN ('${FINAL_STATUSES.join("', '")}')
)`;

const COUNTS =
  'SELECT count(DISTINCT place) FILTER (WHERE may_go) AS pruned, count(DISTINCT place) FILTER (WHERE NOT may_go) AS kept FROM copied';

/** A message of a copy. A row goes only if its own bytes have that hash. */
export interface CopiedMessage {
  party: string;
  /** The BizMsgIdr of one that was received, and the sequence number of one that was sent. */
  key: string;
  sha256: string;
  note: string;
}

const COPIES = 'json_to_recordset($1) AS copy (party text, key text, sha256 text, note text)';

const PRUNE_RECEIVED = `
  WITH copied AS (
    SELECT id AS place, note, unread_by IS NULL AND NOT ${IS_OF_AN_OPEN_INSTRUCTION} AS may_go
    FROM ${COPIES} JOIN inbound_message stored ON (sender, message_id) = (party, key)
    WHERE moved_at IS NULL AND encode(sha256(raw), 'hex') = copy.sha256
  ), gone AS (
    UPDATE inbound_message SET raw = convert_to(note, 'UTF8'), moved_at = $2 FROM copied WHERE id = place AND may_go
  ) ${COUNTS}`;

const PRUNE_SENT = `
  WITH copied AS (
    SELECT (party, sequence) AS place, party, sequence, note,
      CASE WHEN url IS NOT NULL THEN sequence <= pushed ELSE $3 OR sequence <= greatest(0, collected, pushed) END AS may_go
    FROM ${COPIES} JOIN outbound_message stored ON (recipient, sequence) = (party, key::bigint) LEFT JOIN delivery USING (recipient)
    WHERE moved_at IS NULL AND encode(sha256(convert_to(xml, 'UTF8')), 'hex') = copy.sha256
  ), gone AS (
    UPDATE outbound_message stored SET xml = note, moved_at = $2 FROM copied
    WHERE (recipient, stored.sequence) = (party, copied.sequence) AND may_go
  ) ${COUNTS}`;

/** The bulk of the trail. The rest stays: it is small, and the audit reads some of it. */
const ROUTINE_ENTRIES = [
  'instruction',
  'cancellation',
  'claim-file',
  'triparty-decrease',
  'credit-request',
  'credit-line',
  'payment',
  'event',
];

/** An archive has no numbers of entries, so they are known by all that they say. */
const PRUNE_ENTRIES = `
  WITH copied AS (
    SELECT stored.id AS place, NOT ${IS_OF_AN_OPEN_INSTRUCTION} AS may_go
    FROM json_populate_recordset(NULL::audit_event, $1) AS copy
    JOIN audit_event stored USING (subject, at, business_date, party, action, details)
    WHERE stored.user_id IS NOT DISTINCT FROM copy.user_id AND split_part(action, '.', 1) = ANY($2)
      AND stored.id <= (SELECT archived FROM archive_mark WHERE stream = 'audit-trail')
  ), gone AS (DELETE FROM audit_event USING copied WHERE id = place AND may_go) ${COUNTS}`;

export type ReceivedFile = Pick<InboundFile, 'sender' | 'contentHash' | 'receivedAt'>;

const PRUNE_RECEIVED_FILES = `
  WITH gone AS (
    UPDATE inbound_file SET raw = convert_to(note, 'UTF8'), moved_at = $2 FROM ${COPIES}
    WHERE (sender, content_hash) = (party, key) AND encode(sha256(raw), 'hex') = copy.sha256 RETURNING 1
  ) SELECT count(*) AS pruned, 0 AS kept FROM gone`;

export class PruningQueries extends Queries {
  /** Until the transaction ends. */
  async holdOff(): Promise<void> {
    await this.query("SELECT pg_advisory_xact_lock_shared(hashtext('ecms pruning'))");
  }

  /** Lets this transaction past the triggers that keep history append-only. */
  async begin(): Promise<void> {
    await this.query(
      "SELECT pg_advisory_xact_lock(hashtext('ecms pruning')), set_config('ecms.moving_out', 'on', true)",
    );
  }

  /** Until the connection ends. False if another run has the turn. */
  async takeTurn(): Promise<boolean> {
    const sql = "SELECT pg_try_advisory_lock(hashtext('ecms prune command')) AS taken";
    return (await this.query<[{ taken: boolean }]>(sql))[0].taken;
  }

  /** Days that are sealed by the file `seal`, and still have other files than those that `stay`. Oldest first. */
  daysToMove(before: IsoDate, seal: string, stay: string[]): Promise<Day[]> {
    return this.query(
      `SELECT business_date AS "businessDate", file_set AS "fileSet" FROM day_file WHERE business_date < $1
     GROUP BY 1, 2 HAVING bool_or(name = $2) AND bool_or(moved_at IS NULL AND name <> ALL($3)) ORDER BY 1, 2`,
      [before, seal, stay],
    );
  }

  async dropContents(
    { businessDate, fileSet }: Day,
    names: string[],
    moved: { at: Date; to: string },
  ): Promise<void> {
    await this.query(
      `WITH parts AS (DELETE FROM day_file_part WHERE (business_date, file_set) = ($1, $2) AND name = ANY($3))
     UPDATE day_file SET content = NULL, moved_at = $4, moved_to = $5, has_records_to_prune = file_set = 'archive'
     WHERE (business_date, file_set) = ($1, $2) AND name = ANY($3)`,
      [businessDate, fileSet, names, moved.at, moved.to],
    );
  }

  /** The next head.002 files in the order of their keys. */
  receivedFilesToMove(before: Date, after: ReceivedFile | undefined): Promise<ReceivedFile[]> {
    return this.query(
      `SELECT sender, content_hash AS "contentHash", received_at AS "receivedAt" FROM inbound_file
     WHERE moved_at IS NULL AND received_at < $1 AND (sender, content_hash) > ($2, $3) ORDER BY 1, 2 LIMIT 500`,
      [before, after?.sender ?? '', after?.contentHash ?? ''],
    );
  }

  async bytesOfReceivedFile(file: ReceivedFile): Promise<Buffer> {
    const sql = 'SELECT raw FROM inbound_file WHERE (sender, content_hash) = ($1, $2)';
    return (await this.query<[{ raw: Buffer }]>(sql, [file.sender, file.contentHash]))[0].raw;
  }

  dropReceived(copies: CopiedMessage[], at: Date): Promise<Pruned> {
    return this.one(PRUNE_RECEIVED, [JSON.stringify(copies), at]);
  }

  /** Never one that has yet to be pushed. */
  dropSent(copies: CopiedMessage[], at: Date, evenUncollected: boolean): Promise<Pruned> {
    return this.one(PRUNE_SENT, [JSON.stringify(copies), at, evenUncollected]);
  }

  dropEntries(copies: object[]): Promise<Pruned> {
    return this.one(PRUNE_ENTRIES, [JSON.stringify(copies), ROUTINE_ENTRIES]);
  }

  /** Their keys are their content hashes. */
  dropReceivedFiles(copies: CopiedMessage[], at: Date): Promise<Pruned> {
    return this.one(PRUNE_RECEIVED_FILES, [JSON.stringify(copies), at]);
  }
}
