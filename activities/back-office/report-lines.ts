import type { IsoDate } from '../../domain/dates';
import type { Repositories } from '../../entities/repositories';
import type { ClaimLine, HoldingLine, TransactionLine } from '../../messages/back-office/statements';

// All come from append-only records, so a past date is reported just as today is. $1 is the pool, and $2 the date.

export interface Lines {
  holdings: HoldingLine;
  transactions: TransactionLine;
  claims: ClaimLine;
}
export const STATEMENTS = ['holdings', 'transactions', 'claims'] satisfies (keyof Lines)[];

export function linesOf<Kind extends keyof Lines>(
  db: Repositories,
  kind: Kind,
  pool: string,
  date: IsoDate,
): Promise<(Lines[Kind] & { account: string })[]> {
  return db.reports.linesOf(kind, pool, date);
}
