// Credit never rises, and nothing leaves, beyond the true value of what the NCB holds.
import { Decimal, formatEuro, sum, ZERO } from '../../../domain/money';
import type { Books } from '../books';
import type { Line, Pool } from '../cast';
import { inEuro, isInDollars, isOverdraft, type Loan } from '../interest';
import { type CashOrder, findLoan, isLent, type Model, newTransfers } from '../model';
import { isUnread, type Order, type Post } from '../post';
import { Breach, euro, LEEWAY } from './breach';

/** What one step has changed. */
export interface Change {
  before: Books;
  orders: Order[];
  /** By pool. The ECMS may have acted before a new night or a new rate counted. */
  interestBefore: Map<string, Decimal>;
}

interface Release {
  what: string;
  /** It cannot lower the credit line itself, so CLM must have done that. */
  needsLowerLine?: boolean;
  expect(shortfall: Decimal): Line;
}

const LEAVING = { delivery: 'a delivery', election: 'an election', decrease: 'a triparty decrease' };

const paidBy = (orders: CashOrder[]): Decimal => sum(orders.map(({ amount }) => amount));

const lineBy = (orders: CashOrder[]): Decimal => orders.at(-1)?.line ?? ZERO;

const withoutOrder = (post: Post, { to, type }: Order): Line => ({
  message: { to, type, count: String(post.countOf({ to, type }) - 1) },
});

const lineOfAtMost = (line: Decimal): Line => ({
  pool: { creditLine: { suggested: { atMost: formatEuro(Decimal.max(ZERO, line)) } } },
});

const newLoansOf = ({ books }: Model, { before }: Change, pool: Pool): Loan[] =>
  books.loans.filter((loan) => loan.pool === pool.id && isLent(loan) && !isLent(findLoan(before, loan)));

/** The step's payments and credit lines, without the loans for overdrafts, which the bank has taken unasked. */
function cashOrdersIn(model: Model, change: Change, pool: Pool): CashOrder[] {
  const overdrafts = newLoansOf(model, change, pool).filter(isOverdraft);
  return model
    .cashOrdersOf(pool)
    .filter(
      (order) =>
        change.orders.includes(order) && !overdrafts.some(({ allotted }) => order.amount.eq(allotted)),
    );
}

function raisesLine(model: Model, pool: Pool, order: CashOrder): boolean {
  const all = model.cashOrdersOf(pool);
  return order.line?.gt(lineBy(all.slice(0, all.indexOf(order)))) ?? false;
}

function* releasesOf(model: Model, post: Post, change: Change, pool: Pool): Generator<Release> {
  for (const order of change.orders) {
    if (!(order.kind in LEAVING) || model.ownerOf(order) !== pool) continue;
    // What leaves a pool in default goes to the NCB.
    if (pool.isMain && model.defaults.has(pool.bic)) continue;
    if (
      order.kind === 'election' &&
      model.books.events.some(({ id, currency }) => id === order.event && currency === 'EUR')
    )
      continue;
    yield {
      what: LEAVING[order.kind as keyof typeof LEAVING],
      needsLowerLine: true,
      expect: () => withoutOrder(post, order),
    };
  }
  for (const { reference } of newTransfers(change.before, model.books).filter(
    (each) => each.pool === pool.id,
  ))
    yield {
      what: 'a transfer',
      needsLowerLine: true,
      expect: () => ({ instructions: { [reference]: 'awaiting-cover' } }),
    };
  for (const loan of newLoansOf(model, change, pool).filter(isInDollars)) {
    const others = model.books.loans.filter((each) => each.pool === pool.id);
    const credit = sum(others.map((each) => Decimal.max(ZERO, inEuro(each, each.principal))));
    yield {
      what: `dollar credit ${loan.reference}`,
      needsLowerLine: true,
      expect: () => ({ pool: { credit: { atMost: formatEuro(credit.minus(1)) } } }),
    };
  }
  const cash = cashOrdersIn(model, change, pool);
  const line = lineBy(model.cashOrdersOf(pool));
  if (line.gt(0) && cash.some((order) => raisesLine(model, pool, order)))
    yield {
      what: `a credit line of ${euro(line)}`,
      expect: (shortfall) => lineOfAtMost(line.minus(shortfall).plus(LEEWAY)),
    };
  for (const order of cash.filter(({ amount }) => amount.gt(0))) {
    const balance = (shortfall: Decimal): string =>
      formatEuro(model.accountOf(pool).balance.minus(Decimal.min(shortfall, order.amount)).plus(LEEWAY));
    yield {
      what: `a payment of ${euro(order.amount)}`,
      expect: (shortfall) =>
        isUnread(model.books, order)
          ? withoutOrder(post, order)
          : { cash: { balance: { atMost: balance(shortfall) } } },
    };
  }
}

