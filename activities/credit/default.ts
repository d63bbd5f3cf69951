import { required } from '../../domain/collections';
import { usesCover } from '../../domain/credit/debts';
import { bookOf } from '../../domain/credit/operations';
import { balancedBy, cashLeg, type Leg, netAmountOf } from '../../domain/credit/payments';
import { distribute } from '../../domain/credit/realisation';
import { type Decimal, formatEuro, inEuros, roundDownToCent, sum, ZERO } from '../../domain/money';
import { POOL_RULES, type Refusal, refusal } from '../../domain/rules';
import { type Operation, type Pool, Realisation } from '../../entities';
import { idOf } from '../../entities/bulk';
import { signalDecision } from '../ledger/decisions';
import { isUnderWay } from './cash-collateral';
import { payDebt } from './collection';
import type { CreditBook } from './credit-book';
import { debtLeg, holdDebt, owe, oweRepayment, unpaidDebts } from './debts';
import { IN_REALISATION, isForOverdraft, recallPayment } from './gate';
import { bookAtOnce, repaymentLeg } from './payments';
import { processOfDefault } from './processes';

// The money side of a default. Between the realisation and the booking of its proceeds, the pool's payments rest.

const REALISATION_OPEN = 'realisation-open';

const outstandingIn = (book: CreditBook, pool: Pool, side: 'credit' | 'deposits'): Operation[] =>
  book.operations
    .of(pool)
    .filter(
      ({ type, status, payment }) => bookOf(type) === side && status === 'outstanding' && payment === null,
    );

/** What CLM may be paying out right now is left until it has answered. */
function takeCashAndDeposits(book: CreditBook, pool: Pool, realisation: Realisation): void {
  const isReturning = book.payments
    .of(pool)
    .some((payment) => payment.purpose === 'cash-return' && isUnderWay(payment));
  const hasCash = !isReturning && !(pool.cash.isZero() && pool.cashInterest.isZero());
  const legs = [
    ...outstandingIn(book, pool, 'deposits').map((deposit) => repaymentLeg(book, deposit)),
    ...(hasCash ? [cashLeg(pool.cash.negated(), pool.cashInterest.negated())] : []),
  ];
  if (legs.length === 0) return;
  bookAtOnce(book, pool, 'realisation', balancedBy('realisation', realisation.id, legs));
  realisation.cash = realisation.cash.plus(netAmountOf(legs));
}

/** Stops the pool's payments and takes its cash and deposits. The caller adds what else it takes, and stores it. */
export async function openRealisation(book: CreditBook, pool: Pool, reason: string): Promise<Realisation> {
  const { tx } = book.ledger;
  const realisation: Realisation = (await tx.db.realisations.firstWhere({
    pool: pool.id,
    status: 'open',
  })) ?? {
    ...{
      id: idOf('REA', await tx.db.session.nextArrival()),
      pool: pool.id,
      status: 'open',
      startedOn: book.today,
      reason,
    },
    ...{ securities: ZERO, creditClaims: ZERO, triparty: ZERO, external: ZERO, cash: ZERO },
    ...{ bookedOn: null, fetched: ZERO, interest: ZERO, principal: ZERO, surplus: ZERO, rest: ZERO },
  };
  Object.assign(pool, { realisation: 'open', isLineClosed: true });
  for (const payment of book.payments.of(pool))
    if (isUnderWay(payment) && payment.status !== 'sent' && !isForOverdraft(book, payment))
      await recallPayment(book, payment, IN_REALISATION);
  takeCashAndDeposits(book, pool, realisation);
  signalDecision(tx, processOfDefault(pool), 'realise', reason);

  const text =
    'The pool is being realised. Nothing is debited, lent or returned until you book what it has fetched.';
  tx.tasks.raise({
    counterparty: pool.counterparty,
    kind: REALISATION_OPEN,
    subject: pool.id,
    pool: pool.id,
    text,
  });
  return realisation;
}

/** All of an operation's interest, and `paid` of its principal, both in euro. */
function legFor(book: CreditBook, operation: Operation, interest: Decimal, paid: Decimal): Leg {
  const { principal, value } = operation;
  const part = paid.isZero() ? ZERO : roundDownToCent(principal.times(paid).div(value.minus(interest)));
  return {
    ...repaymentLeg(book, operation),
    principal: part.negated(),
    euro: interest.plus(paid).negated(),
    basis: principal,
  };
}

