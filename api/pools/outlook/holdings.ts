import { NOTHING_HELD } from '../../../activities/custody/positions';
import type { PositionKey } from '../../../activities/ledger/ledger';
import { loadMarkets } from '../../../activities/reference-data/markets';
import { groupBy, pagesOf, required, unique } from '../../../domain/collections';
import { type Decimal, ZERO } from '../../../domain/money';
import type { Valued } from '../../../domain/pools/causes';
import { conservativeQuantity } from '../../../domain/securities/position';
import { type Market, valuePosition } from '../../../domain/securities/valuation';
import { Position } from '../../../entities';
import type { Draft } from './draft';

export const ASSETS_A_PAGE = 500;

type Place = Omit<PositionKey, 'pool'>;

/** The positions of a draft, valued in markets that the caller may bend. They keep the pool's total in step. */
export class Holdings {
  /** Turns today's market into the one to value in. */
  bend = (market: Market): Market => market;

  private readonly byIsin: Map<string, Position[]>;

  private constructor(
    private readonly draft: Draft,
    readonly positions: Position[],
    private readonly markets: Map<string, Market>,
  ) {
    this.byIsin = groupBy(positions, ({ isin }) => isin);
  }

  /** With the markets of `otherIsins` too. */
  static async load(draft: Draft, otherIsins: string[]): Promise<Holdings> {
    const { db, time } = draft.ledger.tx;
    const { id: pool, counterparty } = draft.pool;
    const stored = await db.positions.find({ where: { pool }, order: { isin: 'ASC', account: 'ASC' } });
    const positions = stored.filter((position) => conservativeQuantity(position).gt(0));
    const isins = [...positions.map(({ isin }) => isin), ...otherIsins];
    const markets: Market[] = [];
    // In pages, between which the server answers others.
    for (const page of pagesOf(unique(isins), ASSETS_A_PAGE)) {
      const marketOf = await loadMarkets(db, time.businessDate, page, [counterparty]);
      markets.push(...page.flatMap((isin) => marketOf(isin, counterparty) ?? []));
    }
    return new Holdings(draft, positions, new Map(markets.map((market) => [market.asset.isin, market])));
  }

  /** Nothing for an ISIN that is not known. */
  market(isin: string): Market | undefined {
    const market = this.markets.get(isin);
    return market && this.bend(market);
  }

  of(isin: string): Position[] {
    return this.byIsin.get(isin) ?? [];
  }

  /** The position, empty if it is new. */
  at({ account, isin, externalAccount }: Place): Position {
    const known = this.of(isin).find(
      (each) => each.account === account && each.externalAccount === externalAccount,
    );
    if (known) return known;
    const position = { pool: this.draft.pool.id, account, isin, externalAccount, ...NOTHING_HELD };
    this.positions.push(position);
    this.byIsin.set(isin, [...this.of(isin), position]);
    return position;
  }

  /** What the position would be worth with `more` of it. */
  appraise(position: Position, more = ZERO): Valued {
    const market = required(this.market(position.isin), `Asset ${position.isin}`);
    const { value, record } = valuePosition(conservativeQuantity(position).plus(more), market);
    return { value, valuation: record };
  }

  /** Returns the change of its value. */
  revalue(position: Position): Decimal {
    const valued = this.appraise(position);
    const by = valued.value.minus(position.value);
    Object.assign(position, valued);
    this.draft.pool.securities = this.draft.pool.securities.plus(by);
    return by;
  }

  /** Returns the change of its value. */
  move(position: Position, quantity: Decimal): Decimal {
    position.available = position.available.plus(quantity);
    return this.revalue(position);
  }
}
