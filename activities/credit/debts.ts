import { cashToTake } from '../../domain/credit/cash-collateral';
import {
  type DebtKind,
  type DebtStatus,
  isPlain,
  type PlainDebtKind,
  UNPAID_STATUSES,
  usesCover,
} from '../../domain/credit/debts';
import { bookOf } from '../../domain/credit/operations';
import { type Leg, outsideLeg } from '../../domain/credit/payments';
import { Decimal, formatEuro, inEuros, sum, ZERO } from '../../domain/money';
import type { Debt, Operation, Pool } from '../../entities';
import { newMessageId } from '../../messages/gateway/message';
import type { CreditBook } from './credit-book';

// The one record of what is owed. How it is paid is in collection.ts.

export const PAYMENT_REJECTED = 'payment-rejected';
const REPAYMENT_UNCONFIRMED = 'repayment-unconfirmed';
export const DEBT_HELD = 'debt-held';

export const unpaidDebts = (book: CreditBook, pool: Pool): Debt[] =>
  book.debts.of(pool).filter(({ status }) => UNPAID_STATUSES.some((unpaid) => unpaid === status));

export const findDebt = (book: CreditBook, pool: Pool, kind: DebtKind, reference: string): Debt | undefined =>
  unpaidDebts(book, pool).find((debt) => debt.kind === kind && debt.reference === reference);

export const confirmationKey = ({ id }: Debt): string => `repayment/${id}`;

const coverOf = (debt: Debt): Decimal => (usesCover(debt) ? debt.outstanding : ZERO);

/** The pool's credit follows each change. */
export function changeDebt(
  book: CreditBook,
  debt: Debt,
  change: Partial<Pick<Debt, 'status' | 'outstanding'>>,
): void {
  const before = coverOf(debt);
  Object.assign(debt, change);
  book.ledger.changeTotal({ pool: debt.pool, book: 'credit', by: coverOf(debt).minus(before) });
}

export function closeDebt(book: CreditBook, debt: Debt, status: DebtStatus): void {
  const { tx } = book.ledger;
  changeDebt(book, debt, { status, outstanding: ZERO });
  Object.assign(debt, { closedOn: book.today, payment: null });
  tx.record({ party: debt.counterparty, action: `debt.${status}`, subject: debt.id });
  tx.tasks.resolve(PAYMENT_REJECTED, debt.id);
  tx.tasks.resolve(DEBT_HELD, debt.id);
  if (debt.kind !== 'repayment') return;
  tx.tasks.resolve(REPAYMENT_UNCONFIRMED, debt.id);
  tx.tasks.stopExpecting(confirmationKey(debt));
}

/** Takes `amount` off what is left, and closes the debt as `status` if that was all. */
export function reduceDebt(book: CreditBook, debt: Debt, amount: Decimal, status: DebtStatus): void {
  if (amount.eq(debt.outstanding)) closeDebt(book, debt, status);
  else changeDebt(book, debt, { outstanding: debt.outstanding.minus(amount) });
}

function addDebt(
  book: CreditBook,
  pool: Pool,
  terms: Pick<Debt, 'kind' | 'reference' | 'amount' | 'status'>,
): Debt {
  const { kind, reference, amount } = terms;
  const debt = book.debts.add({
    ...terms,
    id: newMessageId(),
    arrival: 0,
    pool: pool.id,
    counterparty: pool.counterparty,
    arisenOn: book.today,
    setOff: ZERO,
    outstanding: ZERO,
    payment: null,
    triedOn: null,
    rejection: null,
    closedOn: null,
    hasWorkflow: false,
    isDeferred: kind === 'contingency',
    workflowKey: null,
  });
  changeDebt(book, debt, { outstanding: amount });
  const details = { kind, reference, amount: formatEuro(amount) };
  book.ledger.tx.record({ party: pool.counterparty, action: 'debt.arisen', subject: debt.id, details });
  return debt;
}

/** A reversal of what has not been paid yet moves no money. */
function setOffAgainstOpposites(book: CreditBook, pool: Pool, debt: Debt): void {
  for (const other of unpaidDebts(book, pool)) {
    const isOpposite =
      other.kind === debt.kind &&
      other.reference === debt.reference &&
      other.outstanding.times(debt.outstanding).lt(0);
    if (!isOpposite || other.payment !== null) continue;
    const size = Decimal.min(other.outstanding.abs(), debt.outstanding.abs());
    for (const each of [other, debt]) {
      const part = size.times(Decimal.sign(each.outstanding));
      each.setOff = each.setOff.plus(part);
      reduceDebt(book, each, part, 'set-off');
    }
  }
}

