import { inEuros } from '../../domain/money';
import type { Operation, Pool } from '../../entities';
import type { ForeignRepayment } from '../../messages/credit/foreign-repayment';
import type { CreditBook } from './credit-book';
import { confirmationKey, oweRepayment } from './debts';
import { bookAtOnce, repaymentLeg } from './payments';

// The cash of foreign-currency credit moves outside, so it stays on the books until somebody says that it is back.

export const isDueInForeignCurrency = (
  book: CreditBook,
  { type, status, maturityDate }: Operation,
): boolean => type === 'foreign-currency' && status === 'outstanding' && maturityDate <= book.today;

export function awaitConfirmation(book: CreditBook, pool: Pool, operation: Operation): void {
  const { tx } = book.ledger;
  const { reference, currency } = operation;
  const debt = oweRepayment(book, pool, operation);
  if (debt.rejection !== null) return;
  tx.tasks.expect({
    key: confirmationKey(debt),
    sender: pool.ncb,
    party: pool.counterparty,
    pool: pool.id,
    subject: reference,
    what: `The confirmation that the ${currency} of ${reference} are repaid`,
    dueAt: tx.time.events['operations-cut-off'].at,
  });
}

export function bookForeignRepayment(book: CreditBook, pool: Pool, operation: Operation): void {
  bookAtOnce(book, pool, 'foreign-currency', [repaymentLeg(book, operation)]);
}

function doubtAbout(
  book: CreditBook,
  pool: Pool,
  operation: Operation,
  { currency, amount }: ForeignRepayment,
): string | undefined {
  if (book.isBlocked(pool)) return 'the counterparty was blocked for credit';
  const owed = operation.principal.plus(book.interestOn(operation, operation.principal));
  if (currency === operation.currency && amount.eq(owed)) return undefined;
  return `${operation.currency} ${inEuros(owed)} were owed`;
}

/** The word of the cash system counts for the whole amount, and not for a counterparty that is blocked for credit. */
export function applyReportedRepayment(
  book: CreditBook,
  pool: Pool,
  operation: Operation,
  report: ForeignRepayment,
): void {
  const doubt = doubtAbout(book, pool, operation, report);
  if (doubt === undefined) return bookForeignRepayment(book, pool, operation);
  const reported = `${report.currency} ${inEuros(report.amount)}`;
  const debt = oweRepayment(book, pool, operation);
  debt.rejection = `${reported} were reported as repaid on ${book.today}, when ${doubt}, so it is for you to confirm`;
  book.ledger.tx.tasks.stopExpecting(confirmationKey(debt));
}
