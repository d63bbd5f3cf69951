import { Any, In } from 'typeorm';
import type { BlockableArea } from '../../domain/access/parties';
import { groupBy, indexBy, required, unique } from '../../domain/collections';
import { cashInterestOn } from '../../domain/credit/cash-collateral';
import { UNPAID_STATUSES } from '../../domain/credit/debts';
import { KeyRates } from '../../domain/credit/key-rates';
import { bookOf, euroValueOf, interestOn } from '../../domain/credit/operations';
import { OPEN_PAYMENT_STATUSES } from '../../domain/credit/payments';
import type { IsoDate } from '../../domain/dates';
import { type Decimal, ONE } from '../../domain/money';
import type { Debt, Operation, Party, Payment, Pool, StoredCashMovement } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { watchBook } from './book-news';
import { followDebts } from './debts';

/** Rows by pool. Whatever is in here when the step ends is stored. */
class PerPool<Row extends { pool: string }> {
  private readonly byPool: Map<string, Row[]>;

  constructor(rows: Row[]) {
    this.byPool = groupBy(rows, ({ pool }) => pool);
  }

  of({ id }: Pool): Row[] {
    return this.byPool.get(id) ?? [];
  }

  add(row: Row): Row {
    this.byPool.set(row.pool, [...(this.byPool.get(row.pool) ?? []), row]);
    return row;
  }

  keepOnly(pool: Pool, isKept: (row: Row) => boolean): void {
    this.byPool.set(pool.id, this.of(pool).filter(isKept));
  }

  all(): Row[] {
    return [...this.byPool.values()].flat();
  }
}

/** The open operations, payments, debts and cash collateral of a ledger's pools, read and written as sets. */
export class CreditBook {
  constructor(
    readonly ledger: Ledger,
    readonly operations: PerPool<Operation>,
    readonly payments: PerPool<Payment>,
    readonly cash: PerPool<StoredCashMovement>,
    readonly debts: PerPool<Debt>,
    readonly rates: KeyRates,
    readonly referenceRates: Map<string, { rate: Decimal }>,
    private readonly owners: Map<string, Party>,
  ) {}

  get today(): IsoDate {
    return this.ledger.tx.time.businessDate;
  }

  isBlocked(pool: Pool, area: BlockableArea = 'credit'): boolean {
    if (area === 'credit' && pool.realisation === 'open') return true;
    return this.owners.get(pool.counterparty)?.blockedAreas.includes(area) ?? false;
  }

  operation(pool: Pool, reference: string | null): Operation | undefined {
    return this.operations.of(pool).find((each) => each.reference === reference);
  }

  interestOn(operation: Operation, principal: Decimal): Decimal {
    return interestOn(operation, principal, this.today, this.rates);
  }

  inEuro({ currency, exchangeRate }: Operation, amount: Decimal): Decimal {
    if (amount.isZero()) return amount;
    const rate = currency === 'EUR' ? ONE : (exchangeRate ?? this.referenceRates.get(currency)?.rate);
    return euroValueOf(amount, required(rate, `The reference rate of ${currency}`));
  }

  /** Interest is worked out afresh from the terms each time, so accruing twice does no harm. */
  accrue(pool: Pool, because: 'revaluation' | 'payment' = 'revaluation'): void {
    const isRevaluation = because === 'revaluation';
    for (const operation of this.operations.of(pool)) {
      const atNewRate = this.inEuro(operation, operation.principal.plus(operation.accrued));
      operation.accrued = this.interestOn(operation, operation.principal);
      const value = this.inEuro(operation, operation.principal.plus(operation.accrued));
      this.ledger.changeTotal({
        pool: pool.id,
        book: bookOf(operation.type),
        by: value.minus(operation.value),
        revaluation: isRevaluation
          ? { exchangeRates: atNewRate.minus(operation.value), interest: value.minus(atNewRate) }
          : undefined,
      });
      operation.value = value;
    }

    const movements = this.cash.of(pool).filter(({ closed }) => !closed);
    const interest = cashInterestOn(this.today, movements, this.rates);
    const by = interest.minus(pool.cashInterest);
    const revaluation = isRevaluation ? { interest: by } : undefined;
    this.ledger.changeTotal({ pool: pool.id, book: 'cashInterest', by, revaluation });
    if (pool.cash.isZero() && interest.isZero()) for (const movement of movements) movement.closed = true;
  }
}

/** Nothing that is done to it is stored, unless by `withCreditBook`. */
export async function loadCreditBook(ledger: Ledger): Promise<CreditBook> {
  const { db, time } = ledger.tx;
  const pool = Any(ledger.pools.map(({ id }) => id));
  const operations = await db.operations.find({
    where: { pool, status: In(['allotted', 'outstanding']) },
    order: { reference: 'ASC' },
  });
  const currencies = unique(operations.map(({ currency }) => currency)).filter(
    (currency) => currency !== 'EUR',
  );
  const owners = Any(ledger.pools.map(({ counterparty }) => counterparty));
  return new CreditBook(
    ledger,
    new PerPool(operations),
    new PerPool(
      await db.payments.find({
        where: { pool, status: In(OPEN_PAYMENT_STATUSES) },
        order: { arrival: 'ASC' },
      }),
    ),
    new PerPool(await db.cashMovements.findBy({ pool, closed: false })),
    new PerPool(
      await db.debts.listWhere(
        { pool: ledger.pools.map(({ id }) => id), status: UNPAID_STATUSES },
        'arrival',
      ),
    ),
    new KeyRates(await db.keyRates.find()),
    indexBy(await db.exchangeRates.latest(currencies, time.businessDate), ({ currency }) => currency),
    indexBy(await db.parties.findBy({ bic: owners }), ({ bic }) => bic),
  );
}

export async function withCreditBook<Result>(
  ledger: Ledger,
  work: (book: CreditBook) => Result | Promise<Result>,
): Promise<Result> {
  const { db } = ledger.tx;
  const book = await loadCreditBook(ledger);
  const tellWorkflows = watchBook(book);
  const result = await work(book);

  for (const pool of ledger.pools) followDebts(book, pool);
  tellWorkflows();

  const unnumbered = [...book.debts.all(), ...book.payments.all()].filter(({ arrival }) => arrival === 0);
  const arrivals = await db.session.nextArrivals(unnumbered.length);
  for (const [index, row] of unnumbered.entries())
    row.arrival = required(arrivals[index], 'An arrival number');
  await db.operations.write(book.operations.all(), 'update');
  await db.payments.write(book.payments.all(), 'update');
  await db.cashMovements.write(book.cash.all(), 'update');
  await db.debts.write(book.debts.all(), 'update');
  return result;
}
