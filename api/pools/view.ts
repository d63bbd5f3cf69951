import { Any } from 'typeorm';
import { z } from 'zod';
import { findPool } from '../../activities/access/scope';
import { BLOCKABLE_AREAS } from '../../domain/access/parties';
import { indexBy, required } from '../../domain/collections';
import { formatEuro } from '../../domain/money';
import { expectedLine } from '../../domain/pools/credit-line';
import { POOL_USAGES } from '../../domain/pools/usage';
import type { Pool } from '../../entities';
import { Repositories } from '../../entities/repositories';
import { notFound, Problem } from '../problem';
import type { Call } from '../route';
import { decimalText, euroOrNull, euroText } from '../schemas';

export const poolSchema = z.object({
  id: z.string(),
  counterparty: z.string(),
  usage: z.enum(POOL_USAGES),
  feedsCreditLine: z.boolean(),
  closedOn: z.string().nullable(),
  mergedInto: z.string().nullable(),
  collateral: euroText,
  collateralByKind: z.object({
    securities: euroText,
    creditClaims: euroText,
    triparty: euroText,
    external: euroText,
    deposits: euroText,
    cash: euroText,
    cashInterest: euroText,
  }),
  usable: euroText,
  credit: euroText.describe(
    'Operations and marginal lending with their interest, and the debts that use cover',
  ),
  isBeingRealised: z.boolean(),
  creditFreezing: euroText,
  committed: euroText.describe('The cover held for payments that CLM has yet to answer'),
  free: euroText,
  marginCall: euroText,
  creditLine: z.object({ suggested: euroText, expected: euroText, real: euroText }),
  limits: z.object({
    relativeLimitPercent: decimalText,
    absoluteLimit: euroText.nullable(),
    counterpartyMaximumLine: euroText.nullable(),
    ncbMaximumLine: euroText.nullable(),
  }),
});
export type PoolView = z.output<typeof poolSchema>;

export function viewPool(pool: Pool): PoolView {
  const { id, counterparty, usage, feedsCreditLine } = pool;
  const figures = pool.figures();
  return {
    id,
    counterparty,
    usage,
    feedsCreditLine,
    closedOn: pool.closedOn,
    mergedInto: pool.mergedInto,
    collateral: formatEuro(figures.collateral),
    collateralByKind: {
      securities: formatEuro(pool.securities),
      creditClaims: formatEuro(pool.creditClaims),
      triparty: formatEuro(pool.triparty),
      external: formatEuro(pool.external),
      deposits: formatEuro(pool.deposits),
      cash: formatEuro(pool.cash),
      cashInterest: formatEuro(pool.cashInterest),
    },
    usable: formatEuro(figures.usable),
    credit: formatEuro(figures.credit),
    isBeingRealised: pool.realisation === 'open',
    creditFreezing: formatEuro(figures.frozen),
    committed: formatEuro(figures.committed),
    free: formatEuro(figures.free),
    marginCall: formatEuro(figures.marginCall),
    creditLine: {
      suggested: formatEuro(pool.suggestedLine),
      expected: formatEuro(expectedLine(pool)),
      real: formatEuro(pool.realLine),
    },
    limits: {
      relativeLimitPercent: pool.relativeLimitPercent.toFixed(),
      absoluteLimit: euroOrNull(pool.absoluteLimit),
      counterpartyMaximumLine: euroOrNull(pool.counterpartyMaximumLine),
      ncbMaximumLine: euroOrNull(pool.ncbMaximumLine),
    },
  };
}

/** The pool that the path names, if it is in the user's scope. */
export async function poolInPath(
  { db, actor, params }: Call<{ id: string }>,
  to: 'read' | 'change' = 'read',
): Promise<Pool> {
  const pool = (await findPool(db, actor, params.id, to)) ?? notFound(`pool ${params.id}`);
  if (to === 'change' && pool.closedOn !== null) throw new Problem(409, `Pool ${pool.id} is closed`);
  return pool;
}

export const namedPoolSchema = poolSchema.extend({
  counterpartyName: z.string(),
  blockedAreas: z.array(z.enum(BLOCKABLE_AREAS)),
});
export type NamedPoolView = z.output<typeof namedPoolSchema>;

export async function viewWithOwners(db: Repositories, pools: Pool[]): Promise<NamedPoolView[]> {
  const owners = indexBy(
    await db.parties.findBy({ bic: Any(pools.map((pool) => pool.counterparty)) }),
    ({ bic }) => bic,
  );
  return pools.map((pool) => {
    const { name, blockedAreas } = required(owners.get(pool.counterparty), 'The owner of a pool');
    return { ...viewPool(pool), counterpartyName: name, blockedAreas };
  });
}
