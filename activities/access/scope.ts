import { Any, type FindOptionsWhere, IsNull, Not } from 'typeorm';
import { type Actor, isInScope } from '../../domain/access/scope';
import type { Pool } from '../../entities';
import type { NearParty } from '../../entities/access/party-repository';
import type { Repositories } from '../../entities/repositories';

/** The BICs of the parties whose data the user touches. */
export async function partiesInScope(db: Repositories, actor: Actor): Promise<string[]> {
  return (await db.parties.near(actor)).filter((party) => isInScope(actor, party)).map(({ bic }) => bic);
}

/** A banking group's manager may read its members' pools, and do nothing else for them. */
function mayReadPoolsOf(actor: Actor, party: NearParty): boolean {
  const isMember = party.groupManager === actor.party && (actor.dataScope?.includes(party.bic) ?? true);
  return isMember || isInScope(actor, party);
}

export async function ownersOfReadablePools(db: Repositories, actor: Actor): Promise<string[]> {
  return (await db.parties.near(actor)).filter((party) => mayReadPoolsOf(actor, party)).map(({ bic }) => bic);
}

/** Nothing for a pool out of the user's reach, exactly as for one that does not exist. */
export async function findPool(
  db: Repositories,
  actor: Actor,
  id: string,
  to: 'read' | 'change',
): Promise<Pool | null> {
  const pool = (await db.pools.firstWhere({ id })) ?? null;
  if (!pool || isInScope(actor, { bic: pool.counterparty, ncb: pool.ncb })) return pool;
  const owner = await db.parties.findOneByOrFail({ bic: pool.counterparty });
  return to === 'read' && mayReadPoolsOf(actor, owner) ? pool : null;
}

/** The same as a condition on pools. An NCB's thousand banks need not travel to us and back for that. */
export async function readablePools(db: Repositories, actor: Actor): Promise<FindOptionsWhere<Pool>> {
  if (actor.dataScope === null && actor.partyType === 'operator') return { ncb: Not(IsNull()) };
  if (actor.dataScope === null && actor.partyType === 'ncb') return { ncb: actor.party };
  return { counterparty: Any(await ownersOfReadablePools(db, actor)) };
}
