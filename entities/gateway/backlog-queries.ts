import { CLM_BIC, T2S_BIC } from '../../domain/access/parties';
import type { Process } from '../../domain/processes';
import { TAKES_WRITES } from '../outages';
import { Queries } from '../repository';
import { DUE_AT, PARKED } from './wakeup-repository';
import { A_WORKER_BEATS } from './worker-queries';

/** Ids follow time, so the first thousand hold the oldest, however long the backlog is. */
const OLDEST_DUE_WAKEUP = `
  SELECT process, floor(extract(epoch FROM now() - due_at))::integer AS seconds
  FROM (SELECT process, ${DUE_AT} AS due_at FROM wakeup WHERE not_before < ${PARKED} ORDER BY id LIMIT 1000) AS earliest
  WHERE due_at <= now() ORDER BY due_at LIMIT 1`;

const OLDEST_WAKEUP_SECONDS = `SELECT coalesce(max(seconds), 0) FROM (${OLDEST_DUE_WAKEUP}) AS oldest`;

/** The next event of the day, if it is due and has not begun. A pinned clock starts its events itself. */
const UNSTARTED_EVENT = `
  SELECT name, floor(extract(epoch FROM now() - scheduled_at))::integer AS seconds
  FROM installation, (SELECT * FROM day_event WHERE status <> 'done' ORDER BY scheduled_at LIMIT 1) AS next
  WHERE pinned_time IS NULL AND next.status = 'planned' AND scheduled_at <= now()`;

const WAITING = `
  SELECT (SELECT to_json(oldest) FROM (${OLDEST_DUE_WAKEUP}) AS oldest) AS wakeup,
    (SELECT to_json(next) FROM (${UNSTARTED_EVENT}) AS next) AS event,
    ${A_WORKER_BEATS} AS "hasWorker", (SELECT text FROM alert WHERE cause = $1) AS told`;

/** It has asked for its messages lately, or has taken them all. */
const keepsUp = (bic: string): string => `EXISTS (
  SELECT FROM delivery LEFT JOIN mailbox USING (recipient) WHERE recipient = '${bic}'
    AND (asked_at > now() - interval '30 seconds' OR greatest(collected, pushed) >= coalesce(last_sequence, 0) OR url IS NOT NULL AND failures = 0))`;

const OTHERS = `SELECT ${A_WORKER_BEATS} AS worker, ${keepsUp(T2S_BIC)} AS t2s, ${keepsUp(CLM_BIC)} AS clm,
  (${OLDEST_WAKEUP_SECONDS}) AS waited WHERE ${TAKES_WRITES}`;

const NOT_TAKEN = 'greatest(0, last_sequence - greatest(0, collected, pushed))';

const waitingFor = (types: string): string => `
  SELECT coalesce(sum(${NOT_TAKEN}), 0)
  FROM mailbox JOIN party ON bic = recipient LEFT JOIN delivery USING (recipient) WHERE type IN (${types})`;

const BACKLOGS = {
  wakeups: 'SELECT count(*) FROM wakeup',
  oldestWakeupSeconds: OLDEST_WAKEUP_SECONDS,
  parked: `SELECT count(DISTINCT subject) FROM wakeup WHERE not_before = ${PARKED}`,
  unread: 'SELECT count(*) FROM inbound_message WHERE unread_by IS NOT NULL',
  forInfrastructure: waitingFor("'t2s', 'clm'"),
  forCounterparties: waitingFor("'counterparty'"),
  tasks: "SELECT count(*) FROM alert WHERE status = 'open'",
  overdueEvents:
    "SELECT count(*) FROM day_event, installation WHERE status <> 'done' AND scheduled_at <= coalesce(pinned_time, now())",
};
export type Backlog = keyof typeof BACKLOGS;

export interface Waiting {
  wakeup: { process: Process; seconds: number } | null;
  event: { name: string; seconds: number } | null;
  hasWorker: boolean;
  /** The text of the task for it, if there is one. */
  told: string | null;
}

type Health = Record<'worker' | 't2s' | 'clm', boolean> & { waited: number };

interface OutboxState {
  recipient: string;
  name: string;
  sent: number;
  waiting: number;
  pushUrl: string | null;
  pushFailure: string | null;
}

/** What waits, for the operator, the probes and the sandbox's clock. */

export class BacklogQueries extends Queries {
  /** The work that has waited longest, and what the task of that cause says. */
  longestWaiting(cause: string): Promise<Waiting> {
    return this.one(WAITING, [cause]);
  }

  /** Nothing from a server that takes no writes. */
  async health(): Promise<Health | undefined> {
    return (await this.query<Health[]>(OTHERS))[0];
  }

  counts(): Promise<Record<Backlog, unknown>> {
    return this.one(
      `SELECT ${Object.entries(BACKLOGS)
        .map(([name, sql]) => `(${sql}) AS "${name}"`)
        .join(', ')}`,
    );
  }

  ofInbox(): Promise<{ received: number; unread: number }> {
    return this.one(
      `SELECT (SELECT count(*) FROM inbound_message) AS received, (${BACKLOGS.unread}) AS unread`,
    );
  }

  fullestOutboxes(most: number): Promise<OutboxState[]> {
    return this.query(
      `SELECT recipient, name, last_sequence AS sent, ${NOT_TAKEN} AS waiting, url AS "pushUrl", last_failure AS "pushFailure"
       FROM mailbox JOIN party ON bic = recipient LEFT JOIN delivery USING (recipient) ORDER BY waiting DESC, recipient LIMIT $1`,
      [most],
    );
  }

  /** A process that has something to do, and the number of each of these recipients' last message. */
  activity(recipients: string[]): Promise<{ busy: string | null; sent: Partial<Record<string, number>> }> {
    return this.one(
      `SELECT (SELECT concat(process ->> 'type', ' ', subject) FROM wakeup WHERE not_before < ${PARKED} LIMIT 1) AS busy,
         (SELECT coalesce(json_object_agg(recipient, last_sequence), '{}') FROM mailbox WHERE recipient = ANY($1)) AS sent`,
      [recipients],
    );
  }
}
