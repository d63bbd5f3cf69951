export type Query = <Row>(sql: string) => Promise<Row[]>;

export interface Check {
  name: string;
  compared: number;
  differences: string[];
  /** Why the check could not be made right now. */
  skipped?: string;
}

/** A figure as it is stored, and as the audit has worked it out. */
export interface Comparison {
  what: string;
  stored: string;
  expected: string;
}

/** 1.50 and 1.5 are one number. */
const plain = (value: string): string => (/^-?\d+\.\d+$/.test(value) ? value.replace(/\.?0+$/, '') : value);

export function compare(name: string, comparisons: Comparison[]): Check {
  const differing = comparisons.filter(({ stored, expected }) => plain(stored) !== plain(expected));
  const differences = differing.map(
    ({ what, stored, expected }) => `${what} is ${stored}, and should be ${expected}`,
  );
  return { name, compared: comparisons.length, differences };
}

const ROWS_A_PAGE = 5000;

/** Keeps only a page in memory, however many rows there are. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it says what the query gives
export async function compareRows<Row>(
  query: Query,
  name: string,
  sql: string,
  comparisonOf: (row: Row) => Comparison,
): Promise<Check> {
  const check = compare(name, []);
  await query(`DECLARE audited NO SCROLL CURSOR FOR ${sql}`);
  for (let isFull = true; isFull;) {
    const { compared, differences } = compare(
      name,
      (await query<Row>(`FETCH ${ROWS_A_PAGE} FROM audited`)).map(comparisonOf),
    );
    check.compared += compared;
    check.differences.push(...differences);
    isFull = compared === ROWS_A_PAGE;
  }
  await query('CLOSE audited');
  check.differences.sort();
  return check;
}

/** For a query with the columns `what`, `stored` and `expected`. A missing row counts as zero. */
export function compareInSql(query: Query, name: string, sql: string): Promise<Check> {
  const columns = "what, coalesce(stored::text, '0') AS stored, coalesce(expected::text, '0') AS expected";
  return compareRows(query, name, `SELECT ${columns} FROM (${sql}) AS comparison`, (row: Comparison) => row);
}
