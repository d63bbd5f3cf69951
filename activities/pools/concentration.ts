import { withSeparators } from '../../domain/money';
import type { Transaction } from '../transaction';

const MOST_PERCENT = 2.5;
const HARMLESS_EURO = 50_000_000;

interface Breach {
  pool: string;
  counterparty: string;
  issuer_group: string;
  value: string;
}

/**
 * Alerts the NCB once when the unsecured bonds of one banking group have grown too large in a pool. An
 * issuer's group is that of the counterparty or the head office with its RIAD code, or else its name.
 */
export async function alertConcentrations(tx: Transaction): Promise<void> {
  const breaches = await tx.manager.query<Breach[]>(
    `WITH breach AS (
       SELECT pool.id AS pool, pool.counterparty, round(sum(position.value), 2) AS value,
         coalesce(party.group_manager, party.bic, head_riad_code, issuer_riad, upper(issuer_name)) AS issuer_group
       FROM position JOIN pool ON pool.id = position.pool JOIN asset USING (isin) LEFT JOIN asset_terms USING (isin)
         LEFT JOIN party ON party.riad_code = issuer_riad LEFT JOIN institution ON institution.riad_code = issuer_riad
       WHERE asset.category = 'IV' AND asset.issuer_group = 'IG4'
       GROUP BY pool.id, 4
       HAVING sum(position.value) > greatest($1::numeric, (securities + deposits + cash + cash_interest) * $2 / 100)
     ), ended AS (
       DELETE FROM concentration WHERE (pool, issuer_group) NOT IN (SELECT pool, issuer_group FROM breach)
     ), begun AS (
       INSERT INTO concentration SELECT pool, issuer_group FROM breach ON CONFLICT DO NOTHING RETURNING *
     )
     SELECT * FROM breach JOIN begun USING (pool, issuer_group)`,
    [HARMLESS_EURO, MOST_PERCENT],
  );
  for (const { pool, counterparty, issuer_group: group, value } of breaches) {
    const text = `Unsecured bonds of ${group} are worth ${withSeparators(value)}, more than ${MOST_PERCENT}% of the pool`;
    tx.alert({ counterparty, kind: 'concentration', subject: pool, text });
  }
}
