import type { EntityManager } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import { groupBy } from '../../domain/collections';
import { OutboundMessage } from '../../entities';
import { selectRows, writeRows } from '../../entities/bulk';
import type { Outcome } from '../../entities/gateway/outbox';
import { writeMessage, type Draft } from '../../messages/gateway/message';
import type { Services } from '../services';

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
export async function appendToOutbox(manager: EntityManager, letters: Letter[], now: Date): Promise<void> {
  if (letters.length === 0) return;
  const byRecipient = groupBy(letters, (letter) => letter.to);
  const mailboxes = await manager.query<{ recipient: string; last_sequence: number }[]>(
    `INSERT INTO mailbox SELECT * FROM unnest($1::text[], $2::bigint[]) ORDER BY 1
     ON CONFLICT (recipient) DO UPDATE SET last_sequence = mailbox.last_sequence + excluded.last_sequence
     RETURNING *`,
    [[...byRecipient.keys()], [...byRecipient.values()].map((group) => group.length)],
  );
  const createdAt = now.toISOString();
  const rows = mailboxes.flatMap(({ recipient, last_sequence: last }) =>
    (byRecipient.get(recipient) ?? []).map(
      ({ id, ncb, draft, inReplyTo, outcome, subject }, index, group) => ({
        recipient,
        sequence: last - group.length + index + 1,
        messageId: id,
        type: draft.type,
        createdAt: now,
        inReplyTo: inReplyTo ?? null,
        outcome: outcome ?? null,
        subject: subject ?? null,
        xml: writeMessage({ from: ECMS_BIC, to: recipient, ncb, id, createdAt }, draft),
      }),
    ),
  );
  await writeRows(manager, OutboundMessage, rows);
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

const NEXT_MESSAGES = `
  SELECT * FROM (
    SELECT *, sum(octet_length(xml)) OVER (ORDER BY sequence) - octet_length(xml) AS bytes_before FROM (
      SELECT * FROM outbound_message WHERE recipient = $1 AND sequence > $2 AND ($3::text IS NULL OR in_reply_to = $3)
      ORDER BY sequence LIMIT $4
    ) AS next
  ) AS measured WHERE bytes_before < ${ENOUGH_BYTES} ORDER BY sequence`;

export async function readOutbox(
  { database, notifications }: Services,
  recipient: string,
  { after, limit, wait, inReplyTo }: OutboxQuery,
  signal: AbortSignal,
): Promise<OutboundMessage[]> {
  if (inReplyTo === undefined) await database.query(NOTE_COLLECTED, [recipient, after]);
  const look = async (): Promise<OutboundMessage[] | undefined> => {
    const messages = await selectRows(database.manager, OutboundMessage, NEXT_MESSAGES, [
      recipient,
      after,
      inReplyTo,
      limit,
    ]);
    return messages.length > 0 ? messages : undefined;
  };
  return (
    (await notifications.waitUntil(outboxTopic(recipient), look, { milliseconds: wait * 1000, signal })) ?? []
  );
}
