import { Queries } from '../repository';

export const CUSTODY_ORDERS = ['externalAccount', 'isin', 'quantity'] as const;

const ORDERS = { externalAccount: '"externalAccount"', isin: 'isin', quantity: 'quantity::numeric' };

interface Holding {
  externalAccount: string;
  ncb: string;
  custodian: string | null;
  isin: string;
  quantity: string;
}

interface PageWanted {
  by: (typeof CUSTODY_ORDERS)[number];
  isDescending: boolean;
  take: number;
  skip: number;
}

export class CustodyQueries extends Queries {
  /** Settled holdings on the external accounts that these NCBs own or keep, whose ISIN or account is like `pattern`. */
  async heldFor(
    ncbs: string[],
    pattern: string,
    { by, isDescending, take, skip }: PageWanted,
  ): Promise<{ total: number; items: Holding[] }> {
    const [page] = await this.query<[{ total: number; items: Holding[] }]>(
      `WITH holding AS (
         SELECT e.id AS "externalAccount", e.ncb, e.custodian, p.isin,
           trim_scale(sum(p.available + p.reserved + p.leaving))::text AS quantity
         FROM external_account e JOIN position p ON p.external_account = e.id
         WHERE (e.ncb = ANY($1) OR e.custodian = ANY($1)) AND p.available + p.reserved + p.leaving > 0
           AND (p.isin ILIKE $4 OR e.id ILIKE $4)
         GROUP BY e.id, p.isin
       )
       SELECT (SELECT count(*) FROM holding) AS total, coalesce(json_agg(page), '[]') AS items
       FROM (SELECT * FROM holding ORDER BY ${ORDERS[by]} ${isDescending ? 'DESC' : ''}, "externalAccount", isin LIMIT $2 OFFSET $3) page`,
      [ncbs, take, skip, pattern],
    );
    return page;
  }
}
