import { indexBy, required } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { type QuantityBook, TOTAL_BOOKS, type TotalBook } from '../../domain/pools/books';
import type { Revaluation } from '../../domain/pools/causes';
import type { PoolFigures } from '../../domain/pools/figures';
import { JournalLine, Pool, Position } from '../../entities';
import { type RevaluedBook, storeRevaluations } from './changes';
import type { Transaction } from './transaction';

export type PositionKey = Pick<Position, 'pool' | 'account' | 'isin' | 'externalAccount'>;

export interface QuantityMove extends PositionKey {
  from: QuantityBook;
  to: QuantityBook;
  quantity: Decimal;
  /** The business date by default. Whoever gives an earlier one calls `noteLateMovement`. */
  effectiveDate?: IsoDate;
}

export interface TotalChange {
  pool: string;
  book: TotalBook;
  by: Decimal;
  /** The parts of `by` that are not a movement. */
  revaluation?: Revaluation | undefined;
}

/** A change to the books, worked out and not yet made. It can be tried for cover before it is posted. */
export interface Posting {
  totals: TotalChange[];
  moves?: QuantityMove[];
  /** The positions as they stand after the moves, with their new values. */
  positions?: Position[];
}

type Line = Omit<JournalLine, 'id' | 'step' | 'businessDate'>;

function lineOfMove(move: QuantityMove): Line {
  const { pool, account, externalAccount, isin: unit, quantity: amount, effectiveDate = null } = move;
  return {
    pool,
    unit,
    account,
    externalAccount,
    fromBook: move.from,
    toBook: move.to,
    amount,
    effectiveDate,
  };
}

function lineOfTotal({ pool, book, by }: TotalChange): Line {
  const [fromBook, toBook] = by.gt(0) ? [TOTAL_BOOKS[book], book] : [book, TOTAL_BOOKS[book]];
  const ofNoPosition = { account: null, externalAccount: null, effectiveDate: null };
  return { pool, unit: 'EUR', ...ofNoPosition, fromBook, toBook, amount: by.abs() };
}

/** The locked pools of one step. Only `changePools` makes one that is stored. */
export class Ledger {
  /** Pools whose waiters for cover get another try, even if the pool has no more free value than before. */
  readonly improved = new Set<string>();
  /** Pools in which the next waiter for cover may have its turn. */
  readonly queueMoved = new Set<string>();
  private readonly lines: Line[] = [];
  private readonly revalued: RevaluedBook[] = [];
  private readonly byId: Map<string, Pool>;

  constructor(
    readonly tx: Transaction,
    private readonly step: string,
    readonly pools: Pool[],
  ) {
    this.byId = indexBy(pools, (pool) => pool.id);
  }

  pool(id: string): Pool {
    return required(this.byId.get(id), `A lock on pool ${id}`);
  }

  figuresAfter(poolId: string, { totals }: Posting): PoolFigures {
    const trial = Object.assign(new Pool(), this.pool(poolId));
    for (const { pool, book, by } of totals) if (pool === poolId) trial[book] = trial[book].plus(by);
    return trial.figures();
  }

  changeTotal(change: TotalChange): void {
    const { pool, book, by, revaluation } = change;
    if (revaluation) this.revalued.push({ pool, book, revaluation });
    if (by.isZero()) return;
    this.pool(pool)[book] = this.pool(pool)[book].plus(by);
    this.lines.push(lineOfTotal(change));
  }

  post({ totals, moves = [], positions = [] }: Posting): void {
    for (const move of moves) this.lines.push(lineOfMove(move));
    for (const change of totals) this.changeTotal(change);
    this.tx.write(Position, positions, 'update');
  }

  /** A long step may call it on the way, so as not to hold all its lines. */
  writeJournal(): void {
    const stamp = { step: this.step, businessDate: this.tx.time.businessDate };
    this.tx.write(
      JournalLine,
      this.lines.splice(0).map((line) => ({ ...stamp, ...line })),
    );
    storeRevaluations(this.tx, this.revalued.splice(0));
  }
}

/** Looks at a step's pools before the step, and returns what is to be done after it. The ledger knows no area, so it is given this. */
export type FollowPools = (ledger: Ledger) => () => Promise<void>;
