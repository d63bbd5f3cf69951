import { OPEN_ELECTION_STATUSES } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { Queries } from '../repository';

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
  pending: `
    SELECT account, id, reference, t2s_reference AS "t2sReference", kind, isin, trim_scale(quantity - settled_quantity) AS quantity,
      settlement_date AS "settlementDate", status, reasons
    FROM instruction WHERE pool = $1 AND received_on <= $2 AND status NOT IN ('received', 'settled', 'rejected', 'cancelled')
    ORDER BY account, arrival`,
  claims: `
    SELECT last.account, claim.id, reference, round(last.outstanding, 2) AS outstanding, round(last.value, 2) AS value
    FROM pool JOIN claim USING (counterparty), LATERAL (
      SELECT * FROM claim_event WHERE claim = claim.id AND business_date <= $2 ORDER BY id DESC LIMIT 1
    ) AS last JOIN account ON account.id = last.account
    WHERE pool.id = $1 AND account.pool = $1 ORDER BY last.account, claim.id`,
};

const input = (name: string): string => `(valuation -> 'inputs' ->> '${name}')::numeric`;

/** The price with accrued interest, in euro. A position that counts for nothing has no inputs, and is left out. */
const AT_MARKET = `
  SELECT pool, coalesce(sum(trunc((valuation ->> 'nominal')::numeric * ${input('poolFactor')}
    * (${input('cleanPrice')} + ${input('accrued')}) / 100 / ${input('exchangeRate')}, 2)), 0)::text AS value
  FROM position WHERE pool = ANY($1) AND value > 0 GROUP BY pool`;

export class ReportQueries extends Queries {
  async securitiesAtMarket(pools: string[]): Promise<Map<string, Decimal>> {
    const rows = await this.query<{ pool: string; value: string }[]>(AT_MARKET, [pools]);
    return new Map(rows.map(({ pool, value }) => [pool, new Decimal(value)]));
  }

  /** Of the claims that count. Today's are quicker to find than those of a `date`. */
  async claimsOutstanding(pool: string, date?: IsoDate): Promise<Decimal> {
    const claims = date === undefined ? 'SELECT * FROM claim WHERE pool = $1' : QUERIES.claims;
    const sql = `SELECT coalesce(sum(outstanding), 0)::text FROM (${claims}) AS own WHERE value > 0`;
    return new Decimal((await this.column<string>(sql, date === undefined ? [pool] : [pool, date]))[0] ?? 0);
  }

  /** What the pool's elections and votes block now. */
  blockedIn(
    pool: string,
  ): Promise<{ account: string; isin: string; elected: string | null; voted: string | null }[]> {
    return this.query(
      `SELECT account, isin, trim_scale(sum(quantity) FILTER (WHERE kind = 'action')) AS elected,
         trim_scale(sum(quantity) FILTER (WHERE kind = 'meeting')) AS voted
       FROM election JOIN corporate_event event ON event.id = election.event
       WHERE pool = $1 AND election.status = ANY($2) GROUP BY account, isin`,
      [pool, OPEN_ELECTION_STATUSES],
    );
  }

  linesOf<Line>(kind: keyof typeof QUERIES, pool: string, date: IsoDate): Promise<Line[]> {
    return this.query(QUERIES[kind], [pool, date]);
  }

  /** The types of report by counterparty, for those that get any. */
  async subscriptions(): Promise<Map<string, string[]>> {
    const rows = await this.query<{ party: string; reports: string[] }[]>(
      "SELECT * FROM subscription WHERE reports <> '{}'",
    );
    return new Map(rows.map(({ party, reports }) => [party, reports]));
  }

  async subscribedBy(party: string): Promise<string[]> {
    return (
      (await this.column<string[]>('SELECT reports FROM subscription WHERE party = $1', [party]))[0] ?? []
    );
  }

  async subscribe(party: string, reports: string[]): Promise<void> {
    await this.query(
      'INSERT INTO subscription VALUES ($1, $2) ON CONFLICT (party) DO UPDATE SET reports = $2',
      [party, reports],
    );
  }
}
