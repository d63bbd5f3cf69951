import { Any, In } from 'typeorm';
import { type AdditionalCell, coversClaim } from '../../domain/claims/additional';
import { INTEREST_TYPES } from '../../domain/claims/claim';
import { groupBy, unique } from '../../domain/collections';
import { CLAIM_RULES, refusal, type Refusal } from '../../domain/rules';
import { ClaimPolicy } from '../../entities/claims/policy';
import { ADDITIONAL_HAIRCUTS } from '../../messages/claims/additional-haircuts';
import { type Problem, refuseFile, refuseIfAny } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { Transaction } from '../ledger/transaction';
import { feedOf, type FeedReader, startRevaluation, valuesOf } from '../reference-data/loader';
// What an NCB admits beyond the Eurosystem's rules: additional credit claims, and claims in contingency pools.

/** Each probability that the schedule names must give exactly one haircut to every claim. */
function* gapsAndOverlaps(cells: AdditionalCell[]): Iterable<Problem> {
  for (const [upTo, own] of groupBy(cells, ({ upToPercent }) => upToPercent.toFixed()))
    for (const type of INTEREST_TYPES)
      for (const years of unique([0, ...own.flatMap((cell) => [cell.yearsFrom, cell.yearsTo ?? 0])])) {
        const count = own.filter((cell) => coversClaim(cell, type, years)).length;
        if (count !== 1)
          yield { cause: `There are ${count} rows for up to ${upTo}%, ${type} interest and ${years} years` };
      }
}

/** Replaces the schedule of the user's NCB. */
export const readAdditionalHaircuts: FeedReader = (file, options) => {
  const table = readTable(file, ADDITIONAL_HAIRCUTS, options);
  const cells = valuesOf(table);
  refuseIfAny([...gapsAndOverlaps(cells)]);
  return feedOf(table, async (tx, { party: ncb, dataScope }) => {
    if (dataScope)
      refuseFile(
        "The schedule is for all of the NCB's counterparties, and the user's data scope is narrower",
      );
    await tx.db.additionalHaircuts.delete({ ncb });
    await tx.db.additionalHaircuts.write(cells.map((cell) => ({ ...cell, ncb })));
  });
};

/** Returns the revaluation that follows, or why it cannot be set. */
export async function setClaimPolicy(tx: Transaction, policy: ClaimPolicy): Promise<string | Refusal> {
  const { ncb, inContingencyPools } = policy;
  // Locked, so that no claim comes in behind the check.
  const pools = (await tx.db.pools.listWhere({ ncb, usage: 'contingency' })).map(({ id }) => id);
  await tx.db.pools.lockInOrder(pools);
  const kept = inContingencyPools
    ? null
    : await tx.db.claims.findOneBy({ pool: Any(pools), status: In(['mobilised', 'leaving']) });
  if (kept)
    return refusal(
      CLAIM_RULES.admitted,
      `Pool ${kept.pool ?? ''} still holds credit claims. They have to leave first`,
    );
  await tx.db.claimPolicies.write([policy], 'update');
  tx.record({
    party: ncb,
    action: 'claim-policy.set',
    subject: ncb,
    details: { additionalUpToPercent: policy.additionalUpToPercent, inContingencyPools },
  });
  return startRevaluation(tx, 'claim-policy');
}
