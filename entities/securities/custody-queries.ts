import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { Queries } from '../repository';
import type { Position } from './position';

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

/** The least that was held at the end of any date from $4 on. */
const LEAST_HELD = `
  SELECT min(held) AS least FROM (
    SELECT sum(sum(quantity)) OVER (ORDER BY day) AS held FROM (
      SELECT greatest(effective_date, $4) AS day, quantity FROM custody_movement
      WHERE account = $1 AND isin = $2 AND external_account = $3 UNION ALL SELECT $4, 0
    ) AS movement GROUP BY day
  ) AS running`;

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

  async leastHeldSince(
    { account, isin, externalAccount }: Pick<Position, 'account' | 'isin' | 'externalAccount'>,
    date: IsoDate,
  ): Promise<Decimal> {
    return new Decimal(await this.value<string>(LEAST_HELD, [account, isin, externalAccount, date]));
  }

  /** What had settled in the pool by the end of each record date, as an entitlement counts it. In the order given. */
  async heldOnRecordDates(
    pool: string,
    records: { isin: string; recordDate: IsoDate }[],
  ): Promise<Decimal[]> {
    if (records.length === 0) return [];
    const rows = await this.query<{ quantity: string }[]>(
      `SELECT greatest(0, (
       SELECT coalesce(sum(quantity), 0) FROM custody_movement
       WHERE pool = $1 AND isin = record.isin AND effective_date <= record.date
     ) - (
       SELECT coalesce(sum(quantity), 0) FROM owed_security
       WHERE pool = $1 AND isin = record.isin AND daterange(noted_on, ended_on) @> record.date
     )) AS quantity
     FROM unnest($2::text[], $3::date[]) WITH ORDINALITY AS record (isin, date, place) ORDER BY place`,
      [pool, records.map(({ isin }) => isin), records.map(({ recordDate }) => recordDate)],
    );
    return rows.map(({ quantity }) => new Decimal(quantity));
  }

  /** A holding has changed for a date that has ended. */
  async noteLateMovement(isin: string, effectiveDate: IsoDate): Promise<void> {
    await this.query('INSERT INTO late_movement VALUES ($1, $2)', [isin, effectiveDate]);
  }

  countLateMovements(isin: string, until: IsoDate): Promise<number> {
    return this.value(
      'SELECT count(*)::integer FROM late_movement WHERE isin = $1 AND effective_date <= $2',
      [isin, until],
    );
  }
}
