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

/** For a query with the columns `what`, `stored` and `expected`. A missing row counts as zero. */
export async function compareInSql(query: Query, name: string, sql: string): Promise<Check> {
  const columns = "what, coalesce(stored::text, '0') AS stored, coalesce(expected::text, '0') AS expected";
  return compare(
    name,
    await query<Comparison>(`SELECT ${columns} FROM (${sql}) AS comparison ORDER BY what`),
  );
}