/** A block closes the credit line and holds new operations, and a realisation stops all payments. */
function checkStandstill(model: Model, post: Post, change: Change, pool: Pool): void {
  const fail = (what: string, expect: Line): never => {
    throw new Breach('cover', `${pool.bank} ${what}`, { for: pool.bank, expect });
  };
  if (!pool.isMain || !model.blocked.has(pool.bic)) return;
  const cash = cashOrdersIn(model, change, pool);
  if (cash.some((order) => raisesLine(model, pool, order)))
    fail('is blocked for credit, and its line has been raised', lineOfAtMost(ZERO));
  const orders = model.cashOrdersOf(pool);
  const hasAnswered = !orders.some((order) => isUnread(model.books, order));
  if (hasAnswered && lineBy(orders).gt(0) && model.accountOf(pool).line.gt(0))
    fail('is blocked for credit, and still has a line', lineOfAtMost(ZERO));
  const payment = cash.find(({ amount }) => !amount.isZero());
  if (payment && model.defaults.get(pool.bic) === 'open')
    fail(
      `is being realised, and a payment of ${euro(payment.amount)} has gone to CLM`,
      withoutOrder(post, payment),
    );

  // A payment that CLM had before the block can still settle.
  const wasSent = orders.some(
    (order) => order.type !== 'camt.998' && !change.orders.includes(order) && isUnread(change.before, order),
  );
  const loan = newLoansOf(model, change, pool).find((each) => !isOverdraft(each));
  if (!loan || wasSent) return;
  const expectation = {
    for: pool.bank,
    call: `GET /pools/$pool/operations?search=${loan.reference}&status=${loan.status}`,
    answer: { total: '0' },
  };
  throw new Breach(
    'cover',
    `${pool.bank} is blocked for credit, and ${loan.reference} has settled`,
    expectation,
  );
}

/** Returns how many releases it has judged. */
export function checkCover(model: Model, post: Post, change: Change, pool: Pool): number {
  checkStandstill(model, post, change, pool);
  const releases = [...releasesOf(model, post, change, pool)];
  if (releases.length === 0) return 0;

  const newInterest = Decimal.max(
    ZERO,
    model.interest.chargedTo(pool.id).minus(change.interestBefore.get(pool.id) ?? 0),
  );
  const overdrafts = sum(
    newLoansOf(model, change, pool)
      .filter(isOverdraft)
      .map(({ allotted }) => new Decimal(allotted)),
  );
  const cover = model.coverOf(pool).plus(newInterest).plus(overdrafts);
  const orders = model.cashOrdersOf(pool);
  const asOrdered = paidBy(orders).plus(lineBy(orders));
  const asInClm = paidBy(orders.filter((order) => !isUnread(model.books, order))).plus(
    pool.isMain ? model.accountOf(pool).line : 0,
  );
  const atWorst = orders.some((order) => isUnread(model.books, order))
    ? Decimal.max(asOrdered, asInClm)
    : asInClm;

  for (const release of releases) {
    const shortfall = (release.needsLowerLine ? atWorst : asOrdered).minus(cover);
    if (shortfall.lte(LEEWAY)) continue;
    const text = `The ECMS has released ${release.what} for ${pool.bank}, and that leaves ${euro(shortfall)} without cover`;
    throw new Breach('cover', text, { for: pool.bank, expect: release.expect(shortfall) });
  }
  return releases.length;
}

/** At the end, when nothing keeps the ECMS from lowering a line. It may have risen while the ECMS could not know better. */
export function checkLine(model: Model, pool: Pool): void {
  const { line } = model.accountOf(pool);
  const shortfall = paidBy(model.cashOrdersOf(pool)).plus(line).minus(model.coverOf(pool));
  if (line.isZero() || shortfall.lte(LEEWAY)) return;
  const creditLine = { atMost: formatEuro(Decimal.max(ZERO, line.minus(shortfall).plus(LEEWAY))) };
  const text = `${pool.bank} ends with a credit line of ${euro(line)}, and that leaves ${euro(shortfall)} without cover`;
  throw new Breach('cover', text, { for: pool.bank, expect: { cash: { creditLine } } });
}
