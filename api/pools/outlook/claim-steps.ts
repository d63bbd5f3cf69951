import { isDeepStrictEqual } from 'node:util';
import { INTEREST_TYPES } from '../../../domain/claims/claim';
import { MOST_DEFAULT_PERCENT } from '../../../domain/claims/valuation';
import { required } from '../../../domain/collections';
import { fullYearsBetween, type IsoDate } from '../../../domain/dates';
import { Decimal, remainderAfter } from '../../../domain/money';
import { CREDIT_BANDS, type HaircutSchedules } from '../../../domain/securities/haircuts';
import type { Draft } from './draft';

export interface ScheduledDay {
  date: IsoDate;
  schedules: HaircutSchedules;
}

export interface ClaimStep {
  date: IsoDate;
  cause: 'maturing-claims' | 'haircuts';
  amount: Decimal;
}

const KINDS = CREDIT_BANDS.flatMap((band) => INTEREST_TYPES.map((interestType) => ({ band, interestType })));

/** For each of `KINDS`, the share of a claim that counts on that day. Null once it has matured. */
function sharesOn({ date, schedules }: ScheduledDay): (maturity: IsoDate) => string[] | null {
  const byYears = new Map<number, string[]>();
  return (maturity) => {
    if (maturity <= date) return null;
    const years = fullYearsBetween(date, maturity);
    const shares =
      byYears.get(years) ??
      KINDS.map(({ band, interestType }) =>
        remainderAfter(schedules.cellPercent('credit-claims', band, interestType, years)).toFixed(),
      );
    byYears.set(years, shares);
    return shares;
  };
}

/**
 * What time alone does to a pool's claims, from the first of `days` on. The schedule is looked up for each maturity date,
 * and PostgreSQL applies it to the claims, rounding each by itself. No claim is read into memory.
 */
export async function claimSteps(
  { ledger, pool }: Draft,
  days: ScheduledDay[],
  except: string[],
): Promise<ClaimStep[]> {
  const { db } = ledger.tx;
  const last = required(days.at(-1), 'The last day');
  const cellsOn = ({ schedules }: ScheduledDay): unknown => schedules.cellsOf('credit-claims');
  const until = days.every((day) => isDeepStrictEqual(cellsOn(day), cellsOn(last))) ? last.date : 'infinity';
  const changing = 'claim.pool = $1 AND revalue_on <= $2 AND haircut_percent IS NOT NULL';
  const maturities = await db.query<{ maturity: IsoDate }[]>(
    `SELECT DISTINCT maturity_date AS maturity FROM claim WHERE ${changing}`,
    [pool.id, until],
  );

  const lookups = days.map(sharesOn);
  const steps = maturities.flatMap(({ maturity }) => {
    const shares = lookups.map((lookup) => lookup(maturity));
    return days.flatMap(({ date }, day) => {
      const [before, after] = [shares[day - 1], shares[day]];
      if (!before || before.join() === after?.join()) return [];
      const cause = after ? 'haircuts' : 'maturing-claims';
      return KINDS.map(({ band, interestType: type }, kind) => ({
        ...{ maturity, band, type, date, cause },
        before: before[kind],
        after: after?.[kind] ?? '0',
      }));
    });
  });
  if (steps.length === 0) return [];

  const rows = await db.query<(Omit<ClaimStep, 'amount'> & { amount: string })[]>(
    `WITH rated AS MATERIALIZED (
       SELECT maturity_date AS maturity, interest_type AS type, outstanding,
         CASE WHEN least(owing.default_probability_percent, backing.default_probability_percent) <= $4
           THEN '1-2' ELSE '3' END AS band
       FROM claim JOIN obligor owing ON (owing.counterparty, owing.id) = (claim.counterparty, debtor)
         LEFT JOIN obligor backing ON (backing.counterparty, backing.id) = (claim.counterparty, guarantor)
       WHERE ${changing} AND NOT claim.id = ANY($5)
     )
     SELECT date, cause, sum(trunc(outstanding * after, 2) - trunc(outstanding * before, 2)) AS amount
     FROM rated JOIN jsonb_to_recordset($3)
       AS step (maturity date, band text, type text, date date, cause text, before numeric, after numeric)
       USING (maturity, band, type)
     GROUP BY date, cause`,
    [pool.id, until, JSON.stringify(steps), MOST_DEFAULT_PERCENT['1-2'].toFixed(), except],
  );
  return rows.map((row) => ({ ...row, amount: new Decimal(row.amount) }));
}
