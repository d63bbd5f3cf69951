import { ECMS_BIC } from '../../domain/access/parties';
import type { OutboundMessage } from '../../entities';
import type { Outcome } from '../../entities/gateway/outbox';
import type { NewMessage } from '../../entities/gateway/outbox-repository';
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

export function messagesOf(letters: Letter[], now: Date): NewMessage[] {
  const createdAt = now.toISOString();
  return letters.map(({ to, id, ncb, draft, inReplyTo, outcome, subject }) => ({
    ...{ recipient: to, messageId: id, type: draft.type, inReplyTo, outcome, subject },
    xml: writeMessage({ from: ECMS_BIC, to, ncb, id, createdAt }, draft),
  }));
}

export interface OutboxQuery {
  after: number;
  limit: number;
  /** Seconds to wait for a first message. */
  wait: number;
  inReplyTo?: string | undefined;
}

/** Those that have been moved out included. */
async function awaitNext(
  { db, notifications }: Services,
  recipient: string,
  { after, limit, wait, inReplyTo }: OutboxQuery,
  signal: AbortSignal,
): Promise<OutboundMessage[]> {
  let isFirstLook = true;
  const look = async (): Promise<OutboundMessage[] | undefined> => {
    const messages = await (inReplyTo === undefined
      ? db.outbox.following(recipient, { after, limit, notesCollected: isFirstLook })
      : db.outbox.repliesTo(recipient, inReplyTo, { after, limit }));
    isFirstLook = false;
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
  const resumeAfter = await services.db.outbox.endOfMoved(moved);
  return { messages: [], gap: { movedAt: moved.movedAt, resumeAfter } };
}

/** For showing fresh replies. Whoever must not miss a message uses `collectOutbox`. */
export async function readOutbox(...call: Parameters<typeof collectOutbox>): Promise<OutboundMessage[]> {
  return (await collectOutbox(...call)).messages;
}
