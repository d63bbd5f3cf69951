import type { Actor } from '../../domain/access/scope';
import { Approval, User } from '../../entities';
import type { RawInput } from '../../entities/access/approval';
import { idOf, nextArrival, writeRows } from '../../entities/bulk';
import type { Transaction } from '../transaction';

export const scopeKeyOf = ({ dataScope }: Actor): string => dataScope?.toSorted().join(' ') ?? '';

export async function enterForApproval(
  tx: Transaction,
  actor: Actor,
  entry: { route: string; input: RawInput; file: Buffer; firstHalfHash?: string | undefined },
): Promise<string> {
  const id = idOf('APP', await nextArrival(tx.manager));
  const { now: enteredAt, businessDate } = tx.time;
  const stamp = {
    id,
    party: actor.party,
    enteredBy: actor.user,
    authorHolders: (await tx.manager.findOneByOrFail(User, { id: actor.user })).holders,
    enteredAt,
    businessDate,
    dataScope: scopeKeyOf(actor),
  };
  await writeRows(tx.manager, Approval, [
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
  const { affected } = await tx.manager.update(
    Approval,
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
