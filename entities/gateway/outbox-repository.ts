import { groupBy } from '../../domain/collections';
import { RowRepository } from '../repository';
import type { OutboundMessage } from './outbox';

/**
 * A mailbox's counter stays locked until the commit, so numbers appear in order and a reader never passes
 * one that is still to come. Mailboxes are locked in sorted order, which rules out deadlocks.
 */
const APPEND_TO_OUTBOX = `
  WITH letter AS (SELECT * FROM json_populate_recordset(NULL::outbound_message, $1)), counter AS (
    INSERT INTO mailbox SELECT recipient, count(*) FROM letter GROUP BY 1 ORDER BY 1
    ON CONFLICT (recipient) DO UPDATE SET last_sequence = mailbox.last_sequence + excluded.last_sequence RETURNING *
  )
  INSERT INTO outbound_message (recipient, sequence, message_id, type, created_at, in_reply_to, outcome, subject, xml)
  SELECT recipient, last_sequence + sequence, message_id, type, $2, in_reply_to, outcome, subject, xml
  FROM letter JOIN counter USING (recipient)`;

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

export type NewMessage = Pick<OutboundMessage, 'recipient' | 'messageId' | 'type' | 'xml'> &
  Partial<Pick<OutboundMessage, 'inReplyTo' | 'outcome' | 'subject'>>;

interface Window {
  after: number;
  limit: number;
}

export class OutboxRepository extends RowRepository<OutboundMessage> {
  /** Gives each the next number of its recipient. */
  append(messages: NewMessage[], at: Date): Promise<unknown> {
    // Each sequence counts back from its recipient's last, which is 0.
    const records = [...groupBy(messages, ({ recipient }) => recipient).values()].flatMap((own) =>
      own.map(({ messageId, inReplyTo, ...message }, index) => ({
        ...{ ...message, message_id: messageId, in_reply_to: inReplyTo },
        sequence: index + 1 - own.length,
      })),
    );
    return this.query(APPEND_TO_OUTBOX, [JSON.stringify(records), at]);
  }

  following(
    recipient: string,
    { after, limit, notesCollected }: Window & { notesCollected: boolean },
  ): Promise<OutboundMessage[]> {
    return this.select(notesCollected ? NEXT.noting : NEXT.all, [recipient, after, limit]);
  }

  repliesTo(recipient: string, messageId: string, { after, limit }: Window): Promise<OutboundMessage[]> {
    return this.select(NEXT.replies, [recipient, after, limit, messageId]);
  }

  /** Where the run of moved messages ends that has this one. */
  async endOfMoved({ recipient, sequence }: OutboundMessage): Promise<number> {
    const [{ last }] = await this.query<[{ last: number }]>(
      `SELECT coalesce((
       SELECT min(sequence) - 1 FROM outbound_message WHERE recipient = $1 AND sequence > $2 AND moved_at IS NULL
     ), last_sequence) AS last FROM mailbox WHERE recipient = $1`,
      [recipient, sequence],
    );
    return last;
  }

  async lastMoved(
    recipient: string,
    after: number,
  ): Promise<{ sequence: number; movedAt: Date } | undefined> {
    const [last] = await this.query<{ sequence: number; movedAt: Date }[]>(
      `SELECT sequence, moved_at AS "movedAt" FROM outbound_message
     WHERE recipient = $1 AND sequence > $2 AND moved_at IS NOT NULL ORDER BY sequence DESC LIMIT 1`,
      [recipient, after],
    );
    return last;
  }
}
