import { BUNDLED_SCHEDULES } from '../domain/securities/bundled-schedules';
import { type Check, compareInSql, compareRows, type Query } from './check';
import { Rational } from './rational';
import { type Cell, letters, LINKED, LOADED_CELLS } from './values';

interface Pledged {
  what: string;
  stored: string;
  counterparty: string;
  outstanding: string;
  interest_type: string;
  years: number;
  is_plain: boolean;
  band: string | null;
  best: string | null;
  ncb: string;
  codes: string[];
  names: string[];
}

const validRatingOf = (obligor: string): string =>
  `CASE WHEN coalesce(${obligor}.rated_until, business_date) >= business_date THEN ${obligor}.default_probability_percent END`;

const PLEDGED = `
  SELECT 'value of claim ' || claim.id AS what, value AS stored, claim.counterparty, outstanding,
    CASE WHEN is_capped OR resets_slowly THEN 'fixed' ELSE interest_type END AS interest_type, best, ncb,
    span - (business_date + span * interval '1 year' > maturity_date)::integer AS years,
    currency = 'EUR' AND NOT subordinated AND maturity_date > business_date AND (
      governing_law = ANY('{AT,BE,CY,DE,EE,ES,FI,FR,GR,IE,IT,LT,LU,LV,MT,NL,PT,SI,SK}')
      OR governing_law = 'HR' AND business_date >= '2023-01-01' OR governing_law = 'BG' AND business_date >= '2026-01-01'
    ) AS is_plain,
    CASE WHEN best <= 0.1 THEN '1-2'
      WHEN best <= 0.4 THEN '3' END AS band,
    array_remove(ARRAY[coalesce(d.riad_code, d.id), coalesce(g.riad_code, g.id)], NULL) AS codes,
    array_remove(ARRAY[coalesce(d.name, d.id), coalesce(g.name, g.id)], NULL) AS names
  FROM claim JOIN party ON bic = claim.counterparty CROSS JOIN installation
    CROSS JOIN LATERAL (SELECT (extract(year FROM maturity_date) - extract(year FROM business_date))::integer AS span) AS calendar
    LEFT JOIN obligor d ON (d.id, d.counterparty) = (debtor, claim.counterparty)
    LEFT JOIN obligor g ON (g.id, g.counterparty) = (guarantor, claim.counterparty)
  CROSS JOIN LATERAL (SELECT least(${validRatingOf('d')}, ${validRatingOf('g')}) AS best) AS rating
  WHERE status = 'mobilised'`;

interface Links {
  counterparty: string;
  linked_codes: (string | null)[];
  linked_names: (string | null)[];
}

async function cellsInForce(query: Query): Promise<Cell[]> {
  const [{ today } = { today: '' }] = await query<{ today: string }>(
    'SELECT business_date::text AS today FROM installation',
  );
  const cells = [...(await query<Cell>(LOADED_CELLS)), ...BUNDLED_SCHEDULES].filter(
    ({ schedule }) => schedule === 'credit-claims',
  );
  const dates = cells.map(({ effectiveDate }) => effectiveDate).sort();
  const edition = dates.findLast((date) => date <= today) ?? dates[0];
  return cells.filter(({ effectiveDate }) => effectiveDate === edition);
}

type AdditionalCell = Pick<Cell, 'coupon' | 'yearsFrom' | 'yearsTo'> &
  Record<'ncb' | 'most' | 'percent', string>;

/** The lowest probability first. */
const ADDITIONAL_CELLS = `
  SELECT ncb, least(up_to_percent, additional_up_to_percent) AS most, interest_type AS coupon, years_from AS "yearsFrom", years_to AS "yearsTo", percent
  FROM additional_haircut JOIN claim_policy USING (ncb) WHERE additional_up_to_percent IS NOT NULL ORDER BY up_to_percent`;

export async function auditClaimValues(query: Query): Promise<Check> {
  const cells = await cellsInForce(query);
  const additional = await query<AdditionalCell>(ADDITIONAL_CELLS);
  const linked = new Map(
    (await query<Links>(`${LINKED} SELECT * FROM linked`)).map(
      ({ counterparty, linked_codes: codes, linked_names: names }) => [
        counterparty,
        { codes: new Set(codes), names: new Set(names.map(letters).filter(Boolean)) },
      ],
    ),
  );
  const valueOf = (claim: Pledged): string => {
    const [band, links] = [claim.band, linked.get(claim.counterparty)];
    const isLinked =
      claim.codes.some((code) => links?.codes.has(code)) ||
      claim.names.some((name) => links?.names.has(letters(name)));
    if (!claim.is_plain || claim.best === null || isLinked) return '0';
    const fits = (each: Pick<Cell, 'coupon' | 'yearsFrom' | 'yearsTo'>): boolean =>
      [null, claim.interest_type].includes(each.coupon) &&
      each.yearsFrom <= claim.years &&
      claim.years < (each.yearsTo ?? Infinity);
    const cell =
      band === null
        ? additional.find(
            (each) => each.ncb === claim.ncb && Number(claim.best) <= Number(each.most) && fits(each),
          )
        : cells.find((each) => [null, band].includes(each.band) && fits(each));
    if (band === null && !cell) return '0';
    return cell
      ? Rational.of(claim.outstanding).times(Rational.of(cell.percent.toString()).remainder()).toPlaces(2)
      : 'in a bucket';
  };
  return compareRows(query, 'Claims against ratings and haircuts', PLEDGED, (claim: Pledged) => ({
    ...claim,
    expected: valueOf(claim),
  }));
}

