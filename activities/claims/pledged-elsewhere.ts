import { type Contract, PledgedElsewhere } from '../../domain/claims/twins';
import { unique } from '../../domain/collections';
import type { Repositories } from '../../entities/repositories';

/**
 * A step holds only its own counterparty's pools, so two banks could each miss the other's pledge. This makes
 * them take turns until the commit. Steps that have only echoes cannot make twins of each other, and run side by side.
 */
export async function takeTurnWithOtherBanks(db: Repositories, isAlone: boolean): Promise<void> {
  await db.session.lock('pledged-once', isAlone ? 'alone' : 'share');
}

export async function findPledgedElsewhere(
  db: Repositories,
  counterparty: string,
  contracts: Contract[],
): Promise<PledgedElsewhere> {
  const keysOf = (some: Contract[]): string[] => unique(some.map(({ key }) => key));
  const stated = contracts.filter(({ isEcho }) => !isEcho);
  return new PledgedElsewhere(
    await db.claims.pledgedByOthers(counterparty, keysOf(contracts), keysOf(stated)),
  );
}
