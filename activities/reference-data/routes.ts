import { isInScope } from '../../domain/access/scope';
import { indexBy } from '../../domain/collections';
import { ExternalAccount, Party, Route } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { ROUTES } from '../../messages/reference-data/parties';
import { refuseIfAny } from '../../messages/tables/problems';
import { readTable, type ValuesOf } from '../../messages/tables/table';
import { feedOf, valuesOf, type FeedReader } from './loader';

export const readRoutes: FeedReader = (file, options) => {
  const table = readTable(file, ROUTES, options);
  return feedOf(table, async (tx, actor) => {
    const ncbs = new Set((await tx.manager.findBy(Party, { type: 'ncb' })).map(({ bic }) => bic));
    const accounts = indexBy(await tx.manager.find(ExternalAccount), ({ id }) => id);

    const existing = options.onlyNew ? await tx.manager.find(Route) : [];

    function* problemsOf({
      ncb,
      issuerCsd,
      counterpartyCsd,
      channel,
      custodian,
      externalAccount: id,
    }: ValuesOf<typeof ROUTES.columns>): Iterable<string> {
      if (!ncbs.has(ncb) || !isInScope(actor, { bic: ncb, ncb: null })) {
        yield `${ncb} is not an NCB that user ${actor.user} may manage`;
      }
      if (
        existing.some(
          (old) => old.ncb === ncb && old.issuerCsd === issuerCsd && old.counterpartyCsd === counterpartyCsd,
        )
      )
        yield 'this route exists already';
      if ((channel === 'ccbm') !== (custodian !== null))
        yield 'a ccbm route has a custodian, and no other route has';
      if (custodian !== null && (!ncbs.has(custodian) || custodian === ncb))
        yield `${custodian} is not another NCB`;
      const account = accounts.get(id) ?? { id, ncb, custodian };
      if (account.ncb !== ncb || account.custodian !== custodian)
        yield `external account ${id} has another owner or custodian`;
      accounts.set(id, account);
    }
    refuseIfAny(
      table.rows.flatMap(({ row, values }) => [...problemsOf(values)].map((cause) => ({ row, cause }))),
    );

    const routes = valuesOf(table);
    await writeRows(tx.manager, ExternalAccount, [...accounts.values()], 'skip');
    await writeRows(tx.manager, Route, routes, 'update');
    for (const route of routes)
      tx.record({ party: route.ncb, action: 'route.set', subject: route.issuerCsd, details: route });
  });
};
