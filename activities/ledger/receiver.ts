import type { Privilege } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../../messages/fault';
import { type Message, reopenMessage } from '../../messages/gateway/message';
import type { Transaction } from './transaction';

export interface Inbound extends Message {
  inboxId: number;
  actor: Actor;
}

/** What happens to one kind of message from users with one privilege, in the transaction that stores it. */
export interface Receiver {
  family: string;
  privilege: Privilege;
  /** It locks nothing and only leaves work for a workflow, so several such messages can share a transaction. */
  onlyStores?: true;
  receive(tx: Transaction, inbound: Inbound): Promise<void>;
}

export function refuseUnknownSubject(cause: string): never {
  throw new FaultyMessage({ rule: MESSAGE_RULES.knownSubject, cause });
}

/** Leaves a stored message for the workflow of `subject` to read. */
export function leaveUnread(tx: Transaction, { inboxId }: Inbound, subject: string): void {
  tx.issue(() => tx.db.inbox.leaveUnread(inboxId, subject));
}

export function fileUnder(tx: Transaction, { inboxId }: Inbound, subject: string): void {
  tx.issue(() => tx.db.inbox.fileUnder(inboxId, subject));
}

/** The messages left for `subject`, in the order of their arrival. They count as read when `tx` commits. */
export async function takeUnread(tx: Transaction, subject: string): Promise<Message[]> {
  const stored = await tx.db.inbox.takeUnread(subject);
  return stored.map(({ raw }) => reopenMessage(raw));
}
