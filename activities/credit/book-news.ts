import { indexBy } from '../../domain/collections';
import { isMarginalLending } from '../../domain/credit/operations';
import type { Signal } from '../../domain/signals';
import type { Debt, Operation } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import type { CreditBook } from './credit-book';
import { findDebt } from './debts';
import { processOfDebt, processOfOperation } from './processes';

// A pool's operations and debts are netted into one payment, so no workflow of one of them can make it. They are told.

function stateOfOperation(book: CreditBook, { pool: id, status, payment, reference }: Operation): string {
  const pool = book.ledger.pool(id);
  const waits = book.payments
    .of(pool)
    .some((each) => each.id === payment && each.status === 'awaiting-cover');
  return [status, payment, waits, findDebt(book, pool, 'repayment', reference)?.id].join();
}

const stateOfDebt = ({ status, payment, rejection, outstanding }: Debt): string =>
  [status, payment, rejection, outstanding.toFixed()].join();

/** It is neither on its first way to CLM, nor secured in T2S. */
const isUnpaid = ({ status, payment, rejection }: Debt): boolean =>
  status === 'held' || (status === 'open' && (payment === null || rejection !== null));

/** Looks at a book before a step, and returns what wakes the workflows of all that the step has changed. */
export function watchBook(book: CreditBook): () => void {
  const { ledger, operations, debts } = book;
  const before = new Map<object, string>([
    ...operations.all().map((operation) => [operation, stateOfOperation(book, operation)] as const),
    ...debts.all().map((debt) => [debt, stateOfDebt(debt)] as const),
  ]);
  return () => {
    const changed = operations
      .all()
      .filter((each) => !isMarginalLending(each.type) && before.get(each) !== stateOfOperation(book, each));
    wakeOperations(ledger, changed, 'bankMovedOn');
    for (const operation of operations.all())
      if (operation.owner && operation.status !== 'allotted' && before.get(operation)?.startsWith('allotted'))
        ledger.tx.wake(operation.owner, 'paymentEnded');
    for (const debt of debts.all()) {
      debt.hasWorkflow ||= isUnpaid(debt);
      if (debt.hasWorkflow && before.get(debt) !== stateOfDebt(debt))
        ledger.tx.wake(processOfDebt(debt), 'debtChanged');
    }
  };
}

/** Once for each, however many of its banks are among them. */
export function wakeOperations(ledger: Ledger, operations: Operation[], signal: Signal): void {
  const processes = operations.map((each) => processOfOperation(ledger.pool(each.pool).ncb, each));
  for (const process of indexBy(processes, ({ subject }) => subject).values())
    ledger.tx.wake(process, signal);
}
