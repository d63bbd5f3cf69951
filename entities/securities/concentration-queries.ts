import type { Decimal } from '../../domain/money';
import { CONCENTRATION } from '../../domain/pools/concentration';
import { Queries } from '../repository';

/** An issuer's group is that of the counterparty or the head office with its RIAD code, or else its name. */
const UNSECURED_BANK_BONDS = `
  SELECT isin, coalesce(party.group_manager, party.bic, head_riad_code, issuer_riad, upper(issuer_name)) AS issuer_group
  FROM asset LEFT JOIN asset_terms USING (isin)
    LEFT JOIN party ON party.riad_code = issuer_riad LEFT JOIN institution ON institution.riad_code = issuer_riad
  WHERE asset.category = 'IV' AND asset.issuer_group = 'IG4'`;

const limitOf = (collateral: string): string =>
  `greatest(${CONCENTRATION.harmlessEuro}, (${collateral}) * ${CONCENTRATION.mostPercent} / 100)`;

export class ConcentrationQueries extends Queries {
  /** Whether `value` more of this asset would put its banking group above the limit. */
  wouldBreach(pool: string, isin: string, value: Decimal): Promise<boolean> {
    return this.hasRows(
      `SELECT FROM (${UNSECURED_BANK_BONDS}) AS added, pool WHERE added.isin = $2 AND pool.id = $1 AND $3::numeric + (
         SELECT coalesce(sum(value), 0) FROM position JOIN (${UNSECURED_BANK_BONDS}) AS held USING (isin)
         WHERE position.pool = $1 AND held.issuer_group = added.issuer_group
       ) > ${limitOf('collateral + $3')}`,
      [pool, isin, value.toFixed()],
    );
  }

  /** The banking group of each of these that is an unsecured bank bond. */
  async groupsOf(isins: string[]): Promise<Map<string, string>> {
    const rows = await this.query<{ isin: string; issuer_group: string }[]>(
      `${UNSECURED_BANK_BONDS} AND isin = ANY($1)`,
      [isins],
    );
    return new Map(rows.map(({ isin, issuer_group: group }) => [isin, group]));
  }

  breaches(): Promise<Record<'pool' | 'counterparty' | 'group' | 'value', string>[]> {
    return this.query(
      `SELECT pool.id AS pool, pool.counterparty, issuer_group AS "group", round(sum(value), 2) AS value
       FROM position JOIN pool ON pool.id = position.pool JOIN (${UNSECURED_BANK_BONDS}) AS bond USING (isin)
       GROUP BY pool.id, issuer_group HAVING sum(value) > ${limitOf('collateral')}`,
    );
  }
}
