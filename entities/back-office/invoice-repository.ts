import type { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import { ACCOUNTS_AT_CSD } from '../securities/route-repository';
import type { Invoice } from './records';

/** What each external account and each agent keeps for each pool now. */
const KEPT = `
  SELECT pool, external_account AS keeper, sum(value) AS value FROM position WHERE value > 0 GROUP BY 1, 2
  UNION ALL SELECT pool, agent, sum(value) FROM triparty_deal WHERE value > 0 GROUP BY 1, 2`;

/** A line of triparty is that of the agent whose report or decrease has made it. */
const IS_BY_AGENT = `
  'triparty' IN (from_book, to_book) AND (
    starts_with(step, 'triparty_report/' || $1 || '/')
    OR starts_with(step, 'triparty_decrease/') AND split_part(step, '/', 2) IN (SELECT id FROM triparty_decrease WHERE agent = $1)
  )`;

/**
 * Of the CSD or agent $1. Holdings are the sum of each day's value, today's included, and transactions a count. A day that an
 * earlier release has closed has only a total, which counts for each keeper that the pool has ever used. The debit goes
 * through the main pool.
 */
const USAGE = `
  WITH keeper AS (SELECT $1::text AS keeper WHERE $5 UNION SELECT external_account FROM (${ACCOUNTS_AT_CSD}) AS own WHERE NOT $5),
  today AS MATERIALIZED (
    SELECT pool, sum(value) AS value FROM (${KEPT}) AS kept JOIN keeper USING (keeper), installation
    WHERE business_date BETWEEN $3 AND $4 GROUP BY pool
  )
  SELECT counterparty, (array_agg(id ORDER BY feeds_credit_line DESC, closed_on DESC, id))[1] AS pool,
    sum(holdings + coalesce(today.value, 0)) AS holdings, sum(transactions) AS transactions
  FROM pool LEFT JOIN today ON today.pool = pool.id, LATERAL (
    SELECT coalesce(sum(CASE
      WHEN kept_by IS NOT NULL THEN (SELECT sum((kept_by ->> keeper)::numeric) FROM keeper)
      WHEN $5 AND EXISTS (SELECT FROM triparty_deal deal WHERE deal.pool = pool.id AND agent = $1) THEN day.triparty
      WHEN EXISTS (SELECT FROM position JOIN keeper ON keeper = external_account WHERE position.pool = pool.id) THEN day.securities
    END), 0) AS holdings
    FROM pool_day day WHERE day.pool = pool.id AND business_date BETWEEN $3 AND $4
  ) AS held, LATERAL (
    SELECT count(*) AS transactions FROM journal_line
    WHERE journal_line.pool = pool.id AND business_date BETWEEN $3 AND $4 AND NOT starts_with(step, 'merger/')
      AND CASE WHEN $5 THEN ${IS_BY_AGENT} ELSE 'custody' IN (from_book, to_book) AND external_account IN (SELECT keeper FROM keeper) END
  ) AS moved
  WHERE ncb = $2 GROUP BY counterparty ORDER BY counterparty`;

export type Usage = Record<'counterparty' | 'pool' | 'holdings' | 'transactions', string>;

export class InvoiceRepository extends RowRepository<Invoice> {
  /** What each counterparty of an NCB has used of a CSD or an agent in a period. */
  usage(
    issuer: string,
    { invoicee, periodStart, periodEnd }: Record<'invoicee' | 'periodStart' | 'periodEnd', string>,
    isTriparty: boolean,
  ): Promise<Usage[]> {
    return this.query(USAGE, [issuer, invoicee, periodStart, periodEnd, isTriparty]);
  }

  async keepersByPool(): Promise<Map<string, Record<string, string>>> {
    const rows = await this.query<{ pool: string; kept: Record<string, string> }[]>(
      `SELECT pool, jsonb_object_agg(keeper, value::text) AS kept FROM (${KEPT}) AS kept GROUP BY pool`,
      [],
    );
    return new Map(rows.map(({ pool, kept }) => [pool, kept]));
  }

  /** False if it has come before. */
  noteReceived(issuer: string, reference: string, billed: Decimal): Promise<boolean> {
    const sql = 'INSERT INTO received_invoice VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING 1';
    return this.hasRows(sql, [issuer, reference, billed.toFixed()]);
  }
}
