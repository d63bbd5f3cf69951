import { Any } from 'typeorm';
import type { Transaction } from '../../activities/ledger/transaction';
import { holdersAfter, oneBehindBoth, type SecretKind } from '../../domain/access/holders';
import { grantOf } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { indexBy, required } from '../../domain/collections';
import { Approval } from '../../entities';
import { Repositories } from '../../entities/repositories';

/** Who is behind a request that sets a secret. */
export interface Handover {
  author: string;
  approver: string | null;
  /** Set for a secret in halves, of which the approver is given the second. */
  firstHalfHash: string | null;
}

/** An approved request runs in the transaction that has closed its approval. */
export async function handoverIn(tx: Transaction, { user: author }: Actor): Promise<Handover> {
  const approved = tx.events.find(({ action }) => action === 'approval.approved');
  const approval = approved && (await tx.db.approvals.findOneByOrFail({ id: approved.subject }));
  return { author, approver: approval?.decidedBy ?? null, firstHalfHash: approval?.firstHalfHash ?? null };
}

/** Nobody is handed a certificate, but those who name it may have it. */
function receiversOf(secret: SecretKind, { author, approver, firstHalfHash }: Handover): string[] {
  if (secret === 'certificate') return approver === null ? [author] : [author, approver];
  return firstHalfHash === null ? [approver ?? author] : [];
}

/** Replaces the holders of one secret, by nobody without a handover. Returns what the audit trail says of it. */
export async function noteHolders(
  { db }: Transaction,
  id: string,
  secret: SecretKind,
  handover: Handover | undefined,
): Promise<{ handedTo: string[]; inHalves: boolean }> {
  const handedTo = handover ? receiversOf(secret, handover) : [];
  const user = await db.users.findOneOrFail({ where: { id }, lock: { mode: 'for_no_key_update' } });
  const receivers = await db.users.findBy({ id: Any(handedTo) });
  await db.users.update(
    { id },
    { holders: holdersAfter(user, secret, receivers, Boolean(handover?.approver)) },
  );
  return { handedTo, inHalves: Boolean(handover?.firstHalfHash) };
}

/** For a party's approvals: the user who could be both the author of one and this approver, if there is one. */
export async function loadPairJudge(
  db: Repositories,
  { user, party }: Actor,
): Promise<(approval: Approval) => string | undefined> {
  const own = await db.users.findBy({ party });
  const ids = own.flatMap(({ holders }) => holders.map((holder) => holder.user));
  const users = indexBy([...own, ...(await db.users.findBy({ id: Any(ids) }))], ({ id }) => id);
  const managesAlone = (id: string): boolean =>
    grantOf(users.get(id)?.roles ?? [], 'users:manage') === 'two-eyes';
  return ({ enteredBy: id, authorHolders }) => {
    const holders = [...authorHolders, ...required(users.get(id), id).holders];
    return oneBehindBoth({ id, holders }, required(users.get(user), user), managesAlone);
  };
}
