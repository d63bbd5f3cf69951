// The explorer's own account of each pool: what it truly holds, and what it truly owes.
import { required } from '../../domain/collections';
import { Decimal, sum, ZERO } from '../../domain/money';
import { type Books, isCalm } from './books';
import type { Pool } from './cast';
import { type Fact, heldOf, standingOf } from './facts';
import { inEuro, Interest, isInDollars, isOverdraft, type Loan } from './interest';
import { isUnread, type News, type Order } from './post';

export type CashOrder = Extract<Order, { kind: 'cash' }>;

export const isLent = (loan: Loan | undefined): boolean =>
  loan?.status === 'outstanding' || loan?.status === 'repaid';

export const findLoan = (
  { loans }: Books,
  { pool, reference }: Pick<Loan, 'pool' | 'reference'>,
): Loan | undefined => loans.find((each) => each.pool === pool && each.reference === reference);

export class Model {
  readonly interest = new Interest();
  readonly orders: Order[] = [];
  /** The banks that are blocked for credit, and those whose main pool has been realised. */
  readonly blocked = new Set<string>();
  readonly defaults = new Map<string, 'open' | 'booked'>();
  /** The references of the dollar credit on which the NCB has had the last word. */
  readonly decided = new Set<string>();
  readonly facts: Fact[] = [];
  /** The facts that may not have reached the ECMS. */
  private unheard: Fact[] = [];
  private readonly news: News[] = [];

  constructor(
    readonly pools: Pool[],
    /** By ISIN. */
    readonly assets: Map<string, { price: string; haircut: string }>,
    public books: Books,
  ) {}

  /** Follows the world by one step. */
  learn(books: Books, orders: Order[], news: News[]): void {
    const before = this.books;
    this.books = books;
    this.orders.push(...orders);
    this.news.push(...news);
    if (books.today > before.today) this.spendTheNight(before);
    for (const each of news) this.happen(...this.factsIn(each));
    this.followTransfers(before);
    this.followEvents(before);
    this.followClaimsAndPenalties(before);
    for (const loan of books.loans) this.followLoan(loan, findLoan(before, loan));
  }

  /** After a step has been judged. */
  catchUp(): void {
    const { books } = this;
    const isAwaited = {
      due: false,
      movement: !isCalm(books, ['t2s']),
      payout: !isCalm(books, ['t2s', 'clm', 'csd']),
    };
    this.unheard = this.unheard.filter(
      (fact) => isAwaited[fact.kind === 'reversal' || 'isByCsd' in fact ? 'payout' : fact.kind],
    );
  }

  ownerOf(order: Order): Pool | undefined {
    const { instructions, elections, deals } = this.books;
    const { pool: id } = [...instructions, ...elections].find((each) => each.id === order.owner) ?? {};
    const bic = deals.find((deal) => deal.id === order.owner)?.counterparty ?? order.owner;
    // Only the main pool's payments carry a credit line.
    const isMain = order.kind !== 'cash' || order.line !== undefined;
    return this.pools.find((pool) => pool.id === id || (pool.bic === bic && pool.isMain === isMain));
  }

  /** Those that CLM has not rejected. */
  cashOrdersOf(pool: Pool): CashOrder[] {
    return this.ordersOf(pool)
      .filter((order) => order.kind === 'cash')
      .filter(({ id }) => !this.books.failed.includes(id));
  }

  accountOf({ bic }: Pool): { balance: Decimal; line: Decimal } {
    const { balance = '0', line = '0' } = this.books.accounts.find(({ owner }) => owner === bic) ?? {};
    return { balance: new Decimal(balance), line: new Decimal(line) };
  }

  heldOf(pool: Pool, isin: string): Decimal {
    return heldOf(standingOf(pool.id, this.facts).movements, isin);
  }

  /** What its operations, events and fees come to. */
  earnedBy(pool: Pool): Decimal {
    return standingOf(pool.id, this.facts).due.minus(this.interest.chargedTo(pool.id));
  }