/** Puts money that is owed on the books. `amount` is positive when the counterparty owes it, and not zero. */
export function owe(
  book: CreditBook,
  pool: Pool,
  terms: { kind: PlainDebtKind; reference: string; amount: Decimal; status?: 'awaiting-securities' },
): Debt {
  const debt = addDebt(book, pool, { status: 'open', ...terms });
  setOffAgainstOpposites(book, pool, debt);
  return debt;
}

/** Money for the counterparty that goes only when the NCB says so. */
export function holdDebt(book: CreditBook, debt: Debt, why: string): void {
  if (debt.status !== 'open') return;
  changeDebt(book, debt, { status: 'held' });
  const { id: subject, counterparty, pool, reference } = debt;
  const amount = debt.outstanding.abs();
  const text = `${inEuros(amount)} for ${reference} is held, because ${why}. Try it to pay it, or settle it outside.`;
  book.ledger.tx.tasks.raise({ counterparty, kind: DEBT_HELD, subject, pool, text, amount });
}

export function releaseDebt(book: CreditBook, debt: Debt): void {
  changeDebt(book, debt, { status: 'open' });
  book.ledger.tx.tasks.resolve(DEBT_HELD, debt.id);
}

const owedOn = ({ type, value }: Operation): Decimal => (bookOf(type) === 'credit' ? value : value.negated());

const marginOwed = (pool: Pool): Decimal => cashToTake(pool.figures().marginCall, pool.relativeLimitPercent);

export function oweRepayment(book: CreditBook, pool: Pool, operation: Operation): Debt {
  const terms = {
    kind: 'repayment',
    reference: operation.reference,
    amount: owedOn(operation),
    status: 'open',
  } as const;
  return findDebt(book, pool, terms.kind, terms.reference) ?? addDebt(book, pool, terms);
}

export function oweMargin(book: CreditBook, pool: Pool): Debt {
  const terms = { kind: 'margin', reference: pool.id, amount: marginOwed(pool), status: 'open' } as const;
  return findDebt(book, pool, terms.kind, terms.reference) ?? addDebt(book, pool, terms);
}

export function debtLeg({ id, kind, reference, outstanding }: Debt, amount = outstanding): Leg {
  if (!isPlain(kind)) throw new Error(`A ${kind} is paid by a leg of its own book`);
  return { ...outsideLeg(kind, amount, reference), debt: id };
}

/** A repayment follows its operation, and margin the call. */
function restate(book: CreditBook, pool: Pool, debt: Debt): void {
  const operation = debt.kind === 'repayment' ? book.operation(pool, debt.reference) : undefined;
  if (operation) Object.assign(debt, { outstanding: owedOn(operation), payment: operation.payment });
  if (debt.kind !== 'margin') return;
  debt.outstanding = marginOwed(pool);
  if (debt.outstanding.isZero() || pool.realisation !== null) closeDebt(book, debt, 'lapsed');
}

export function raiseRejection(book: CreditBook, debt: Debt, isNews = false): void {
  const { id, counterparty, pool, rejection, reference, outstanding } = debt;
  const amount = outstanding.abs();
  const owed = `${outstanding.gt(0) ? 'owes' : 'is owed'} ${inEuros(amount)}`;
  const text = `${rejection ?? ''}. The counterparty ${owed} for ${debt.kind === 'margin' ? 'margin' : reference}.`;
  const isForeign =
    debt.kind === 'repayment' && book.operation(book.ledger.pool(pool), reference)?.currency !== 'EUR';
  book.ledger.tx.tasks.raise({
    counterparty,
    kind: isForeign ? REPAYMENT_UNCONFIRMED : PAYMENT_REJECTED,
    key: id,
    subject: id,
    pool,
    text,
    amount,
    isNews,
  });
}

/** At the end of each step: the debts, and their tasks, tell the present. */
export function followDebts(book: CreditBook, pool: Pool): void {
  for (const debt of unpaidDebts(book, pool)) restate(book, pool, debt);
  const unpaid = unpaidDebts(book, pool);
  for (const debt of unpaid) if (debt.rejection !== null) raiseRejection(book, debt);
  pool.collecting = sum(
    unpaid.filter(({ payment, rejection }) => payment !== null && rejection === null).map(coverOf),
  );
}
