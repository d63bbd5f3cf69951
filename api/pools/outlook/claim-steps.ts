import { isDeepStrictEqual } from 'node:util';
import { INTEREST_TYPES } from '../../../domain/claims/claim';
import { required } from '../../../domain/collections';
import { fullYearsBetween, type IsoDate } from '../../../domain/dates';
import { type Decimal, remainderAfter } from '../../../domain/money';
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
  const maturities = await db.claimOutlook.changingMaturities(pool.id, until);

  const lookups = days.map(sharesOn);
  const steps = maturities.flatMap((maturity) => {
    const shares = lookups.map((lookup) => lookup(maturity));
    return days.flatMap(({ date }, day) => {
      const [before, after] = [shares[day - 1], shares[day]];
      if (!before || before.join() === after?.join()) return [];
      const cause: ClaimStep['cause'] = after ? 'haircuts' : 'maturing-claims';
      return KINDS.map(({ band, interestType: type }, kind) => ({
        ...{ maturity, band, type, date, cause },
        before: before[kind],
        after: after?.[kind] ?? '0',
      }));
    });
  });
  if (steps.length === 0) return [];

  return db.claimOutlook.effectsOf(steps, { pool: pool.id, until, except });
}
