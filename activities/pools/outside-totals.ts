import { Any, IsNull } from 'typeorm';
import { isInScope } from '../../domain/access/scope';
import { indexBy } from '../../domain/collections';
import { formatEuro, ZERO } from '../../domain/money';
import { ExternalCollateral } from '../../entities';
import { EMERGENCY_LIQUIDITY, EXTERNAL_COLLATERAL } from '../../messages/pools/outside-totals';
import { refuseIfAny } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { changePools } from '../ledger/change-pools';
import { feedOf, type FeedReader, valuesOf } from '../reference-data/loader';

/** Each row replaces the last total of its pool and type. A lower one is booked whatever the cover. */
export const readExternalCollateral: FeedReader = (file, options) => {
  const table = readTable(file, EXTERNAL_COLLATERAL, options);
  return feedOf(table, async (tx, actor, feed) => {
    const totals = valuesOf(table).map((row) => ({
      ...row,
      type: row.type.toLowerCase(),
      reportedAt: tx.time.now,
    }));
    const pools = (await tx.db.pools.findBy({ id: Any(totals.map(({ pool }) => pool)), closedOn: IsNull() }))
      .filter(({ counterparty, ncb }) => isInScope(actor, { bic: counterparty, ncb }))
      .map(({ id }) => id);
    refuseIfAny(
      table.rows
        .filter(({ values }) => !pools.includes(values.pool))
        .map(({ row, values }) => ({
          row,
          column: 'pool',
          value: values.pool,
          cause: 'is not a pool of your counterparties',
        })),
    );

    await changePools(tx, { key: `feed/${feed}`, pools }, async (ledger) => {
      const keyOf = ({ pool, type }: ExternalCollateral): string => `${pool}\n${type}`;
      const earlier = indexBy(await tx.db.externalCollateral.findBy({ pool: Any(pools) }), keyOf);
      for (const total of totals) {
        const { pool, type, amount } = total;
        ledger.changeTotal({
          pool,
          book: 'external',
          by: amount.minus(earlier.get(keyOf(total))?.amount ?? ZERO),
        });
        const details = { type, amount: formatEuro(amount) };
        tx.record({
          party: ledger.pool(pool).counterparty,
          action: 'external-collateral.set',
          subject: pool,
          details,
        });
      }
      await tx.db.externalCollateral.write(totals, 'update');
    });
  });
};

export const readEmergencyLiquidity: FeedReader = (file, options) => {
  const table = readTable(file, EMERGENCY_LIQUIDITY, options);
  return feedOf(table, async (tx, actor) => {
    const totals = valuesOf(table).map((row) => ({ ...row, reportedAt: tx.time.now }));
    const parties = await tx.db.parties.findBy({
      bic: Any(totals.map(({ counterparty }) => counterparty)),
      type: 'counterparty',
      closedOn: IsNull(),
    });
    const own = new Set(parties.filter((party) => isInScope(actor, party)).map(({ bic }) => bic));
    refuseIfAny(
      table.rows
        .filter(({ values }) => !own.has(values.counterparty))
        .map(({ row, values }) => ({
          row,
          column: 'counterparty',
          value: values.counterparty,
          cause: 'is not a counterparty of yours',
        })),
    );
    await tx.db.emergencyLiquidity.write(totals, 'update');
    for (const { counterparty, credit, collateral } of totals) {
      const details = { credit: formatEuro(credit), collateral: formatEuro(collateral) };
      tx.record({ party: counterparty, action: 'emergency-liquidity.set', subject: counterparty, details });
    }
  });
};
