import type { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import type { Invoice } from './records';

/** Holdings are the sum of each day's value, today's included, and transactions a count. The debit goes through the main pool. */
const USAGE = `
  SELECT counterparty, (array_agg(id ORDER BY feeds_credit_line DESC, id))[1] AS pool, sum(holdings) AS holdings, sum(transactions) AS transactions
  FROM pool, LATERAL (
    SELECT coalesce(sum(CASE WHEN $4 THEN triparty ELSE securities END), 0) AS holdings FROM (
      SELECT business_date, securities, triparty FROM pool_day WHERE pool_day.pool = pool.id
      UNION ALL SELECT business_date, pool.securities, pool.triparty FROM installation
    ) AS day WHERE business_date BETWEEN $2 AND $3
  ) AS held, LATERAL (
    SELECT count(*) AS transactions FROM journal_line WHERE journal_line.pool = pool.id AND business_date BETWEEN $2 AND $3
      AND CASE WHEN $4 THEN 'triparty' ELSE 'custody' END IN (from_book, to_book) AND (NOT $4 OR step LIKE 'triparty%')
  ) AS moved
  WHERE ncb = $1 GROUP BY counterparty ORDER BY counterparty`;

export type Usage = Record<'counterparty' | 'pool' | 'holdings' | 'transactions', string>;

export class InvoiceRepository extends RowRepository<Invoice> {
  /** What each counterparty of an NCB has used of custody, or of triparty, in a period. */
  usage(
    { invoicee, periodStart, periodEnd }: Record<'invoicee' | 'periodStart' | 'periodEnd', string>,
    isTriparty: boolean,
  ): Promise<Usage[]> {
    return this.query(USAGE, [invoicee, periodStart, periodEnd, isTriparty]);
  }

  /** False if it has come before. */
  noteReceived(issuer: string, reference: string, billed: Decimal): Promise<boolean> {
    const sql = 'INSERT INTO received_invoice VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING 1';
    return this.hasRows(sql, [issuer, reference, billed.toFixed()]);
  }
}
