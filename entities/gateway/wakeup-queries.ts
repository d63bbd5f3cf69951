/** The time of a wake-up that waits for the operator. Nothing else waits for such a one. */
export const PARKED = "'infinity'::timestamptz";

const WAKEUPS_A_LANE = 16;
const WAKEUPS_UNDER_WAY = 64;

/** Earlier releases wrote 1970 for "at once". */
const DUE_AT = `coalesce((process ->> 'dueAt')::timestamptz, nullif(not_before, 'epoch'), now())`;

/** By the database's clock, and not as of the start of what may be a long transaction. */
export const ADD_WAKEUPS = `
  INSERT INTO wakeup (process, news, message_id, not_before)
  SELECT process, news, "messageId", coalesce("notBefore", clock_timestamp())
  FROM jsonb_to_recordset($1) AS added (process jsonb, news jsonb, "messageId" text, "notBefore" timestamptz)`;

/**
 * A lane is one counterparty's processes of one kind. Temporal gets only the oldest few of each lane, the lanes in turn, and
 * only as fast as steps act on them, so nobody queues there behind another's flood. A process that has a wake-up under way
 * gets no second, since its step may see both. One that no step has acted on comes round again: after 15 seconds, and then
 * ever more rarely.
 */
export const CLAIM_BATCH = `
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

export const TRY_AGAIN_SOON = `
  UPDATE wakeup SET tries = tries - 1, not_before = now() + $2 * interval '1 millisecond'
  WHERE id IN (SELECT id FROM wakeup WHERE id = ANY($1) FOR UPDATE SKIP LOCKED)`;

/** A process that works in many steps keeps its wake-up until the last, and is not waiting meanwhile. */
export const NOTE_PROGRESS = `
  UPDATE wakeup SET process = process || jsonb_build_object('dueAt', now()) WHERE id IN (
    SELECT id FROM wakeup WHERE subject = ANY($1) AND ${DUE_AT} < now() - interval '10 seconds' FOR UPDATE SKIP LOCKED)`;

/** Ids follow time, so the first thousand hold the oldest, however long the backlog is. */
export const OLDEST_DUE_WAKEUP = `
  SELECT process, floor(extract(epoch FROM now() - due_at))::integer AS seconds
  FROM (SELECT process, ${DUE_AT} AS due_at FROM wakeup WHERE not_before < ${PARKED} ORDER BY id LIMIT 1000) AS earliest
  WHERE due_at <= now() ORDER BY due_at LIMIT 1`;

export const OLDEST_WAKEUP_SECONDS = `SELECT coalesce(max(seconds), 0) FROM (${OLDEST_DUE_WAKEUP}) AS oldest`;

/** The next event of the day, if it is due and has not begun. A pinned clock starts its events itself. */
export const UNSTARTED_EVENT = `
  SELECT name, floor(extract(epoch FROM now() - scheduled_at))::integer AS seconds
  FROM installation, (SELECT * FROM day_event WHERE status <> 'done' ORDER BY scheduled_at LIMIT 1) AS next
  WHERE pinned_time IS NULL AND next.status = 'planned' AND scheduled_at <= now()`;
