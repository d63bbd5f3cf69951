import { findRows, type Where } from '../bulk';
import { RowRepository } from '../repository';
import { Position } from './position';

const OF_MOVES = `
  SELECT position.* FROM unnest($1::text[], $2::text[]) AS moved (account_id, isin_id),
    LATERAL (SELECT * FROM position WHERE account = account_id AND isin = isin_id OFFSET 0) AS position`;

export class PositionRepository extends RowRepository<Position> {
  largestFirst(where: Where<Position>): Promise<Position[]> {
    return findRows(this.manager, Position, where, 'ORDER BY available DESC, external_account');
  }

  /** Each as its ISIN and the nominal that is valued, by pool. Much lighter than the entities. */
  async valuedNominals(pools: string[]): Promise<Map<string, [isin: string, nominal: string][]>> {
    const rows = await this.query<{ pool: string; held: [string, string][] }[]>(
      `SELECT pool, json_agg(ARRAY[isin, (available + reserved)::text]) AS held FROM position
       WHERE pool = ANY($1) AND available + reserved > 0 GROUP BY pool`,
      [pools],
    );
    return new Map(rows.map(({ pool, held }) => [pool, held]));
  }

  /** On whichever external accounts. */
  ofAccountsAndIsins(pairs: Pick<Position, 'account' | 'isin'>[]): Promise<Position[]> {
    return this.select(OF_MOVES, [pairs.map(({ account }) => account), pairs.map(({ isin }) => isin)]);
  }

  /** The assets with an ex-coupon period that the pool holds, or has held. */
  isinsWithExCouponPeriod(pool: string): Promise<string[]> {
    return this.column(
      `SELECT DISTINCT isin FROM position JOIN asset_terms USING (isin)
     WHERE pool = $1 AND ex_coupon_business_days > 0 ORDER BY isin`,
      [pool],
    );
  }
}
