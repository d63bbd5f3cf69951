import type { Process } from '../../domain/processes';
import type { News } from '../../domain/signals';
import { RowRepository } from '../repository';
import type { Wakeup } from './wakeup';

/** The time of a wake-up that waits for the operator. Nothing else waits for such a one. */
export const PARKED = "'infinity'::timestamptz";

/** Earlier releases wrote 1970 for "at once". */
export const DUE_AT = `coalesce((process ->> 'dueAt')::timestamptz, nullif(not_before, 'epoch'), now())`;

const WAKEUPS_A_LANE = 16;

const WAKEUPS_UNDER_WAY = 64;

/** By the database's clock, and not as of the start of what may be a long transaction. */
const ADD_WAKEUPS = `
  INSERT INTO wakeup (process, news, message_id, not_before)
  SELECT process, news, "messageId", coalesce("notBefore", clock_timestamp())
  FROM jsonb_to_recordset($1) AS added (process jsonb, news jsonb, "messageId" text, "notBefore" timestamptz)`;

/**
 * A lane is one counterparty's processes of one kind. Temporal gets only the oldest few of each lane, the lanes in turn, and
 * only as fast as steps act on them, so nobody queues there behind another's flood. A process that has a wake-up under way
 * gets no second, since its step may see both. One that no step has acted on comes round again: after 15 seconds, and then
 * ever more rarely.
 */
const CLAIM_BATCH = `
  WITH RECURSIVE lanes (lane) AS (
    SELECT min(lane) FROM wakeup
    UNION ALL SELECT (SELECT min(lane) FROM wakeup WHERE lane > lanes.lane) FROM lanes WHERE lane IS NOT NULL
  ), oldest AS (
    SELECT own.* FROM lanes, LATERAL (
      SELECT id, subject, tries, not_before, row_number() OVER (ORDER BY subject, id) AS place FROM wakeup
      WHERE wakeup.lane = lanes.lane AND (not_before <= now() OR tries > 0 AND not_before < ${PARKED})
      ORDER BY subject, id LIMIT ${WAKEUPS_A_LANE}
    ) AS own
  ), due AS (
    SELECT id FROM oldest WHERE not_before <= now() AND subject NOT IN (SELECT subject FROM oldest WHERE not_before > now())
    ORDER BY place, id LIMIT greatest(0, ${WAKEUPS_UNDER_WAY} - (
      SELECT count(*) FROM oldest WHERE tries = 1 AND not_before > now() + interval '5 seconds'
    ))
  ), claimed AS (
    UPDATE wakeup SET tries = tries + 1, not_before = now() + interval '15 seconds' * 2 ^ least(tries, 8),
      process = process || jsonb_build_object('dueAt', ${DUE_AT})
    WHERE id IN (SELECT id FROM wakeup WHERE id = ANY(ARRAY(SELECT id FROM due)) AND not_before <= now() FOR UPDATE SKIP LOCKED)
    RETURNING *
  ) SELECT * FROM claimed ORDER BY id`;

const TRY_AGAIN_SOON = `
  UPDATE wakeup SET tries = tries - 1, not_before = now() + $2 * interval '1 millisecond'
  WHERE id IN (SELECT id FROM wakeup WHERE id = ANY($1) FOR UPDATE SKIP LOCKED)`;

/** A process that works in many steps keeps its wake-up until the last, and is not waiting meanwhile. */
const NOTE_PROGRESS = `
  UPDATE wakeup SET process = process || jsonb_build_object('dueAt', now()) WHERE id IN (
    SELECT id FROM wakeup WHERE subject = ANY($1) AND ${DUE_AT} < now() - interval '10 seconds' FOR UPDATE SKIP LOCKED)`;

export interface NewWakeup {
  process: Process;
  news: News;
  notBefore?: Date;
  messageId?: string | undefined;
}

export class WakeupRepository extends RowRepository<Wakeup> {
  async add(wakeups: NewWakeup[]): Promise<void> {
    await this.query(ADD_WAKEUPS, [JSON.stringify(wakeups)]);
  }

  /** The next that are to go to Temporal, in the order of their arrival. */
  claimBatch(): Promise<Wakeup[]> {
    return this.select(CLAIM_BATCH, []);
  }

  async tryAgainIn(milliseconds: number, ids: number[]): Promise<void> {
    await this.query(TRY_AGAIN_SOON, [ids, milliseconds]);
  }

  async noteProgress(subjects: string[]): Promise<void> {
    await this.query(NOTE_PROGRESS, [subjects]);
  }

  idsFor(subject: string): Promise<number[]> {
    return this.column('SELECT id FROM wakeup WHERE subject = $1', [subject]);
  }

  async consume(ids: number[]): Promise<void> {
    await this.query('DELETE FROM wakeup WHERE id = ANY($1)', [ids]);
  }

  /** Alarms for later have not been tried yet, and stay. */
  async consumeTried(subject: string): Promise<void> {
    await this.query('DELETE FROM wakeup WHERE subject = $1 AND tries > 0', [subject]);
  }

  /** Returns their process, if the subject has any. */
  async park(subject: string): Promise<Process | undefined> {
    const sql = `WITH parked AS (UPDATE wakeup SET not_before = ${PARKED} WHERE subject = $1 RETURNING process) SELECT * FROM parked`;
    return (await this.column<Process>(sql, [subject]))[0];
  }

  async unpark(subject: string): Promise<void> {
    await this.query(
      `UPDATE wakeup SET not_before = now(), tries = 0, process = process - 'dueAt' WHERE subject = $1 AND not_before = ${PARKED}`,
      [subject],
    );
  }
}
