import { Any } from 'typeorm';
import { isInScope } from '../../domain/access/scope';
import { groupBy } from '../../domain/collections';
import { CLOSE_LINKS } from '../../messages/reference-data/parties';
import { refuseIfAny } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { feedOf, type FeedReader, valuesOf } from './loader';

/** Replaces the links of the counterparties that the file names. */
export const readCloseLinks: FeedReader = (file, options) => {
  const table = readTable(file, CLOSE_LINKS, options);
  return feedOf(table, async (tx, actor) => {
    const byCounterparty = groupBy(valuesOf(table), (link) => link.counterparty);
    const named = Any([...byCounterparty.keys()]);
    const parties = await tx.db.parties.findBy({ bic: named, type: 'counterparty' });
    const own = new Set(parties.filter((party) => isInScope(actor, party)).map(({ bic }) => bic));
    const cause = `is not a counterparty that user ${actor.user} may manage`;
    const foreign = table.rows.filter(({ values }) => !own.has(values.counterparty));
    refuseIfAny(
      foreign.map(({ row, values }) => ({ row, column: 'counterparty', value: values.counterparty, cause })),
    );

    await tx.db.closeLinks.delete({ counterparty: named });
    await tx.db.closeLinks.write(
      valuesOf(table)
        .filter((link) => link.riadCode ?? link.name)
        .map((link) => ({ ...link, doubtful: link.doubtful ?? false })),
    );
    for (const [party, links] of byCounterparty) {
      tx.record({ party, action: 'close-links.set', subject: party, details: { links } });
    }
  });
};
