import { type Actor, isInScope } from '../../domain/access/scope';
import { Party, Pool } from '../../entities';
import { Repositories } from '../../entities/repositories';

type Near = Pick<Party, 'bic' | 'ncb' | 'groupManager'>;

/** As one value, because an NCB has a thousand of them. */
async function partiesNear(db: Repositories, { party, partyType }: Actor): Promise<Near[]> {
  const where = partyType === 'operator' ? '$1::text IS NOT NULL' : '$1 IN (bic, ncb, group_manager)';
  const [{ near }] = await db.query<[{ near: [string, string | null, string | null][] }]>(
    `SELECT json_agg(ARRAY[bic, ncb, group_manager]) AS near FROM party WHERE ${where}`,
    [party],
  );
  return near.map(([bic, ncb, groupManager]) => ({ bic, ncb, groupManager }));
}

/** The BICs of the parties whose data the user touches. */
export async function partiesInScope(db: Repositories, actor: Actor): Promise<string[]> {
  return (await partiesNear(db, actor)).filter((party) => isInScope(actor, party)).map(({ bic }) => bic);
}

/** A banking group's manager may read its members' pools, and do nothing else for them. */
function mayReadPoolsOf(actor: Actor, party: Near): boolean {
  const isMember = party.groupManager === actor.party && (actor.dataScope?.includes(party.bic) ?? true);
  return isMember || isInScope(actor, party);
}

export async function ownersOfReadablePools(db: Repositories, actor: Actor): Promise<string[]> {
  return (await partiesNear(db, actor)).filter((party) => mayReadPoolsOf(actor, party)).map(({ bic }) => bic);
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
