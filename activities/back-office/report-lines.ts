import type { IsoDate } from '../../domain/dates';
import type { Repositories } from '../../entities/repositories';
import type { PendingLine } from '../../messages/back-office/pending';
import type { ClaimLine, HoldingLine, TransactionLine } from '../../messages/back-office/statements';

// All come from append-only records, so a past date is reported just as today is. $1 is the pool, and $2 the date.

export interface Lines {
  holdings: HoldingLine;
  transactions: TransactionLine;
  claims: ClaimLine;
  /** Only as they stand now. */
  pending: PendingLine;
}
export const STATEMENTS = ['holdings', 'transactions', 'claims', 'pending'] satisfies (keyof Lines)[];

export function linesOf<Kind extends keyof Lines>(
  db: Repositories,
  kind: Kind,
  pool: string,
  date: IsoDate,
): Promise<(Lines[Kind] & { account: string })[]> {
  return db.reports.linesOf(kind, pool, date);
}
