import { isMarginalLending } from '../../domain/credit/operations';
import { isPast } from '../../domain/day/business-time';
import { inEuros } from '../../domain/money';
import type { Reason } from '../../domain/rules';
import type { Debt, Payment } from '../../entities';
import type { CreditBook } from './credit-book';
import { oweMargin, oweRepayment, PAYMENT_REJECTED, raiseRejection } from './debts';
import { debtsIn, endPayment, failOperation, operationsIn, rejectionKey } from './payments';

/** What stays owed. An early repayment was not owed yet. */
function debtsLeftBy(book: CreditBook, payment: Payment): Debt[] {
  const pool = book.ledger.pool(payment.pool);
  if (payment.purpose === 'early-repayment') return [];
  if (payment.purpose === 'margin-cash')
    return pool.figures().marginCall.gt(0) ? [oweMargin(book, pool)] : [];
  const repayments = operationsIn(book, payment)
    .filter(({ status }) => status === 'outstanding')
    .map((operation) => oweRepayment(book, pool, operation));
  return [...new Set([...debtsIn(book, payment), ...repayments])];
}

/** The books stay as they were. An allotment gets one more try at the cut-off, and whatever is owed one each day. */
export function rejectPayment(book: CreditBook, payment: Payment, reasons: Reason[]): void {
  const { tx } = book.ledger;
  const { id: subject, counterparty, pool, purpose, amount } = payment;
  const debts = debtsLeftBy(book, payment);
  const isTooLate = isPast(tx.time, 'operations-cut-off') || payment.businessDate < book.today;
  for (const operation of operationsIn(book, payment))
    if (operation.status === 'allotted' && (isTooLate || isMarginalLending(operation.type)))
      failOperation(book, operation);
  payment.reasons = reasons;
  endPayment(book, payment, 'rejected');

  const what = `${amount.gt(0) ? 'credit' : 'debit'} of ${inEuros(amount.abs())}`;
  const why = reasons.map(({ code, text = '' }) => `${code} ${text}`.trim()).join('; ');
  const text = `CLM has rejected the ${what} (${purpose})${why && `: ${why}`}`;
  for (const debt of debts) raiseRejection(book, Object.assign(debt, { rejection: text }), true);
  if (debts.length > 0 || purpose === 'margin-cash') return;
  const key = rejectionKey(payment);
  tx.tasks.raise({
    counterparty,
    kind: PAYMENT_REJECTED,
    key,
    subject,
    pool,
    text,
    amount: amount.abs(),
    isNews: true,
  });
}