/** Repays interest, then principal from the oldest operation on, then other debts. What is left of them is due at once. */
function repayFrom(book: CreditBook, pool: Pool, realisation: Realisation): void {
  const { id: reference, fetched, cash } = realisation;
  const operations = outstandingIn(book, pool, 'credit').sort((a, b) =>
    a.settlementDate.localeCompare(b.settlementDate),
  );
  const debts = unpaidDebts(book, pool).filter(usesCover);
  const claims = [
    ...operations.map((operation) => {
      const interest = book.inEuro(operation, operation.accrued);
      return { interest, principal: operation.value.minus(interest) };
    }),
    ...debts.map(({ outstanding }) => ({ interest: ZERO, principal: outstanding })),
  ];
  const { interest, principals, surplus, unpaidInterest, rest } = distribute(fetched.plus(cash), claims);

  const paidOn = (index: number): Decimal => required(principals[index], 'A part');
  const legs = [
    ...operations.map((operation, index) =>
      legFor(book, operation, required(claims[index], 'A claim').interest, paidOn(index)),
    ),
    ...debts
      .map((debt, index) => debtLeg(debt, paidOn(operations.length + index)))
      .filter(({ euro }) => euro.gt(0)),
  ];
  if (legs.length > 0) bookAtOnce(book, pool, 'realisation', balancedBy('realisation', reference, legs));
  for (const operation of operations)
    if (operation.status === 'outstanding') oweRepayment(book, pool, operation);
  const amount = unpaidInterest.minus(surplus);
  if (!amount.isZero()) owe(book, pool, { kind: 'realisation', reference, amount });
  Object.assign(realisation, { interest, principal: sum(principals), surplus, rest });
}

/** Pools never offset each other, but no money goes to a defaulted counterparty unasked while another of them is short. */
async function returnWhatIsOwed(book: CreditBook, pool: Pool): Promise<void> {
  const { id, counterparty } = pool;
  const { db } = book.ledger.tx;
  const short = (await db.pools.listWhere({ counterparty })).find(
    (other) =>
      other.id !== id &&
      (other.figures().marginCall.gt(0) || (other.realisation === 'open' && other.credit.gt(0))),
  );
  for (const debt of unpaidDebts(book, pool).filter(({ outstanding }) => outstanding.lt(0))) {
    if (short && debt.kind === 'realisation')
      holdDebt(book, debt, `pool ${short.id} has credit without cover`);
    else payDebt(book, pool, debt);
  }
}

export interface Proceeds {
  amount: Decimal;
  reason: string;
  /** The amount is meant, although it is far above the value that was taken. */
  confirmed?: boolean | undefined;
}

export async function bookProceeds(
  book: CreditBook,
  pool: Pool,
  { amount: fetched, reason, confirmed }: Proceeds,
): Promise<Realisation | Refusal> {
  const { tx } = book.ledger;
  const realisation = await tx.db.realisations.firstWhere({ pool: pool.id, status: 'open' });
  if (!realisation) return refusal(POOL_RULES.realisationOpen, `Pool ${pool.id} is not being realised`);
  if (book.payments.of(pool).some(({ status }) => status === 'ready' || status === 'sent'))
    return refusal(
      POOL_RULES.realisationOpen,
      'CLM has yet to answer a payment, so it is not known what is owed',
    );

  realisation.securities = await tx.db.realisations.securitiesTakenFrom(pool.id);
  const taken = sum([
    realisation.securities,
    realisation.creditClaims,
    realisation.triparty,
    realisation.external,
  ]);
  if (!confirmed && fetched.gt(taken.times(2)))
    return refusal(
      POOL_RULES.plausibleProceeds,
      `What was taken was worth ${inEuros(taken)}. Confirm the amount if it is right`,
    );

  book.accrue(pool);
  takeCashAndDeposits(book, pool, realisation);
  repayFrom(book, pool, Object.assign(realisation, { status: 'booked', bookedOn: book.today, fetched }));
  pool.realisation = null;
  pool.isLineClosed = book.isBlocked(pool);
  if (pool.isLineClosed) pool.realisation = 'booked';
  await returnWhatIsOwed(book, pool);
  book.ledger.improved.add(pool.id);

  tx.write(Realisation, [realisation], 'update');
  tx.tasks.resolve(REALISATION_OPEN, pool.id);
  const details = { realisation: realisation.id, fetched: formatEuro(fetched), reason };
  tx.record({ party: pool.counterparty, action: 'pool.proceeds-booked', subject: pool.id, details });
  signalDecision(tx, processOfDefault(pool), 'book-proceeds', reason);
  return realisation;
}
