import { ECMS_BIC } from '../../domain/access/parties';
import type { Guards } from '../../domain/market-data/guards';
import { StoredGuards } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import type { Transaction } from '../ledger/transaction';
import { startRevaluation } from './loader';

export const loadGuards = (db: Repositories): Promise<StoredGuards> => db.guards.getWhere({});

export type GuardsChange = { refusal: string } | { guards: Guards; revaluation: string | null };

export async function changeGuards(
  tx: Transaction,
  changes: Partial<Guards>,
  reason: string,
): Promise<GuardsChange> {
  await tx.db.feeds.takeTurn();
  const guards = await loadGuards(tx.db);
  const changed = (Object.keys(changes) as (keyof Guards)[]).filter(
    (name) => String(changes[name]) !== String(guards[name]),
  );
  if (changed.length === 0) return { guards, revaluation: null };

  const figures = (): object => Object.fromEntries(changed.map((name) => [name, String(guards[name])]));
  const was = figures();
  Object.assign(guards, changes);
  if (guards.worthlessAfterDays < guards.staleAfterDays)
    return {
      refusal: `worthlessAfterDays must not be below staleAfterDays, which is ${guards.staleAfterDays}`,
    };
  tx.write(StoredGuards, [guards], 'update');
  tx.record({
    party: ECMS_BIC,
    action: 'market-guards.changed',
    subject: 'market-guards',
    details: { was, becomes: figures(), reason },
  });
  return { guards, revaluation: await startRevaluation(tx, 'market-guards') };
}
