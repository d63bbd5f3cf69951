import { ECMS_BIC } from '../../domain/access/parties';
import { groupBy } from '../../domain/collections';
import { OutboundMessage } from '../../entities';
import { endOfMovedMessages } from '../../entities/back-office/pruning';
import type { Outcome } from '../../entities/gateway/outbox';
import { type Draft, writeMessage } from '../../messages/gateway/message';
import type { Services } from './services';

export interface Address {
  to: string;
  ncb: string | null;
  /** The BizMsgIdr, when the sender needs to recognise an answer by it. */
  id?: string;
  inReplyTo?: string | null;
  outcome?: Outcome | undefined;
  subject?: string;
}

export interface Letter extends Address {
  id: string;
  draft: Draft;
}

export const outboxTopic = (recipient: string): string => `outbox/${recipient}`;

/**
 * A mailbox's counter stays locked until the commit, so numbers appear in order and a reader never passes
 * one that is still to come. Mailboxes are locked in sorted order, which rules out deadlocks.
 */
export const APPEND_TO_OUTBOX = `
  WITH letter AS (SELECT * FROM json_populate_recordset(NULL::outbound_message, $1)), counter AS (
    INSERT INTO mailbox SELECT recipient, count(*) FROM letter GROUP BY 1 ORDER BY 1
    ON CONFLICT (recipient) DO UPDATE SET last_sequence = mailbox.last_sequence + excluded.last_sequence RETURNING *
  )
  INSERT INTO outbound_message (recipient, sequence, message_id, type, created_at, in_reply_to, outcome, subject, xml)
  SELECT recipient, last_sequence + sequence, message_id, type, $2, in_reply_to, outcome, subject, xml
  FROM letter JOIN counter USING (recipient)`;

/** For that statement. Each sequence counts back from its recipient's last, which is 0. */
export function outboxRecords(letters: Letter[], now: Date): string {
  const createdAt = now.toISOString();
  const records = [...groupBy(letters, ({ to }) => to).values()].flatMap((own) =>
    own.map(({ to, id, ncb, draft, inReplyTo, outcome, subject }, index) => ({
      ...{ recipient: to, message_id: id, type: draft.type, in_reply_to: inReplyTo, outcome, subject },
      sequence: index + 1 - own.length,
      xml: writeMessage({ from: ECMS_BIC, to, ncb, id, createdAt }, draft),
    })),
  );
  return JSON.stringify(records);
}

export interface OutboxQuery {
  after: number;
  limit: number;
  /** Seconds to wait for a first message. */
  wait: number;
  inReplyTo?: string | undefined;
}

/** Asking for what follows a message is the only sign that the recipient has it. */
const NOTE_COLLECTED = `
  INSERT INTO delivery (recipient, collected, asked_at)
  VALUES ($1, least($2, coalesce((SELECT last_sequence FROM mailbox WHERE recipient = $1), 0)), now())
  ON CONFLICT (recipient) DO UPDATE SET collected = greatest(delivery.collected, excluded.collected), asked_at = now()
  WHERE delivery.collected < excluded.collected OR delivery.asked_at IS NULL OR delivery.asked_at < now() - interval '5 seconds'`;

const ENOUGH_BYTES = 8 * 1024 * 1024;

const nextMessages = (condition: string): string => `
  SELECT * FROM (
    SELECT *, sum(octet_length(xml)) OVER (ORDER BY sequence) - octet_length(xml) AS bytes_before FROM (
      SELECT * FROM outbound_message WHERE recipient = $1 AND sequence > $2 AND ${condition} ORDER BY sequence LIMIT $3
    ) AS next
  ) AS measured WHERE bytes_before < ${ENOUGH_BYTES} ORDER BY sequence`;

const NEXT = {
  noting: `WITH noted AS (${NOTE_COLLECTED}) ${nextMessages('true')}`,
  all: nextMessages('true'),
  replies: nextMessages('in_reply_to = $4'),
};

/** Those that have been moved out included. */
async function awaitNext(
  { db, notifications }: Services,
  recipient: string,
  { after, limit, wait, inReplyTo }: OutboxQuery,
  signal: AbortSignal,
): Promise<OutboundMessage[]> {
  let sql = inReplyTo === undefined ? NEXT.noting : NEXT.replies;
  const parameters = [recipient, after, limit, ...(inReplyTo === undefined ? [] : [inReplyTo])];
  const look = async (): Promise<OutboundMessage[] | undefined> => {
    const messages = await db.outbox.select(sql, parameters);
    if (sql === NEXT.noting) sql = NEXT.all;
    return messages.length > 0 ? messages : undefined;
  };
  return (
    (await notifications.waitUntil(outboxTopic(recipient), look, { milliseconds: wait * 1000, signal })) ?? []
  );
}

/** What a reader would have to pass over. */
export interface Gap {
  movedAt: Date;
  /** The last message of the gap. */
  resumeAfter: number;
}

/** Messages up to the first that has been moved out. If that is the very next one, there is a gap instead. */
export async function collectOutbox(
  services: Services,
  recipient: string,
  query: OutboxQuery,
  signal: AbortSignal,
): Promise<{ messages: OutboundMessage[]; gap?: Gap }> {
  const next = await awaitNext(services, recipient, query, signal);
  const moved = next.find(({ movedAt }) => movedAt);
  if (!moved?.movedAt) return { messages: next };
  if (moved !== next[0]) return { messages: next.slice(0, next.indexOf(moved)) };
  const resumeAfter = await endOfMovedMessages(services.db.manager, moved);
  return { messages: [], gap: { movedAt: moved.movedAt, resumeAfter } };
}

/** For showing fresh replies. Whoever must not miss a message uses `collectOutbox`. */
export async function readOutbox(...call: Parameters<typeof collectOutbox>): Promise<OutboundMessage[]> {
  return (await collectOutbox(...call)).messages;
}
