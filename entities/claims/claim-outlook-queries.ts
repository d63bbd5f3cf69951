import { MOST_DEFAULT_PERCENT } from '../../domain/claims/valuation';
import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { Queries } from '../repository';

const CHANGING = 'claim.pool = $1 AND revalue_on <= $2 AND haircut_percent IS NOT NULL';

export class ClaimOutlookQueries extends Queries {
  /** Of the pool's claims whose value can change up to a date. */
  changingMaturities(pool: string, until: IsoDate): Promise<IsoDate[]> {
    return this.column(`SELECT DISTINCT maturity_date FROM claim WHERE ${CHANGING}`, [pool, until]);
  }

  /** Applies each step of the schedule to the claims of its maturity, band and type, rounding each by itself. */
  async effectsOf<Cause extends string>(
    steps: { date: IsoDate; cause: Cause }[],
    { pool, until, except }: { pool: string; until: IsoDate; except: string[] },
  ): Promise<{ date: IsoDate; cause: Cause; amount: Decimal }[]> {
    const rows = await this.query<{ date: IsoDate; cause: Cause; amount: string }[]>(
      `WITH rated AS MATERIALIZED (
       SELECT maturity_date AS maturity, outstanding,
           CASE WHEN is_capped OR resets_slowly THEN 'fixed' ELSE interest_type END AS type,
         CASE WHEN least(owing.default_probability_percent, backing.default_probability_percent) <= $4
           THEN '1-2' ELSE '3' END AS band
       FROM claim JOIN obligor owing ON (owing.counterparty, owing.id) = (claim.counterparty, debtor)
         LEFT JOIN obligor backing ON (backing.counterparty, backing.id) = (claim.counterparty, guarantor)
       WHERE ${CHANGING} AND NOT claim.id = ANY($5)
     )
     SELECT date, cause, sum(trunc(outstanding * after, 2) - trunc(outstanding * before, 2)) AS amount
     FROM rated JOIN jsonb_to_recordset($3)
       AS step (maturity date, band text, type text, date date, cause text, before numeric, after numeric)
       USING (maturity, band, type)
     GROUP BY date, cause`,
      [pool, until, JSON.stringify(steps), MOST_DEFAULT_PERCENT['1-2'].toFixed(), except],
    );
    return rows.map((row) => ({ ...row, amount: new Decimal(row.amount) }));
  }
}
