import { createHash } from 'node:crypto';
import { groupBy } from '../../domain/collections';
import { cashInterestOn } from '../../domain/credit/cash-collateral';
import { bookOf, interestOn } from '../../domain/credit/operations';
import { isOutside } from '../../domain/credit/payments';
import { CENT, type Decimal, formatEuro, sum, withSeparators } from '../../domain/money';
import { Debt, Operation, Payment, type Pool, StoredCashMovement } from '../../entities';
import { findRows, selectRows } from '../../entities/bulk';
import { oweAndPay } from './collection';
import type { CreditBook } from './credit-book';

// Interest that has been paid is never changed. Where the rates now give another amount, the difference is owed.

/** The reference of a difference on cash collateral. No operation can have it. */
const CASH = 'cash collateral';

const REPAYMENTS = `
  SELECT * FROM payment WHERE pool = ANY($1) AND status = 'settled' AND EXISTS (
    SELECT FROM jsonb_to_recordset(legs) AS leg (operation text) WHERE leg.operation = ANY($2)
  )`;

/** What the counterparty has been charged for a reference by earlier corrections. */
export async function earlierCorrections(
  book: CreditBook,
  pools: string[],
): Promise<(pool: string, reference: string) => Decimal> {
  const stored = await findRows(book.ledger.tx.manager, Debt, { pool: pools, kind: 'interest-correction' });
  const unstored = book.debts
    .all()
    .filter(({ kind, arrival }) => kind === 'interest-correction' && arrival === 0);
  const groups = groupBy([...stored, ...unstored], ({ pool, reference }) => `${pool}\n${reference}`);
  return (pool, reference) => sum((groups.get(`${pool}\n${reference}`) ?? []).map(({ amount }) => amount));
}

/** By today's terms and rates, less what was paid. Positive when the counterparty has had the better of it. */
function differenceOn(book: CreditBook, operation: Operation, payments: Payment[]): Decimal {
  const differences = payments.flatMap(({ legs, businessDate }) =>
    legs
      .filter((leg) => !isOutside(leg) && leg.operation === operation.reference && leg.principal.lte(0))
      .map(({ basis, principal, since = null, interest }) =>
        interestOn(
          Object.assign({}, operation, { accruesFrom: since }),
          basis ?? principal.abs(),
          businessDate,
          book.rates,
        ).plus(interest),
      ),
  );
  return sum(differences).times(bookOf(operation.type) === 'credit' ? 1 : -1);
}

/** Its cash moves outside, so the NCB has to settle the difference there. */
function reportForeignDifference(
  book: CreditBook,
  { counterparty, pool, reference, currency }: Operation,
  difference: Decimal,
): void {
  const amount = `${currency} ${withSeparators(formatEuro(difference.abs()))}`;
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
  const pools = operations.map(({ pool }) => pool);
  const stored = await selectRows(book.ledger.tx.manager, Payment, REPAYMENTS, [
    pools,
    operations.map(({ reference }) => reference),
  ]);
  const justSettled = book.payments.all().filter(({ status }) => status === 'settled');
  const payments = groupBy([...stored, ...justSettled], ({ pool }) => pool);
  const corrected = await earlierCorrections(book, pools);
  for (const operation of operations) {
    const { pool, reference, currency } = operation;
    const amount = differenceOn(book, operation, payments.get(pool) ?? []).minus(corrected(pool, reference));
    if (currency !== 'EUR') reportForeignDifference(book, operation, amount);
    else if (!amount.isZero())
      oweAndPay(book, book.ledger.pool(pool), { kind: 'interest-correction', reference, amount });
  }
}

/** Each spell of holding cash was rounded on its own, by half a cent at most, and has at least two movements. One spell is exact. */
async function correctInterestOnCash(book: CreditBook, pools: Pool[]): Promise<void> {
  const ids = pools.map(({ id }) => id);
  const returned = await findRows(book.ledger.tx.manager, StoredCashMovement, { pool: ids, closed: true });
  if (returned.length === 0) return;
  const corrected = await earlierCorrections(book, ids);
  for (const [pool, movements] of groupBy(returned, (movement) => movement.pool)) {
    const amount = cashInterestOn(book.today, movements, book.rates).negated().minus(corrected(pool, CASH));
    if (amount.abs().gt(CENT.times(movements.length - 2).div(4)))
      oweAndPay(book, book.ledger.pool(pool), { kind: 'interest-correction', reference: CASH, amount });
  }
}

const FLOATING_AND_PAID = `
  SELECT * FROM operation WHERE pool = ANY($1) AND rate IS NULL
    AND (status = 'repaid' OR status = 'outstanding' AND (principal < allotted OR accrues_from IS NOT NULL))`;

/** Once for each pool after the key rates have changed. */
export async function correctInterestForNewRates(book: CreditBook): Promise<void> {
  const hash = createHash('sha256').update(book.rates.toString()).digest('hex').slice(0, 16);
  const pools = book.ledger.pools.filter(({ ratesChecked }) => ratesChecked !== hash);
  if (pools.length === 0) return;
  const { manager } = book.ledger.tx;
  await correctInterestOn(
    book,
    await selectRows(manager, Operation, FLOATING_AND_PAID, [pools.map(({ id }) => id)]),
  );
  await correctInterestOnCash(book, pools);
  for (const pool of pools) pool.ratesChecked = hash;
}
