import { RowRepository } from '../repository';
import type { InboundMessage } from './inbox';

export class InboxRepository extends RowRepository<InboundMessage> {
  /** Returns its id, unless its sender has used its BizMsgIdr before. */
  async addIfNew(
    message: Omit<InboundMessage, 'id' | 'subject' | 'unreadBy' | 'happened'>,
  ): Promise<number | undefined> {
    const { sender, messageId, type, userId, receivedAt, contentHash, raw } = message;
    const [id] = await this.column<number>(
      `INSERT INTO inbound_message (sender, message_id, type, user_id, received_at, content_hash, raw)
       VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING RETURNING id`,
      [sender, messageId, type, userId, receivedAt, contentHash, raw],
    );
    return id;
  }

  strictAmong(parties: string[]): Promise<string[]> {
    return this.column("SELECT bic FROM party WHERE bic = ANY($1) AND profile = 'strict'", [parties]);
  }

  answeredBy(
    replies: { to: string; inReplyTo?: string | null }[],
    mostBytes: number,
  ): Promise<InboundMessage[]> {
    return this.select(
      `SELECT * FROM inbound_message WHERE (sender, message_id) IN (SELECT * FROM unnest($1::text[], $2::text[]))
       AND moved_at IS NULL AND octet_length(raw) <= $3`,
      [replies.map(({ to }) => to), replies.map(({ inReplyTo }) => inReplyTo), mostBytes],
    );
  }

  async leaveUnread(id: number, subject: string): Promise<void> {
    await this.query('UPDATE inbound_message SET subject = $2, unread_by = $2 WHERE id = $1', [id, subject]);
  }

  async fileUnder(id: number, subject: string): Promise<void> {
    await this.query('UPDATE inbound_message SET subject = $2 WHERE id = $1', [id, subject]);
  }

  /** Marks them as read, and returns them in the order of their arrival. */
  takeUnread(subject: string): Promise<InboundMessage[]> {
    return this.select(
      `WITH taken AS (UPDATE inbound_message SET unread_by = NULL WHERE unread_by = $1 RETURNING *)
       SELECT * FROM taken ORDER BY id`,
      [subject],
    );
  }
}