const HISTORY = `
  SELECT 'amount and value of claim ' || id AS what, round(outstanding, 2) || '/' || round(value, 2) || '/' AS stored, last AS expected
  FROM claim LEFT JOIN (
    SELECT DISTINCT ON (claim) claim AS id, round(outstanding, 2) || '/' || round(value, 2) || '/' AS last FROM claim_event ORDER BY claim, claim_event.id DESC
  ) AS history USING (id)`;

const PLACES = `
  SELECT 'claims of ' || claim.counterparty || ' on an account that is not its own' AS what,
    count(*) FILTER (WHERE claim.pool IS NOT NULL AND pool.counterparty IS DISTINCT FROM claim.counterparty) AS stored, 0 AS expected
  FROM claim LEFT JOIN account ON (account.id, account.pool) = (claim.account, claim.pool) LEFT JOIN pool ON pool.id = account.pool
  GROUP BY claim.counterparty`;

const IDS = `
  SELECT 'number of claims of ' || counterparty AS what, issued AS stored, count AS expected
  FROM claim_range FULL JOIN (SELECT counterparty, count(*) FROM claim GROUP BY 1) AS counted USING (counterparty)`;

const FILES = `
  SELECT 'instructions of claims file ' || id AS what, (SELECT sum(count) FROM claim_batch WHERE file = claim_file.id) AS stored,
    (SELECT sum(counter.value::integer) FROM jsonb_array_elements(pages) AS page, jsonb_each_text(page -> 'counted') AS counter) AS expected
  FROM claim_file WHERE status <> 'rejected' AND pages <> '[]'`;

const plain = (text: string): string =>
  `nullif(upper(regexp_replace(${text} COLLATE "C", '[- #,./:_]', '', 'g')), '')`;

// Two contract numbers that only repeat their banks' references prove nothing, so one side must have a real one.
const TWINS = `
  WITH pledged AS MATERIALIZED (
    SELECT claim.id, claim.counterparty, contract, is_real, ${plain('known_as')} AS debtor,
      ${plain("(particulars ->> 'loanType')")} LIKE 'SYND%' AS is_syndicated
    FROM claim JOIN obligor ON (obligor.id, obligor.counterparty) = (debtor, claim.counterparty),
      unnest(ARRAY[obligor.id, name, riad_code]) AS known_as,
      LATERAL (SELECT ${plain("(particulars ->> 'contractNumber')")} AS number) AS given,
      LATERAL (VALUES (number, number IS DISTINCT FROM ${plain('reference')}), (${plain("(particulars ->> 'contractId')")}, true)) AS named (contract, is_real)
    WHERE status IN ('mobilised', 'leaving', 'realised') AND particulars ?| '{contractNumber,contractId}' AND contract IS NOT NULL AND known_as IS NOT NULL
  ), pair AS (
    SELECT DISTINCT least(one.id, other.id) AS low, greatest(one.id, other.id) AS high
    FROM pledged one JOIN pledged other USING (contract, debtor)
    WHERE one.is_real AND one.counterparty <> other.counterparty AND (one.is_syndicated AND other.is_syndicated) IS NOT TRUE
  ), allowed AS (
    SELECT DISTINCT least(claim, twin) AS low, greatest(claim, twin) AS high FROM claim_twin
    WHERE file IS NULL OR file IN (SELECT subject FROM alert WHERE kind = 'held-claims' AND status = 'approved')
  )
  SELECT format('the loan of claims %s and %s', low, high) AS what, 'approved' AS expected,
    CASE WHEN allowed.low IS NULL THEN 'pledged twice' ELSE 'approved' END AS stored
  FROM pair LEFT JOIN allowed USING (low, high)`;

export async function auditClaims(query: Query): Promise<Check[]> {
  return [
    await compareInSql(query, 'Claims against their history', HISTORY),
    await compareInSql(query, 'Claims against their accounts', PLACES),
    await compareInSql(query, 'Claims against the ids issued', IDS),
    await compareInSql(query, 'Claims files against their pages', FILES),
    await compareInSql(query, 'Loans that are pledged twice against approvals', TWINS),
  ];
}
