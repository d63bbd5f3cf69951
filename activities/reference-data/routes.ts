import { IsNull } from 'typeorm';
import { isInScope } from '../../domain/access/scope';
import { indexBy } from '../../domain/collections';
import { ROUTES } from '../../messages/reference-data/parties';
import { Fault, problemsIn, refuseIfAny } from '../../messages/tables/problems';
import { readTable, type ValuesOf } from '../../messages/tables/table';
import { feedOf, type FeedReader, valuesOf } from './loader';

export const readRoutes: FeedReader = (file, options) => {
  const table = readTable(file, ROUTES, options);
  return feedOf(table, async (tx, actor) => {
    const ncbs = new Set(
      (await tx.db.parties.findBy({ type: 'ncb', closedOn: IsNull() })).map(({ bic }) => bic),
    );
    const accounts = indexBy(await tx.db.externalAccounts.find(), ({ id }) => id);

    const existing = options.onlyNew ? await tx.db.routes.findBy({ closedOn: IsNull() }) : [];

    function* problemsOf({
      ncb,
      issuerCsd,
      counterpartyCsd,
      channel,
      custodian,
      externalAccount: id,
    }: ValuesOf<typeof ROUTES.columns>): Iterable<Fault> {
      if (!ncbs.has(ncb) || !isInScope(actor, { bic: ncb, ncb: null })) {
        yield ['ncb', `${ncb} is not an NCB that user ${actor.user} may manage`];
      }
      if (
        existing.some(
          (old) => old.ncb === ncb && old.issuerCsd === issuerCsd && old.counterpartyCsd === counterpartyCsd,
        )
      )
        yield ['counterparty_csd', 'this route exists already'];
      if ((channel === 'ccbm') !== (custodian !== null))
        yield ['custodian', 'a ccbm route has a custodian, and no other route has'];
      if (custodian !== null && (!ncbs.has(custodian) || custodian === ncb))
        yield ['custodian', `${custodian} is not another NCB`];
      const account = accounts.get(id) ?? { id, ncb, custodian };
      if (account.ncb !== ncb || account.custodian !== custodian)
        yield ['external_account', `external account ${id} has another owner or custodian`];
      accounts.set(id, account);
    }
    refuseIfAny(table.rows.flatMap(({ row, values }) => problemsIn(row, problemsOf(values))));

    const routes = valuesOf(table);
    await tx.db.externalAccounts.write([...accounts.values()], 'skip');
    await tx.db.routes.write(
      routes.map((route) => ({ ...route, closedOn: null })),
      'update',
    );
    for (const route of routes)
      tx.record({ party: route.ncb, action: 'route.set', subject: route.issuerCsd, details: route });
  });
};