  /**
   * The most that the pool may have had from CLM, in cash and credit line together. Bad news counts only once the ECMS
   * can have heard it.
   */
  coverOf(pool: Pool): Decimal {
    const cover = this.coverBy(pool, this.facts);
    const doubts = this.unheard.map((unheard) => {
      const without = this.coverBy(
        pool,
        this.facts.filter((fact) => fact !== unheard),
      );
      return Decimal.max(ZERO, without.minus(cover));
    });
    return cover.plus(sum(doubts)).minus(this.interest.chargedTo(pool.id));
  }

  /** T2S has dated a settlement back past a payment, so the CSD has paid for more or less than the banks are due. */
  get hasDisputedEvent(): boolean {
    const standings = this.pools.map(({ id }) => standingOf(id, this.facts));
    return this.facts.some(
      (fact) =>
        fact.kind === 'payout' &&
        !sum(standings.map(({ entitlements }) => entitlements.get(fact.event.id) ?? ZERO)).eq(
          fact.event.paidOn ?? 0,
        ),
    );
  }

  private ordersOf(pool: Pool): Order[] {
    return this.orders.filter((order) => this.ownerOf(order) === pool);
  }

  private coverBy(pool: Pool, facts: Fact[]): Decimal {
    const { due, movements, factors } = standingOf(pool.id, facts);
    const values = [...this.assets].map(([isin, { price, haircut }]) =>
      heldOf(movements, isin)
        .minus(sum(this.ordersOf(pool).map((order) => this.leavingBy(order, isin, facts))))
        .times(factors.get(isin) ?? 1)
        .times(price)
        .times(new Decimal(100).minus(haircut))
        .div(10_000),
    );
    return sum([due, ...values, this.tripartyOf(pool), this.securedInT2s(pool)]);
  }

  /** Once the ECMS has let securities go, it cannot count on getting them back. */
  private leavingBy(order: Order, isin: string, facts: Fact[]): Decimal {
    const { failed, events, acceptedElections } = this.books;
    if (order.kind === 'delivery' && order.isin === isin && !failed.includes(order.owner)) {
      const parts = facts
        .filter((fact) => fact.kind === 'movement')
        .filter(({ instruction }) => instruction === order.owner);
      return order.quantity.plus(heldOf(parts, isin));
    }
    if (order.kind !== 'election') return ZERO;
    const event = events.find(({ id }) => id === order.event);
    const isOpen =
      event?.status !== 'cancelled' &&
      !facts.some((fact) => 'event' in fact && fact.event.id === order.event);
    const stands = isUnread(this.books, order) || acceptedElections.includes(order.owner);
    return isOpen && stands && event?.isin === isin && event.currency !== 'EUR' ? order.quantity : ZERO;
  }

  private tripartyOf({ bic, isMain }: Pool): Decimal {
    const deal = this.books.deals.find(({ counterparty }) => counterparty === bic);
    if (!deal || !isMain || this.defaults.has(bic)) return ZERO;
    const isReleased = this.orders.some((order) => order.owner === deal.id && isUnread(this.books, order));
    return new Decimal((isReleased ? deal.wanted : null) ?? deal.amount);
  }

  /** Until a relocation's securities have moved, they secure its debt where they are. */
  private securedInT2s({ bic, isMain }: Pool): Decimal {
    const relocations = this.news
      .filter((each) => each.kind === 'relocation')
      .filter(({ counterparty }) => isMain && counterparty === bic);
    const hasEnded = (reference: string): boolean =>
      this.books.instructions.some(
        (each) => each.reference === reference && ['settled', 'rejected', 'cancelled'].includes(each.status),
      );
    return sum(relocations.filter(({ reference }) => !hasEnded(reference)).map(({ debt }) => debt));
  }

