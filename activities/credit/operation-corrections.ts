import { bookOf, isMarginalLending } from '../../domain/credit/operations';
import { balancedBy, netAmountOf } from '../../domain/credit/payments';
import { type Decimal, ZERO } from '../../domain/money';
import { DEBT_RULES, type Refusal, refusal } from '../../domain/rules';
import { type Correction, Operation, type Pool } from '../../entities';
import { recordCorrection } from '../ledger/corrections';
import { oweAndPay } from './collection';
import type { CreditBook } from './credit-book';
import { awaitConfirmation } from './foreign-currency';
import { recallPayment } from './gate';
import { correctInterestOn, interestChargedOn } from './interest-corrections';
import { bookAtOnce, failOperation } from './payments';

export type OperationCorrection = { reference: string; userId: string; reason: string } & (
  { action: 'withdraw' | 'reverse' } | { action: 'set-rate'; rate: Decimal }
);

const STATUSES_FOR = {
  withdraw: ['allotted'],
  reverse: ['outstanding', 'repaid'],
  'set-rate': ['allotted', 'outstanding', 'repaid'],
};

function objectionTo(
  book: CreditBook,
  operation: Operation,
  { action }: OperationCorrection,
): string | undefined {
  const { reference, type, status, payment } = operation;
  if (isMarginalLending(type)) return `${reference} is marginal lending, not an allotment`;
  if (!STATUSES_FOR[action].includes(status)) return `${reference} is ${status}`;
  const isWithClm = book.payments.all().some(({ id, status: state }) => id === payment && state === 'sent');
  return isWithClm ? `CLM has yet to answer the payment of ${reference}` : undefined;
}

/** Its cash moves outside, so it is due at once and free of interest, and stays until its return is confirmed. */
async function recallForeignCredit(book: CreditBook, pool: Pool, operation: Operation): Promise<void> {
  await setRate(book, pool, operation, ZERO);
  if (operation.status === 'outstanding') awaitConfirmation(book, pool, operation);
  else operation.status = 'reversed';
}

/** As if it had never been: what is outstanding goes back, and so does the interest that was really paid. */
async function reverse(book: CreditBook, pool: Pool, operation: Operation): Promise<void> {
  if (operation.currency !== 'EUR') return recallForeignCredit(book, pool, operation);
  const { reference, type } = operation;
  const charged = await interestChargedOn(book, operation);
  const principal = operation.principal.negated();
  const leg = {
    book: bookOf(type),
    operation: reference,
    principal,
    interest: ZERO,
    euro: principal,
    basis: ZERO,
  };
  if (!principal.isZero())
    bookAtOnce(book, pool, 'correction', balancedBy('reversed-allotment', reference, [leg]));
  operation.status = 'reversed';
  const amount = netAmountOf([leg]).negated().minus(charged);
  if (!amount.isZero()) oweAndPay(book, pool, { kind: 'reversed-allotment', reference, amount });
}

async function setRate(book: CreditBook, pool: Pool, operation: Operation, rate: Decimal): Promise<void> {
  Object.assign(operation, { rate, spread: ZERO });
  book.accrue(pool);
  await correctInterestOn(book, [operation]);
}

const rateOf = ({ rate }: Operation): string => (rate === null ? 'the key rate' : `${rate.toFixed()}%`);

export async function correctOperation(
  book: CreditBook,
  pool: Pool,
  asked: OperationCorrection,
): Promise<Correction | Refusal> {
  const { tx } = book.ledger;
  const { reference, userId, reason } = asked;
  const operation =
    book.operation(pool, reference) ??
    book.operations.add(await tx.db.operations.getWhere({ pool: pool.id, reference }));
  const objection = objectionTo(book, operation, asked);
  if (objection !== undefined) return refusal(DEBT_RULES.correctable, objection);

  const stateOf = (): string => (asked.action === 'set-rate' ? rateOf(operation) : operation.status);
  const was = stateOf();
  const unsent = book.payments.of(pool).find(({ id }) => id === operation.payment);
  if (asked.action === 'set-rate') await setRate(book, pool, operation, asked.rate);
  else if (asked.action === 'withdraw') failOperation(book, operation, 'withdrawn');
  else await reverse(book, pool, operation);
  // What was netted with it goes again.
  if (unsent) await recallPayment(book, unsent, { code: 'NARR', text: `${reference} has been corrected` });

  const kind = asked.action === 'set-rate' ? 'rate' : 'allotment';
  return recordCorrection(tx, {
    kind,
    party: pool.counterparty,
    pool: pool.id,
    subject: reference,
    was,
    becomes: asked.action === 'reverse' ? 'reversed' : stateOf(),
    userId,
    reason,
  });
}
