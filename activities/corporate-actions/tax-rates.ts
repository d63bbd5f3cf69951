import { isInScope } from '../../domain/access/scope';
import { indexBy, required } from '../../domain/collections';
import { TaxRate } from '../../entities/corporate-actions/tax-rate';
import { TAX_RATES } from '../../messages/corporate-actions/tax-rates';
import { refuseIfAny } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { wakeEventsInDoubt } from '../custody/events';
import { feedOf, type FeedReader, valuesOf } from '../reference-data/loader';
export const readTaxRates: FeedReader = (file, options) => {
  const table = readTable(file, TAX_RATES, options);
  return feedOf(table, async (tx, actor) => {
    const { db } = tx;
    const rates = valuesOf(table);
    const owners = await db.accounts.ownersOf(
      rates.map(({ account }) => account),
      'securities',
    );
    const own = indexBy(
      owners.filter((owner) => isInScope(actor, owner)),
      ({ account }) => account,
    );
    refuseIfAny(
      table.rows
        .filter(({ values }) => !own.has(values.account))
        .map(({ row, values }) => ({
          row,
          column: 'account',
          value: values.account,
          cause: 'is not a securities account of your counterparties',
        })),
    );
    for (const { account, country, percent } of rates) {
      if (percent === null) await db.taxRates.delete({ account, country });
      else tx.write(TaxRate, [{ account, country, percent }], 'update');
      const party = required(own.get(account), 'The owner').bic;
      tx.record({ party, action: 'tax-rate.set', subject: account, details: { country, percent } });
    }
    await wakeEventsInDoubt(tx);
  });
};
