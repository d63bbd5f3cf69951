import type { EntityManager } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';

/** The assets with an ex-coupon period that the pool holds, or has held. */
export async function isinsWithExCouponPeriod(manager: EntityManager, pool: string): Promise<string[]> {
  const rows = await manager.query<{ isin: string }[]>(
    `SELECT DISTINCT isin FROM position JOIN asset_terms USING (isin)
     WHERE pool = $1 AND ex_coupon_business_days > 0 ORDER BY isin`,
    [pool],
  );
  return rows.map(({ isin }) => isin);
}

/** What had settled in the pool by the end of each record date, as an entitlement counts it. In the order given. */
export async function heldOnRecordDates(
  manager: EntityManager,
  pool: string,
  records: { isin: string; recordDate: IsoDate }[],
): Promise<Decimal[]> {
  if (records.length === 0) return [];
  const rows = await manager.query<{ quantity: string }[]>(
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
