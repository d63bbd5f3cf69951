import { type Contract, type Loan, PledgedElsewhere } from '../../domain/claims/twins';
import { unique } from '../../domain/collections';
import { Repositories } from '../../entities/repositories';

const IS_PLEDGED = "status IN ('mobilised', 'leaving', 'realised')";
const NUMBER = "plain_key(particulars ->> 'contractNumber')";

// Each branch has a partial index. Echoes are kept apart, because thousands of banks may share one.
// Their condition is no plain equality, which the planner would rewrite until it no longer matched its index.
const BY_CONTRACT = `
  SELECT claim.id, reference, particulars, json_build_object('id', debtor, 'name', name, 'riadCode', riad_code) AS debtor
  FROM (
    SELECT found.* FROM unnest($2::text[]) AS wanted (key), LATERAL (
      SELECT * FROM claim WHERE ${IS_PLEDGED} AND ${NUMBER} = key AND ${NUMBER} <> plain_key(reference)
      UNION ALL SELECT * FROM claim WHERE ${IS_PLEDGED} AND plain_key(particulars ->> 'contractId') = key OFFSET 0
    ) AS found
    UNION ALL SELECT found.* FROM unnest($3::text[]) AS wanted (key), LATERAL (
      SELECT * FROM claim WHERE ${IS_PLEDGED} AND ${NUMBER} = key AND (${NUMBER} <> plain_key(reference)) IS FALSE OFFSET 0
    ) AS found
  ) AS claim, LATERAL (SELECT * FROM obligor WHERE id = debtor AND counterparty = claim.counterparty LIMIT 1) AS obligor
  WHERE claim.counterparty <> $1`;

/**
 * A step holds only its own counterparty's pools, so two banks could each miss the other's pledge. This makes
 * them take turns until the commit. Steps that have only echoes cannot make twins of each other, and run side by side.
 */
export async function takeTurnWithOtherBanks(db: Repositories, isAlone: boolean): Promise<void> {
  await db.query(`SELECT pg_advisory_xact_lock${isAlone ? '' : '_shared'}(hashtext('pledged-once'))`);
}

export async function findPledgedElsewhere(
  db: Repositories,
  counterparty: string,
  contracts: Contract[],
): Promise<PledgedElsewhere> {
  const keysOf = (some: Contract[]): string[] => unique(some.map(({ key }) => key));
  const stated = contracts.filter(({ isEcho }) => !isEcho);
  return new PledgedElsewhere(
    await db.query<(Loan & { id: string })[]>(BY_CONTRACT, [counterparty, keysOf(contracts), keysOf(stated)]),
  );
}
