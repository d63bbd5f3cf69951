import { Any } from 'typeorm';
import { groupBy, indexBy } from '../../domain/collections';
import { Repositories } from '../../entities/repositories';
import type { BadLine, ReceivedReport, ReportedDeal } from '../../messages/triparty/report';

export type PlacedDeal = ReportedDeal & { pool: string };

/** Finds each line's pool. A deal stays in the pool that it was opened in, and can be wound down after the agreement has ended. */
export async function placeLines(
  db: Repositories,
  agent: string,
  { deals: given, unreadable }: ReceivedReport,
): Promise<{ placed: PlacedDeal[]; bad: BadLine[] }> {
  // An agent may go on using the names of a counterparty that has been absorbed.
  const successors = await db.parties.successorsOf(given.map(({ counterparty }) => counterparty));
  const deals = given.map((line) => ({
    ...line,
    counterparty: successors.get(line.counterparty) ?? line.counterparty,
  }));
  const byReference = groupBy([...deals, ...unreadable], ({ reference }) => reference);
  const stored = await db.tripartyDeals.findBy({ agent, reference: Any([...byReference.keys()]) });
  const known = indexBy(stored, ({ reference }) => reference);
  const pools = await db.pools.findBy({
    counterparty: Any(deals.map(({ counterparty }) => counterparty)),
  });
  const poolsOf = groupBy(pools, ({ counterparty }) => counterparty);
  const agreed = new Set((await db.tripartyAgreements.findBy({ agent })).map(({ pool }) => pool));

  const place = (line: ReportedDeal): PlacedDeal | BadLine => {
    const { reference, counterparty } = line;
    const refused = (cause: string): BadLine => ({ ...line, cause });
    if (byReference.get(reference)?.length !== 1) return refused('the report has it twice');
    const own = poolsOf.get(counterparty);
    if (!own) return refused(`${agent} has no agreement with ${counterparty}, which has no pool`);
    const deal = known.get(reference);
    const id = deal?.pool ?? own.find((each) => each.id === line.pool)?.mergedInto ?? line.pool;
    const pool = own.find((each) => (id === null ? each.feedsCreditLine : each.id === id));
    if (pool?.closedOn) return refused(`pool ${pool.id} is closed`);
    if (pool && (deal ?? agreed.has(pool.id))) return { ...line, pool: pool.id };
    return refused(
      deal
        ? `it is not a transaction of ${counterparty}`
        : `${agent} has no agreement for that pool of ${counterparty}`,
    );
  };
  const lines = deals.map(place);
  return {
    placed: lines.flatMap((line) => ('cause' in line ? [] : line)),
    bad: [...unreadable, ...lines.flatMap((line) => ('cause' in line ? line : []))],
  };
}
