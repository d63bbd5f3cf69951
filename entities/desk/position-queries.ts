import { entityOf } from '../bulk';
import { Queries } from '../repository';
import { Position } from '../securities/position';

const input = (name: string): string => `(valuation -> 'inputs' ->> '${name}')::numeric`;

/** What a table of positions shows, and can be sorted and grouped by. */
const FIELDS = {
  pool: 'position.pool',
  counterparty: 'party.name',
  account: 'account',
  isin: 'isin',
  issuer: 'issuer_name',
  country: 'coalesce(issuer_country, left(isin, 2))',
  assetClass: 'category',
  currency: 'currency',
  coupon: 'coupon_percent',
  maturity: 'maturity_date',
  nominal: 'available + reserved + leaving',
  available: 'available',
  price: input('cleanPrice'),
  haircut: input('haircutPercent'),
  value: 'value',
};
export type PositionField = keyof typeof FIELDS;
export const POSITION_FIELDS = Object.keys(FIELDS) as PositionField[];

/** Where a value of its own for each row would make no groups. */
const BANDS: Partial<Record<PositionField, string>> = {
  maturity: 'extract(year FROM maturity_date)',
  price: `floor(${FIELDS.price})`,
  ...Object.fromEntries(
    (['nominal', 'available', 'value'] as const).map((field) => [
      field,
      `trim_scale(10 ^ floor(log(nullif(${FIELDS[field]}, 0))))`,
    ]),
  ),
};
const bandOf = (field: PositionField): string => BANDS[field] ?? FIELDS[field];
const keyOf = (field: PositionField): string => `coalesce((${bandOf(field)})::text, 'none')`;

export interface PositionFilter {
  owners: string[];
  pool: string | undefined;
  /** For ILIKE. */
  pattern: string | undefined;
  /** One group of those that `groups` gives. */
  group: { by: PositionField; key: string } | undefined;
  worthless: boolean;
}

function selectionOf({
  owners,
  pool,
  pattern,
  group,
  worthless,
}: PositionFilter): [sql: string, parameters: unknown[]] {
  const parameters: unknown[] = [owners];
  const given = (value: unknown): string => `$${parameters.push(value)}`;
  const conditions = [
    'pool.counterparty = ANY($1) AND incoming + available + reserved + leaving > 0',
    pool !== undefined && `position.pool = ${given(pool)}`,
    pattern !== undefined && `concat_ws(' ', isin, issuer_name, account) ILIKE ${given(pattern)}`,
    group && `${keyOf(group.by)} = ${given(group.key)}`,
    worthless && "valuation ? 'zeroBecause' AND available + reserved > 0",
  ];
  return [
    `FROM position JOIN asset USING (isin) JOIN pool ON pool.id = position.pool JOIN party ON party.bic = pool.counterparty
     WHERE ${conditions.filter(Boolean).join(' AND ')}`,
    parameters,
  ];
}

interface Window {
  take: number;
  skip: number;
}

export type Described = Record<
  'counterparty' | 'issuer' | 'country' | 'assetClass' | 'currency' | 'coupon' | 'maturity',
  string
>;

export class PositionQueries extends Queries {
  totals(filter: PositionFilter): Promise<{ total: number; value: string }> {
    const [from, parameters] = selectionOf(filter);
    return this.one(
      `SELECT count(*) AS total, round(coalesce(sum(value), 0), 2) AS value ${from}`,
      parameters,
    );
  }

  async page(
    filter: PositionFilter,
    by: PositionField,
    isDescending: boolean,
    { take, skip }: Window,
  ): Promise<Iterable<[Position, Described]>> {
    const [from, parameters] = selectionOf(filter);
    const records = await this.query<(Record<string, unknown> & { described: Described })[]>(
      `SELECT position.*, json_build_object(
         'counterparty', party.name, 'issuer', issuer_name, 'country', ${FIELDS.country}, 'assetClass', category,
         'currency', currency, 'coupon', trim_scale(coupon_percent)::text, 'maturity', maturity_date
       ) AS described ${from}
       ORDER BY ${FIELDS[by]} ${isDescending ? 'DESC' : ''} NULLS LAST, account, isin, external_account LIMIT ${take} OFFSET ${skip}`,
      parameters,
    );
    const { manager } = this;
    return (function* (): Iterable<[Position, Described]> {
      for (const record of records) yield [entityOf(manager, Position, record), record.described];
    })();
  }

  /** `total` counts the groups. */
  groups(
    filter: PositionFilter,
    by: PositionField,
    order: 'key' | 'value' | 'positions',
    isDescending: boolean,
    { take, skip }: Window,
  ): Promise<{ key: string; positions: number; value: string; sharePercent: string; total: number }[]> {
    const [from, parameters] = selectionOf(filter);
    return this.query(
      `SELECT ${keyOf(by)} AS key, count(*) AS positions, round(sum(value), 2) AS value, count(*) OVER () AS total,
         round(coalesce(100 * sum(value) / nullif(sum(sum(value)) OVER (), 0), 0), 1) AS "sharePercent"
       ${from} GROUP BY ${bandOf(by)}
       ORDER BY ${{ key: bandOf(by), value: 'sum(value)', positions: 'count(*)' }[order]} ${isDescending ? 'DESC' : ''}, 1 LIMIT ${take} OFFSET ${skip}`,
      parameters,
    );
  }
}
