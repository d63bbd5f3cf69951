import { createHash } from 'node:crypto';
import { groupBy } from '../../domain/collections';
import { cashInterestOn } from '../../domain/credit/cash-collateral';
import { bookOf, interestOn } from '../../domain/credit/operations';
import { balancedBy, isOutside, type Leg } from '../../domain/credit/payments';
import type { IsoDate } from '../../domain/dates';
import { CENT, Decimal, inEuros, sum, ZERO } from '../../domain/money';
import type { Debt, Operation, Pool } from '../../entities';
import { oweAndPay } from './collection';
import type { CreditBook } from './credit-book';
import { debtLeg, owe } from './debts';
import { bookAtOnce } from './payments';

// Interest that has been paid is never changed. Where the rates now give another amount, the difference is owed.

/** The reference of a difference on cash collateral. No operation can have it. */
const CASH = 'cash collateral';

const totalOf = (debts: Debt[]): Decimal => sum(debts.map(({ amount }) => amount));
const isWrittenOff = ({ status }: Debt): boolean => status === 'written-off';

/** By pool and reference. */
async function earlierCorrections(
  book: CreditBook,
  pools: string[],
): Promise<(pool: string, reference: string) => Debt[]> {
  const stored = await book.ledger.tx.db.debts.listWhere({ pool: pools, kind: 'interest-correction' });
  const unstored = book.debts
    .all()
    .filter(({ kind, arrival }) => kind === 'interest-correction' && arrival === 0);
  const groups = groupBy([...stored, ...unstored], ({ pool, reference }) => `${pool}\n${reference}`);
  return (pool, reference) => groups.get(`${pool}\n${reference}`) ?? [];
}

/** What undoes a difference that was written off is written off too, since that money never moved. */
function oweDifference(
  book: CreditBook,
  pool: Pool,
  reference: string,
  amount: Decimal,
  earlier: Debt[],
): void {
  const terms = { kind: 'interest-correction', reference } as const;
  const forgone = totalOf(earlier.filter(isWrittenOff));
  const undone = amount.times(forgone).lt(0)
    ? Decimal.min(amount.abs(), forgone.abs()).times(Decimal.sign(amount))
    : ZERO;
  const debt = undone.isZero() ? undefined : owe(book, pool, { ...terms, amount: undone });
  if (debt?.status === 'open')
    bookAtOnce(book, pool, 'written-off', balancedBy('elsewhere', reference, [debtLeg(debt)]));
  if (!amount.eq(undone)) oweAndPay(book, pool, { ...terms, amount: amount.minus(undone) });
}

type Repayment = Leg & { date: IsoDate };

/** Those that were really paid, of each of these operations. */
async function repaymentsOf(
  book: CreditBook,
  operations: Operation[],
): Promise<(operation: Operation) => Repayment[]> {
  const stored = await book.ledger.tx.db.payments.settledFor(
    operations.map(({ pool }) => pool),
    operations.map(({ reference }) => reference),
  );
  const justSettled = book.payments.all().filter(({ status }) => status === 'settled');
  const payments = groupBy(
    [...stored, ...justSettled].filter(({ purpose }) => purpose !== 'written-off'),
    ({ pool }) => pool,
  );
  return ({ pool, reference }) =>
    (payments.get(pool) ?? []).flatMap(({ legs, businessDate: date }) =>
      legs
        .filter((leg) => !isOutside(leg) && leg.operation === reference && leg.principal.lte(0))
        .map((leg) => ({ ...leg, date })),
    );
}

/** Interest on credit is charged to the counterparty, and that on a deposit paid to it. */
const asCharge = ({ type }: Operation, interest: Decimal): Decimal =>
  bookOf(type) === 'credit' ? interest : interest.negated();

/** What the counterparty has really paid, or still owes by a correction. */
export async function interestChargedOn(book: CreditBook, operation: Operation): Promise<Decimal> {
  const { pool, reference } = operation;
  const paid = sum(
    (await repaymentsOf(book, [operation]))(operation).map(({ interest }) => interest.negated()),
  );
  const corrections = (await earlierCorrections(book, [pool]))(pool, reference);
  return asCharge(operation, paid).plus(totalOf(corrections.filter((debt) => !isWrittenOff(debt))));
}

/** By today's terms and rates, less what was paid. Positive when the counterparty has had the better of it. */
function differenceOn(book: CreditBook, operation: Operation, repayments: Repayment[]): Decimal {
  const differences = repayments.map(({ basis, principal, since = null, interest, date }) =>
    interestOn(
      Object.assign({}, operation, { accruesFrom: since }),
      basis ?? principal.abs(),
      date,
      book.rates,
    ).plus(interest),
  );
  return asCharge(operation, sum(differences));
}

/** Its cash moves outside, so the NCB has to settle the difference there. */
function reportForeignDifference(
  book: CreditBook,
  { counterparty, pool, reference, currency }: Operation,
  difference: Decimal,
): void {
  const amount = `${currency} ${inEuros(difference.abs())}`;
  const text = `By the present rates, ${amount} too ${difference.gt(0) ? 'little' : 'much'} interest has been paid on ${reference}.`;
  const key = `${pool}/${reference}`;
  if (difference.isZero()) book.ledger.tx.tasks.resolve('interest-difference', key);
  else
    book.ledger.tx.tasks.raise({
      counterparty,
      kind: 'interest-difference',
      key,
      subject: reference,
      pool,
      text,
    });
}

export async function correctInterestOn(book: CreditBook, operations: Operation[]): Promise<void> {
  if (operations.length === 0) return;
  const repayments = await repaymentsOf(book, operations);
  const corrections = await earlierCorrections(
    book,
    operations.map(({ pool }) => pool),
  );
  for (const operation of operations) {
    const { pool, reference, currency } = operation;
    const earlier = corrections(pool, reference);
    const amount = differenceOn(book, operation, repayments(operation)).minus(totalOf(earlier));
    if (currency === 'EUR') oweDifference(book, book.ledger.pool(pool), reference, amount, earlier);
    else reportForeignDifference(book, operation, amount);
  }
}

/** Each spell of holding cash was rounded on its own, by half a cent at most, and has at least two movements. One spell is exact. */
async function correctInterestOnCash(book: CreditBook, pools: Pool[]): Promise<void> {
  const ids = pools.map(({ id }) => id);
  const returned = await book.ledger.tx.db.cashMovements.listWhere({ pool: ids, closed: true });
  if (returned.length === 0) return;
  const corrections = await earlierCorrections(book, ids);
  for (const [pool, movements] of groupBy(returned, (movement) => movement.pool)) {
    const earlier = corrections(pool, CASH);
    const amount = cashInterestOn(book.today, movements, book.rates).negated().minus(totalOf(earlier));
    if (amount.abs().gt(CENT.times(movements.length - 2).div(4)))
      oweDifference(book, book.ledger.pool(pool), CASH, amount, earlier);
  }
}

/** Once for each pool after the key rates have changed. */
export async function correctInterestForNewRates(book: CreditBook): Promise<void> {
  const hash = createHash('sha256').update(book.rates.toString()).digest('hex').slice(0, 16);
  const pools = book.ledger.pools.filter(({ ratesChecked }) => ratesChecked !== hash);
  if (pools.length === 0) return;
  const { db } = book.ledger.tx;
  await correctInterestOn(book, await db.operations.floatingAndPaid(pools.map(({ id }) => id)));
  await correctInterestOnCash(book, pools);
  for (const pool of pools) pool.ratesChecked = hash;
}
