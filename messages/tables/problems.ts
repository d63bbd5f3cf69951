/** One thing wrong with a file. `row` is the line that an editor or a spreadsheet shows. */
export interface Problem {
  row?: number;
  column?: string | undefined;
  value?: string;
  cause: string;
}

/** A reader need not look further. */
export const MOST_PROBLEMS_SOUGHT = 1000;

export function describeProblem({ row, column, value, cause }: Problem): string {
  const place = [row === undefined ? '' : `row ${row}`, column ?? ''].filter(Boolean).join(', ');
  return `${place && `${place}: `}${value === undefined ? '' : `"${value}" `}${cause}`;
}

/** A file that cannot be applied. It names up to a thousand of its problems. */
export class FaultyTable extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[], headline = problems[0]) {
    const atLeast = problems.length >= MOST_PROBLEMS_SOUGHT ? 'at least ' : '';
    const more = problems.length > 1 ? ` (and ${atLeast}${problems.length - 1} more)` : '';
    super((headline ? describeProblem(headline) : '') + more);
    this.problems = problems.slice(0, MOST_PROBLEMS_SOUGHT);
  }
}

export function refuseFile(cause: string): never {
  throw new FaultyTable([{ cause }]);
}

export function refuseIfAny(problems: Problem[]): void {
  if (problems.length > 0) throw new FaultyTable(problems);
}

/** Thrown by a column's reader. The table adds the row, the column and the value. */
export class BadCell extends Error {}

/** What is wrong with a row that could be read. */
export type Fault = [column: string, cause: string];

export const problemsIn = (row: number, faults: Iterable<Fault>): Problem[] =>
  [...faults].map(([column, cause]) => ({ row, column, cause }));