  private factsIn(news: News): Fact[] {
    if (news.kind === 'settlement') {
      const { instruction, date } = news;
      const { pool, isin, kind } = required(
        this.books.instructions.find(({ id }) => id === instruction),
        instruction,
      );
      return [
        {
          kind: 'movement',
          pool,
          isin,
          date,
          instruction,
          quantity: news.quantity.times(kind === 'mobilisation' ? 1 : -1),
        },
      ];
    }
    const pool = this.pools.find(({ bic, isMain }) => isMain && bic === news.counterparty)?.id;
    if (pool === undefined || news.kind === 'dollars-back') return [];
    return [{ kind: 'due', pool, amount: (news.kind === 'invoice' ? news.amount : news.debt).negated() }];
  }

  private spendTheNight({ loans, cashCollateral, today }: Books): void {
    for (const loan of loans) this.interest.lend(loan, loan.principal, today, this.books.today);
    for (const { pool, amount } of cashCollateral) this.interest.keepCash(pool, amount, today);
  }

  private followTransfers(before: Books): void {
    for (const { pool, target, isin, quantity } of newTransfers(before, this.books)) {
      const movement = { kind: 'movement', isin, date: this.books.today } as const;
      this.record({ ...movement, pool, quantity: ZERO.minus(quantity) });
      this.record({ ...movement, pool: target, quantity: new Decimal(quantity) });
    }
  }

  private followEvents(before: Books): void {
    const { events, acceptedElections, today: date } = this.books;
    for (const event of events.filter(({ status }) => status === 'paid')) {
      const earlier = before.events.find(({ id }) => id === event.id);
      const elected = this.orders
        .filter((order) => order.kind === 'election')
        .filter((order) => order.event === event.id && acceptedElections.includes(order.owner))
        .map((order) => ({ pool: this.ownerOf(order)?.id ?? '', quantity: order.quantity }));
      if (earlier?.status !== 'paid') this.happen({ kind: 'payout', event, date, elected });
      else if (earlier.paidOn !== null && event.paidOn === null)
        this.happen({ kind: 'reversal', event, date, elected });
    }
  }

  private followClaimsAndPenalties(before: Books): void {
    const dueOn = ({ ofInstructions }: Books, id: string): string =>
      ofInstructions.find(({ instruction }) => instruction === id)?.due ?? '0';
    for (const { id, pool } of this.books.instructions) {
      const amount = new Decimal(dueOn(this.books, id)).minus(dueOn(before, id));
      if (!amount.isZero()) this.happen({ kind: 'due', isByCsd: true, pool, amount });
    }
  }

  private followLoan(loan: Loan, earlier: Loan | undefined): void {
    const { pool, reference, allotted, start, status } = loan;
    const isNew = isLent(loan) && !isLent(earlier);
    // An overdraft that is reported late has had the money since its own date.
    if (isNew && isOverdraft(loan)) this.interest.lend(loan, allotted, start, this.books.today);
    if (!isInDollars(loan)) return;
    if (isNew) this.record({ kind: 'due', pool, amount: inEuro(loan, allotted).negated() });

    // Dollars move outside CLM. They are back if its simulator has said so, and not for a blocked bank.
    if (status !== 'repaid' || earlier?.status === 'repaid' || this.decided.has(reference)) return;
    const word = this.news
      .filter((each) => each.kind === 'dollars-back')
      .findLast(({ operation }) => operation === reference);
    if (word && !this.blocked.has(word.counterparty))
      this.record({ kind: 'due', pool, amount: inEuro(loan, word.amount) });
  }

  /** A fact that the ECMS knows at once, because it or the NCB has made it. */
  record(fact: Fact): void {
    this.facts.push(fact);
  }

  private happen(...facts: Fact[]): void {
    this.facts.push(...facts);
    this.unheard.push(...facts);
  }
}

export const newTransfers = (before: Books, after: Books): Books['instructions'] =>
  after.instructions.filter(
    ({ id, kind, status }) =>
      kind === 'transfer' &&
      status === 'settled' &&
      before.instructions.find((each) => each.id === id)?.status !== 'settled',
  );
