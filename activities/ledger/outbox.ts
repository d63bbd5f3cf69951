import { ECMS_BIC } from '../../domain/access/parties';
import { unique } from '../../domain/collections';
import type { BusinessTime } from '../../domain/day/business-time';
import type { OutboundMessage } from '../../entities';
import type { Outcome } from '../../entities/gateway/outbox';
import type { NewMessage } from '../../entities/gateway/outbox-repository';
import type { Repositories } from '../../entities/repositories';
import type { Draft } from '../../messages/gateway/message';
import { familyOf } from '../../messages/gateway/profiles';
import { formOf, type Recipient, writeFor } from '../../messages/gateway/reply-form';
import { inT2sLength } from '../../messages/gateway/t2s-limits';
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

/** A longer request is a claims file, whose report names it. */
const MOST_REQUEST_BYTES = 100_000;

const keyOf = (party: string, messageId: string | null | undefined): string => `${party} ${messageId ?? ''}`;

/** What the form of some letters depends on. It costs no statement unless a party is strict, or a camt.998 is answered. */
export async function recipientsOf(
  db: Repositories,
  letters: Letter[],
  isAnyPartyStrict: boolean,
): Promise<(letter: Letter) => Recipient> {
  const strict = new Set(
    isAnyPartyStrict && letters.length > 0
      ? await db.inbox.strictAmong(unique(letters.map(({ to }) => to)))
      : [],
  );
  const replies = letters.filter(
    ({ to, inReplyTo, draft }) => inReplyTo && (strict.has(to) || familyOf(draft.type) === 'camt.998'),
  );
  const requests = replies.length === 0 ? [] : await db.inbox.answeredBy(replies, MOST_REQUEST_BYTES);
  const forms = new Map(
    requests.map(({ sender, messageId, raw }) => [keyOf(sender, messageId), formOf(raw)]),
  );
  return ({ to, inReplyTo }) => ({ isStrict: strict.has(to), request: forms.get(keyOf(to, inReplyTo)) });
}

export function messagesOf(
  letters: Letter[],
  time: BusinessTime,
  recipientOf: (letter: Letter) => Recipient,
): NewMessage[] {
  const createdAt = time.now.toISOString();
  return letters.map((letter) => {
    const { to, ncb, draft, inReplyTo, outcome, subject } = letter;
    const recipient = recipientOf(letter);
    const id = recipient.isStrict && draft.type.startsWith('seev') ? inT2sLength(letter.id) : letter.id;
    return {
      ...{ recipient: to, messageId: id, type: draft.type, inReplyTo, outcome, subject },
      xml: writeFor(recipient, { from: ECMS_BIC, to, ncb, id, createdAt }, draft, time),
    };
  });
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
