import type { Transaction } from '../../activities/ledger/transaction';
import type { Actor } from '../../domain/access/scope';
import { Approval } from '../../entities';
import type { RawInput } from '../../entities/access/approval';
import { idOf } from '../../entities/bulk';

export const scopeKeyOf = ({ dataScope }: Actor): string => dataScope?.toSorted().join(' ') ?? '';

export async function enterForApproval(
  tx: Transaction,
  actor: Actor,
  entry: { route: string; input: RawInput; file: Buffer; firstHalfHash?: string | undefined },
): Promise<string> {
  const id = idOf('APP', await tx.db.session.nextArrival());
  const { now: enteredAt, businessDate } = tx.time;
  const stamp = {
    id,
    party: actor.party,
    enteredBy: actor.user,
    authorHolders: (await tx.db.users.findOneByOrFail({ id: actor.user })).holders,
    enteredAt,
    businessDate,
    dataScope: scopeKeyOf(actor),
  };
  await tx.db.approvals.write([
    { ...stamp, ...entry, firstHalfHash: entry.firstHalfHash ?? null, status: 'pending' },
  ]);
  tx.record({
    party: actor.party,
    action: 'approval.entered',
    subject: id,
    details: { route: entry.route },
  });
  return id;
}

/** False unless it was still pending. Run in the transaction of the change itself, it makes that happen once. */
export async function closeApproval(
  tx: Transaction,
  { id, party }: Approval,
  decision: Pick<Approval, 'status' | 'note'> & { decidedBy: string },
): Promise<boolean> {
  const { affected } = await tx.db.approvals.update(
    { id, status: 'pending', businessDate: tx.time.businessDate },
    decision,
  );
  if (!affected) return false;
  tx.record({
    party,
    userId: decision.decidedBy,
    action: `approval.${decision.status}`,
    subject: id,
    details: { note: decision.note },
  });
  return true;
}
