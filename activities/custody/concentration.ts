import { Decimal, withSeparators } from '../../domain/money';
import { raiseOnly } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';

const MOST_PERCENT = 2.5;
const HARMLESS_EURO = 50_000_000;

/** An issuer's group is that of the counterparty or the head office with its RIAD code, or else its name. */
const UNSECURED_BANK_BONDS = `
  SELECT isin, coalesce(party.group_manager, party.bic, head_riad_code, issuer_riad, upper(issuer_name)) AS issuer_group
  FROM asset LEFT JOIN asset_terms USING (isin)
    LEFT JOIN party ON party.riad_code = issuer_riad LEFT JOIN institution ON institution.riad_code = issuer_riad
  WHERE asset.category = 'IV' AND asset.issuer_group = 'IG4'`;

const limitOf = (collateral: string): string =>
  `greatest(${HARMLESS_EURO}, (${collateral}) * ${MOST_PERCENT} / 100)`;

/** Whether `value` more of this asset would put its banking group above the limit. */
export async function wouldConcentrate(
  { db }: Transaction,
  pool: string,
  isin: string,
  value: Decimal,
): Promise<boolean> {
  const breaches = await db.query<unknown[]>(
    `SELECT FROM (${UNSECURED_BANK_BONDS}) AS added, pool WHERE added.isin = $2 AND pool.id = $1 AND $3::numeric + (
       SELECT coalesce(sum(value), 0) FROM position JOIN (${UNSECURED_BANK_BONDS}) AS held USING (isin)
       WHERE position.pool = $1 AND held.issuer_group = added.issuer_group
     ) > ${limitOf('collateral + $3')}`,
    [pool, isin, value.toFixed()],
  );
  return breaches.length > 0;
}

/** The NCB has a task for as long as the unsecured bonds of one banking group are too large in a pool. */
export async function alertConcentrations(tx: Transaction): Promise<void> {
  const breaches = await tx.db.query<Record<'pool' | 'counterparty' | 'issuer_group' | 'value', string>[]>(
    `SELECT pool.id AS pool, pool.counterparty, issuer_group, round(sum(value), 2) AS value
     FROM position JOIN pool ON pool.id = position.pool JOIN (${UNSECURED_BANK_BONDS}) AS bond USING (isin)
     GROUP BY pool.id, issuer_group HAVING sum(value) > ${limitOf('collateral')}`,
  );
  const tasks = breaches.map(({ pool, counterparty, issuer_group: group, value }) => ({
    counterparty,
    key: `${pool}/${group}`,
    subject: pool,
    text: `Unsecured bonds of ${group} are worth ${withSeparators(value)}, more than ${MOST_PERCENT}% of the pool`,
    amount: new Decimal(value),
  }));
  await raiseOnly(tx, 'concentration', tasks);
}
