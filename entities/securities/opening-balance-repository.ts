import type { IsoDate } from '../../domain/dates';
import { RowRepository } from '../repository';
import type { OpeningBalance } from './position';

export interface AccountOwner {
  account: string;
  pool: string;
  bic: string;
  ncb: string;
}

/** What the books say of one row. */
export interface BalanceFacts {
  currency: string | null;
  /** The NCB's external accounts that a route for the issuer's CSD leads to. */
  routed: string[] | null;
  /** By external account: the opening balance, or null for a position that has come by an instruction. */
  held: Record<string, string | null> | null;
}

const OWNERS = `
  SELECT account.id AS account, pool, counterparty AS bic, ncb FROM account JOIN pool ON pool.id = pool
  WHERE account.id = ANY($1) AND type = 'securities' AND active`;

const FACTS = `
  SELECT currency, routed, (
    SELECT json_object_agg(external_account, opening_balance.quantity::text)
    FROM position LEFT JOIN (SELECT * FROM opening_balance WHERE NOT is_correction) AS opening_balance
    USING (account, isin, external_account) WHERE (account, isin) = (given.account, given.isin)
  ) AS held
  FROM unnest($1::text[], $2::text[], $3::text[]) WITH ORDINALITY AS given (account, isin, ncb, place) LEFT JOIN asset USING (isin)
  LEFT JOIN (SELECT ncb, issuer_csd, array_agg(DISTINCT external_account) AS routed FROM route WHERE closed_on IS NULL GROUP BY 1, 2) AS routes USING (ncb, issuer_csd)
  ORDER BY place`;

const PAST_RECORD_DATE = `
  SELECT reference, isin FROM corporate_event
  WHERE isin = ANY($1) AND status IN ('announced', 'entitled') AND record_date < $2 ORDER BY isin, reference`;

export class OpeningBalanceRepository extends RowRepository<OpeningBalance> {
  /** Of those accounts that are active and hold securities. */
  ownersOf(accounts: string[]): Promise<AccountOwner[]> {
    return this.query(OWNERS, [accounts]);
  }

  /** In the order of the rows. */
  factsOf(rows: { account: string; isin: string; ncb: string | undefined }[]): Promise<BalanceFacts[]> {
    return this.query(FACTS, [
      rows.map(({ account }) => account),
      rows.map(({ isin }) => isin),
      rows.map(({ ncb }) => ncb),
    ]);
  }

  eventsPastTheirRecordDate(isins: string[], today: IsoDate): Promise<{ reference: string; isin: string }[]> {
    return this.query(PAST_RECORD_DATE, [isins, today]);
  }
}
