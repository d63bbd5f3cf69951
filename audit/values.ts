import { CHANGEOVERS } from '../domain/currencies';
import { BUNDLED_SCHEDULES } from '../domain/securities/bundled-schedules';
import { dayOf, openDaysBefore } from './calendar';
import { type Check, compareRows, type Query } from './check';
import { accruedOn, type Bond, hasSchedule } from './coupons';
import { Rational } from './rational';

interface Holding extends Bond {
  what: string;
  isin: string;
  stored: string;
  today: string;
  nominal: string;
  eligible: boolean;
  category: string;
  currency: string;
  issuer_name: string;
  issuer_group: string;
  issuer_riad: string | null;
  guarantor_name: string | null;
  own_usable: boolean;
  haircut_percent: string | null;
  own_use_haircut_percent: string | null;
  credit_quality_step: number | null;
  climate_factor: string | null;
  clean_price: string | null;
  quoted_accrued: string | null;
  theoretical: boolean | null;
  pool_factor: string | null;
  per_euro: string | null;
  quoted_on: string | null;
  fixed_on: string | null;
  is_unquoted: boolean;
  may_be_earlier: boolean | null;
  linked_codes: (string | null)[];
  linked_names: (string | null)[];
}

export interface Cell {
  effectiveDate: string;
  schedule: string;
  band: string | null;
  coupon: string | null;
  yearsFrom: number;
  yearsTo: number | null;
  percent: { toString(): string };
}

export const LINKED = `
  WITH named AS (
    SELECT bic AS counterparty, riad_code, name FROM party UNION SELECT counterparty, riad_code, name FROM close_link WHERE NOT doubtful
  ), linked AS (
    SELECT counterparty, array_agg(riad_code) AS linked_codes, array_agg(name) AS linked_names FROM (
      SELECT * FROM named
      UNION SELECT counterparty, i.riad_code, i.name FROM named JOIN institution i USING (riad_code)
      UNION SELECT counterparty, i.riad_code, i.name FROM named JOIN institution i ON i.head_riad_code = named.riad_code
    ) AS entity GROUP BY counterparty
  )`;

const holdingsIn = (positions: string): string => `${LINKED}
  SELECT concat_ws(' ', 'value of', position.isin, 'on', account) AS what, position.isin, position.value AS stored,
    business_date::text AS today, available + reserved AS nominal, eligible, category, currency, coupon_type, coupon_percent,
    issuance_date::text, maturity_date::text, first_coupon_date::text, coupons_per_year, day_count, issuer_name, issuer_group,
    last_regular_coupon_date::text, end_of_month, ex_coupon_business_days,
    business_date <= earlier_values_until AND position.valuation -> 'defaults' IS NULL AS may_be_earlier,
    issuer_riad, guarantor_name, own_usable, haircut_percent, own_use_haircut_percent, credit_quality_step, climate_factor,
    clean_price, theoretical, CASE WHEN quote.date = business_date THEN accrued END AS quoted_accrued, linked_codes, linked_names,
    (SELECT min(factor) FROM pool_factor WHERE isin = position.isin AND NOT is_void AND date <= business_date
     GROUP BY date ORDER BY date DESC LIMIT 1) AS pool_factor,
    greatest(fixing.rate, (
      SELECT max(value) FROM held_change
      WHERE kind = 'fx-rates' AND status = 'held' AND subject = asset.currency AND date BETWEEN fixing.date AND business_date
    )) AS per_euro, quote.date::text AS quoted_on, fixing.date::text AS fixed_on, EXISTS (
      SELECT FROM rate_gap gap WHERE gap.currency = asset.currency AND gap.date BETWEEN fixing.date AND business_date
        AND (gap.date > fixing.date OR gap.arrival > fixing.arrival)
    ) AS is_unquoted
  FROM ${positions} AS position JOIN asset USING (isin) LEFT JOIN asset_terms USING (isin)
    JOIN pool ON pool.id = position.pool JOIN linked USING (counterparty) CROSS JOIN installation
    LEFT JOIN LATERAL (
      SELECT * FROM price WHERE isin = position.isin AND date <= business_date ORDER BY date DESC LIMIT 1
    ) AS quote ON true
    LEFT JOIN LATERAL (
      SELECT rate, date, arrival FROM exchange_rate WHERE currency = asset.currency AND date <= business_date ORDER BY date DESC LIMIT 1
    ) AS fixing ON true`;

export const LOADED_CELLS = `
  SELECT effective_date::text AS "effectiveDate", schedule, band, coupon, years_from AS "yearsFrom", years_to AS "yearsTo", percent
  FROM haircut_cell`;

const MARKDOWNS: Partial<Record<string, number>> = { USD: 16, GBP: 16, JPY: 26 };

