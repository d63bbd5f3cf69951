import { findRows } from '../bulk';
import { RowRepository } from '../repository';
import { Pool } from './pool';

export class PoolRepository extends RowRepository<Pool> {
  /** In sorted order, so that two steps can never wait for each other. */
  lockInOrder(ids: string[]): Promise<Pool[]> {
    return findRows(this.manager, Pool, { id: ids }, 'ORDER BY id FOR NO KEY UPDATE');
  }

  /** The shortest first. */
  shortAmong(owners: string[], most: number): Promise<Pool[]> {
    return this.select(
      'SELECT * FROM pool WHERE counterparty = ANY($1) AND free < 0 ORDER BY free, id LIMIT $2',
      [owners, most],
    );
  }

  idsAfter(after: string, most: number, until?: string): Promise<string[]> {
    return this.column(
      'SELECT id FROM pool WHERE id > $1 AND ($3::text IS NULL OR id <= $3) ORDER BY id LIMIT $2',
      [after, most, until],
    );
  }

  /** The last ids of all ranges but the last: at most `most` ranges, each of whole pages. */
  endsOfRanges(poolsAPage: number, most: number): Promise<string[]> {
    return this.column(
      `SELECT id FROM (SELECT id, row_number() OVER (ORDER BY id) AS place, count(*) OVER () AS total FROM pool) AS numbered
       WHERE place < total AND place % ($1::integer * ceil(total::numeric / $1::integer / $2::integer)) = 0 ORDER BY id`,
      [poolsAPage, most],
    );
  }

  /** Each item counts in the first bucket whose number of months reaches its maturity. */
  maturities(
    pool: string,
    months: Record<string, number>,
  ): Promise<Record<'bucket' | 'collateral' | 'credit', string>[]> {
    return this.query(
      `WITH bucket AS (
         SELECT name, months, business_date + months * interval '1 month' AS until
         FROM unnest($2::text[], $3::integer[]) AS given (name, months), installation
       ), maturing AS (
         SELECT (SELECT min(months) FROM bucket WHERE maturity_date <= until) AS months, value, is_credit FROM (
           SELECT maturity_date, value, false AS is_credit FROM position JOIN asset USING (isin) WHERE pool = $1
           UNION ALL SELECT maturity_date, sum(value), false FROM claim WHERE pool = $1 AND status = 'mobilised' GROUP BY 1
           UNION ALL SELECT maturity_date, value, type <> 'fixed-term-deposit' FROM operation WHERE pool = $1 AND status = 'outstanding'
           UNION ALL SELECT arisen_on, outstanding, true FROM debt
           WHERE pool = $1 AND status = 'open' AND outstanding > 0 AND kind NOT IN ('repayment', 'margin')
         ) AS item
       )
       SELECT name AS bucket, round(coalesce(sum(value) FILTER (WHERE NOT is_credit), 0), 2) AS collateral,
         round(coalesce(sum(value) FILTER (WHERE is_credit), 0), 2) AS credit
       FROM bucket LEFT JOIN maturing USING (months) GROUP BY name, months ORDER BY months`,
      [pool, Object.keys(months), Object.values(months)],
    );
  }
}
