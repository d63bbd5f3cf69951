import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import type { HoldingStatement } from './statement';

/**
 * Account $1 at the end of date $2, for security $3 or for all. One statement, so one snapshot. The external account is
 * the journal's `custody` book. A correction says what was true all along, so it counts whatever its date. What a
 * delivery owes to a redemption is allowed for. A security that a corporate action is moving is left for tomorrow.
 */
const HOLDINGS = `
  SELECT isin, sum(theirs) AS theirs, sum(ours) AS ours, sum(internal) AS internal, coalesce(array_agg(raw) FILTER (WHERE raw IS NOT NULL), '{}') AS unread
  FROM (
    SELECT isin, quantity AS theirs, 0 AS ours, 0 AS internal, NULL::bytea AS raw FROM statement_line WHERE account = $1
    UNION ALL SELECT isin, 0, CASE WHEN is_later THEN 0 ELSE quantity END, CASE WHEN is_later THEN -quantity ELSE 0 END, NULL
    FROM custody_movement, LATERAL (SELECT effective_date > $2 AND NOT starts_with(step, 'position-correction/') AS is_later) AS dated
    WHERE external_account = $1
    UNION ALL SELECT isin, 0, 0, available + reserved + leaving, NULL FROM position WHERE external_account = $1
    UNION ALL SELECT isin, 0, -quantity, -quantity, NULL FROM owed_security
    WHERE external_account = $1 AND daterange(noted_on, ended_on) @> $2::date
    UNION ALL SELECT isin, 0, 0, 0, raw FROM instruction JOIN inbound_message ON unread_by = instruction.id
    WHERE external_account = $1 AND status = 'instructed' AND unread_by IS NOT NULL AND type LIKE 'sese.025%'
  ) AS line WHERE ($3::text IS NULL OR isin = $3) AND NOT EXISTS (
    SELECT FROM event_job JOIN corporate_event ON corporate_event.id = event
    WHERE event_job.status IN ('waiting', 'mismatch', 'running') AND movement ->> 'account' = $1 AND received_on = $2
      AND (movement ->> 'given')::numeric <> 0 AND line.isin IN (corporate_event.isin, movement ->> 'newIsin')
  ) GROUP BY isin`;

/** A statement is due for an account that holds something, unless today's has come. */
const ACCOUNTS = `
  SELECT id, ncb, id IN (SELECT external_account FROM position WHERE available + reserved + leaving > 0)
    AND id NOT IN (SELECT account FROM holding_statement WHERE is_complete AND date >= $1) AS "isDue"
  FROM external_account ORDER BY id`;

/** `unread` are T2S's confirmations that a workflow has yet to read. */
type Compared = Record<'isin' | 'theirs' | 'ours' | 'internal', string> & { unread: Buffer[] };

export class HoldingStatementRepository extends RowRepository<HoldingStatement> {
  async storeLines(
    account: string,
    lines: { isin: string; quantity: Decimal | string }[],
    isFirstPage: boolean,
  ): Promise<void> {
    // Yesterday's lines stay as zeros, so that a security which has left the statement is still compared.
    if (isFirstPage) await this.query('UPDATE statement_line SET quantity = 0 WHERE account = $1', [account]);
    await this.query(
      `INSERT INTO statement_line SELECT $1, isin, sum(quantity) FROM json_to_recordset($2) AS line (isin text, quantity numeric) GROUP BY isin
       ON CONFLICT (account, isin) DO UPDATE SET quantity = excluded.quantity`,
      [account, JSON.stringify(lines)],
    );
  }

  besideOurBooks(account: string, date: IsoDate, isin: string | null): Promise<Compared[]> {
    return this.query(HOLDINGS, [account, date, isin]);
  }

  /** Every external account. */
  accountsOn(date: IsoDate): Promise<{ id: string; ncb: string; isDue: boolean }[]> {
    return this.query(ACCOUNTS, [date]);
  }
}