/** `cells` has the loaded ones first, so that they win over bundled ones of the same date. */
function scheduled(cells: Cell[], schedule: string, holding: Holding): Rational {
  const own = cells.filter((cell) => cell.schedule === schedule);
  const dates = own.map((cell) => cell.effectiveDate).sort();
  const edition = dates.findLast((date) => date <= holding.today) ?? dates[0];
  const band = [1, 2].includes(holding.credit_quality_step ?? 3) ? '1-2' : '3';
  const livesFor = (years: number): boolean =>
    dayOf(holding.today).plus({ years }) <= dayOf(holding.maturity_date);
  const cell = own.find(
    (each) =>
      each.effectiveDate === edition &&
      [null, band].includes(each.band) &&
      [null, holding.coupon_type].includes(each.coupon) &&
      livesFor(each.yearsFrom) &&
      (each.yearsTo === null || !livesFor(each.yearsTo)),
  );
  if (!cell) throw new Error(`Schedule ${schedule} has no cell for the ${holding.what}`);
  return Rational.of(cell.percent.toString());
}

function haircutOf(cells: Cell[], holding: Holding, isOwnUse: boolean): Rational {
  const listed = (isOwnUse ? holding.own_use_haircut_percent : null) ?? holding.haircut_percent;
  if (listed !== null) return Rational.of(listed);
  const [base, markdown] = [scheduled(cells, holding.category, holding), MARKDOWNS[holding.currency]];
  if (markdown === undefined) return base;
  const kept = base.remainder().times(Rational.of(markdown).remainder());
  return Rational.of(
    Rational.of('100.05')
      .plus(kept.times(Rational.of(-100)))
      .toPlaces(1),
  );
}

export const letters = (name: string | null): string =>
  (name ?? '')
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

function isLinked(holding: Holding): boolean {
  if (['IG1', 'IG2', 'IG5', 'IG6'].includes(holding.issuer_group)) return false;
  const names = [holding.issuer_name, holding.guarantor_name].map(letters).filter(Boolean);
  const byCode = holding.issuer_riad !== null && holding.linked_codes.includes(holding.issuer_riad);
  return byCode || holding.linked_names.some((name) => names.includes(letters(name)));
}

/** The date of the oldest price or rate that still values anything. */
async function oldestUsable(query: Query): Promise<string> {
  const [guards] = await query<{ today: string; days: number }>(
    "SELECT business_date::text AS today, worthless_after_days AS days FROM market_guards, installation WHERE mode = 'hold' AND business_date IS NOT NULL",
  );
  return guards ? openDaysBefore(guards.today, guards.days) : '';
}

/** Release 0.2.0 took the fixed rate before its time, and accrued interest without a schedule. */
type Rules = 'current' | 'earlier';

function rateOf(holding: Holding, oldest: string, rules: Rules): string | null {
  if (holding.currency === 'EUR') return '1';
  const changeover = CHANGEOVERS[holding.currency];
  if (changeover && (holding.today >= changeover.from || rules === 'earlier')) return changeover.rate;
  return holding.is_unquoted || (holding.fixed_on ?? '') < oldest ? null : holding.per_euro;
}

function accruedOf(holding: Holding, rules: Rules): Rational {
  if (holding.quoted_accrued !== null) return Rational.of(holding.quoted_accrued);
  return rules === 'earlier' || hasSchedule(holding) ? accruedOn(holding, holding.today) : Rational.of(0);
}

function unitValueOf(cells: Cell[], holding: Holding, oldest: string, rules: Rules): Rational {
  const [linked, perEuro] = [isLinked(holding), rateOf(holding, oldest, rules)];
  const counts = holding.eligible && holding.today < holding.maturity_date && (!linked || holding.own_usable);
  const isTooOld = (holding.quoted_on ?? '') < oldest;
  if (!counts || isTooOld || holding.clean_price === null || perEuro === null) return Rational.of(0);

  const accrued = accruedOf(holding, rules);
  return Rational.of(holding.pool_factor ?? 1)
    .times(Rational.of(holding.clean_price).plus(accrued).over(Rational.of(100)))
    .times(holding.theoretical ? scheduled(cells, 'theoretical', holding).remainder() : Rational.of(1))
    .times(haircutOf(cells, holding, linked).remainder())
    .times(Rational.of(holding.climate_factor ?? 1))
    .over(Rational.of(perEuro));
}

/** `positions` is the table, or a query in brackets with its columns. */
export async function auditValues(query: Query, positions = 'position'): Promise<Check> {
  const cells = [...(await query<Cell>(LOADED_CELLS)), ...BUNDLED_SCHEDULES];
  const oldest = await oldestUsable(query);
  let last = { kind: '', unit: Rational.of(0) };
  // The holdings of one asset come together, and differ only by their close links.
  return compareRows(
    query,
    'Values against lists, prices and rates',
    `${holdingsIn(positions)} ORDER BY position.isin`,
    (holding: Holding) => {
      const kind = `${holding.isin} ${String(isLinked(holding))}`;
      if (kind !== last.kind) last = { kind, unit: unitValueOf(cells, holding, oldest, 'current') };
      const valueAt = (unit: Rational): string => Rational.of(holding.nominal).times(unit).toPlaces(2);
      const [stored, expected] = [Rational.of(holding.stored).toPlaces(2), valueAt(last.unit)];
      // On the day of an upgrade, what has not been revalued since is right by the rules that valued it.
      if (
        holding.may_be_earlier &&
        stored !== expected &&
        stored === valueAt(unitValueOf(cells, holding, oldest, 'earlier'))
      )
        return { ...holding, expected: stored };
      return { ...holding, expected };
    },
  );
}
