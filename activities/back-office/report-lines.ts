import type { IsoDate } from '../../domain/dates';
import { Repositories } from '../../entities/repositories';
import type { ClaimLine, HoldingLine, TransactionLine } from '../../messages/back-office/statements';

// All come from append-only records, so a past date is reported just as today is. $1 is the pool, and $2 the date.

const QUERIES = {
  holdings: `
    SELECT account, isin, trim_scale(sum(quantity)) AS quantity FROM custody_movement
    WHERE pool = $1 AND business_date <= $2 GROUP BY account, isin HAVING sum(quantity) > 0 ORDER BY account, isin`,
  transactions: `
    SELECT line.account, line.isin, trim_scale(line.quantity) AS quantity, coalesce(instruction.reference, event.reference, 'NONREF') AS reference,
      CASE WHEN event.id IS NULL THEN 'settlement' ELSE 'corporate-action' END AS cause, effective_date AS "effectiveDate"
    FROM custody_movement line LEFT JOIN instruction ON instruction.id = split_part(step, '/', 2)
    LEFT JOIN corporate_event event ON event.id = split_part(step, '/', 2)
    WHERE line.pool = $1 AND business_date = $2 ORDER BY line.account, line.id`,
  claims: `
    SELECT last.account, claim.id, reference, round(last.outstanding, 2) AS outstanding, round(last.value, 2) AS value
    FROM pool JOIN claim USING (counterparty), LATERAL (
      SELECT * FROM claim_event WHERE claim = claim.id AND business_date <= $2 ORDER BY id DESC LIMIT 1
    ) AS last JOIN account ON account.id = last.account
    WHERE pool.id = $1 AND account.pool = $1 ORDER BY last.account, claim.id`,
};

export interface Lines {
  holdings: HoldingLine;
  transactions: TransactionLine;
  claims: ClaimLine;
}
export const STATEMENTS = Object.keys(QUERIES) as (keyof Lines)[];

export function linesOf<Kind extends keyof Lines>(
  db: Repositories,
  kind: Kind,
  pool: string,
  date: IsoDate,
): Promise<(Lines[Kind] & { account: string })[]> {
  return db.query(QUERIES[kind], [pool, date]);
}
