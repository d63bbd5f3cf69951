import type { IsoDate } from '../../domain/dates';
import { Queries } from '../repository';

export const COLLATERAL_KINDS = [
  'securities',
  'creditClaims',
  'triparty',
  'external',
  'deposits',
  'cash',
] as const;

type Totals = Record<(typeof COLLATERAL_KINDS)[number] | 'collateral' | 'credit' | 'marginCall', string> & {
  pools: number;
  poolsShort: number;
};

const euro = (amount: string): string => `round(coalesce(sum(${amount}), 0), 2)`;

/** It has failed, or is due and has been neither paid out nor repaid. */
const IS_UNSETTLED = `(status = 'failed' OR status = 'allotted' AND settlement_date <= business_date
  OR status = 'outstanding' AND maturity_date <= business_date)`;

/** A merger puts the absorbed bank's BIC behind a reference that its successor has too. */
const TENDER = `CASE WHEN right(reference, 12) IN (SELECT '/' || bic FROM party WHERE successor IS NOT NULL) THEN left(reference, -12) ELSE reference END`;

const PARTS = `FROM operation JOIN party ON bic = counterparty, installation
  WHERE counterparty = ANY($1) AND operation.type NOT LIKE '%marginal-lending'`;

export type Tender = Record<
  'reference' | 'type' | 'currency' | 'settlementDate' | 'maturityDate' | 'allotted' | 'outstanding',
  string
> & {
  banks: number;
  unsettled: number;
};
export type TenderPart = Record<
  'counterparty' | 'counterpartyName' | 'pool' | 'currency' | 'allotted' | 'outstanding' | 'status',
  string
> & { isUnsettled: boolean };

/** Sums over the pools of `owners`. */
export class OverviewQueries extends Queries {
  totals(owners: string[]): Promise<Totals> {
    return this.one(
      `SELECT count(*) AS pools, count(*) FILTER (WHERE free < 0) AS "poolsShort", ${euro('collateral')} AS collateral,
         ${euro('credit')} AS credit, ${euro('greatest(0, -free)')} AS "marginCall", ${euro('securities')} AS securities,
         ${euro('credit_claims')} AS "creditClaims", ${euro('triparty')} AS triparty, ${euro('external')} AS external,
         ${euro('deposits')} AS deposits, ${euro('cash + cash_interest')} AS cash
       FROM pool WHERE counterparty = ANY($1) AND closed_on IS NULL`,
      [owners],
    );
  }

  /** Oldest first. */
  history(
    owners: string[],
    from: IsoDate,
  ): Promise<Record<'businessDate' | 'collateral' | 'credit', string>[]> {
    return this.query(
      `SELECT business_date AS "businessDate", ${euro('day.collateral')} AS collateral, ${euro('day.credit')} AS credit
       FROM pool_day day JOIN pool ON pool.id = day.pool WHERE counterparty = ANY($1) AND business_date >= $2 GROUP BY 1 ORDER BY 1`,
      [owners, from],
    );
  }

  largestCounterparties(
    owners: string[],
    most: number,
  ): Promise<Record<'bic' | 'name' | 'collateral' | 'credit', string>[]> {
    return this.query(
      `SELECT bic, name, ${euro('collateral')} AS collateral, ${euro('credit')} AS credit FROM pool JOIN party ON bic = counterparty
       WHERE counterparty = ANY($1) GROUP BY bic HAVING sum(collateral) > 0 ORDER BY 3 DESC, 1 LIMIT $2`,
      [owners, most],
    );
  }

  /** Newest first. */
  tenders(owners: string[], pattern: string): Promise<Tender[]> {
    return this.query(
      `SELECT ${TENDER} AS reference, operation.type, currency, settlement_date AS "settlementDate", maturity_date AS "maturityDate", count(*) AS banks,
         count(*) FILTER (WHERE ${IS_UNSETTLED}) AS unsettled, ${euro('allotted')} AS allotted,
         ${euro("CASE status WHEN 'outstanding' THEN principal END")} AS outstanding
       ${PARTS} AND reference ILIKE $2 GROUP BY 1, 2, 3, 4, 5 ORDER BY 4 DESC, 1`,
      [owners, pattern],
    );
  }

  /** Those who have not settled first. */
  partsOfTender(owners: string[], reference: string): Promise<TenderPart[]> {
    return this.query(
      `SELECT counterparty, name AS "counterpartyName", pool, currency, status, ${IS_UNSETTLED} AS "isUnsettled", round(allotted, 2) AS allotted,
         round(CASE status WHEN 'outstanding' THEN principal ELSE 0 END, 2) AS outstanding
       ${PARTS} AND $2 IN (reference, ${TENDER}) ORDER BY 6 DESC, operation.allotted DESC, 1`,
      [owners, reference],
    );
  }
}
