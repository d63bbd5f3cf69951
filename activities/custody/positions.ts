import { isDeepStrictEqual } from 'node:util';
import { groupBy, indexBy, required } from '../../domain/collections';
import { sum, ZERO } from '../../domain/money';
import { isPositionBook } from '../../domain/pools/books';
import { addRevaluation, type Revaluation, revaluationOf } from '../../domain/pools/causes';
import { conservativeQuantity } from '../../domain/securities/position';
import type { Position } from '../../entities';
import type { Ledger, PositionKey, Posting, QuantityMove, TotalChange } from '../ledger/ledger';
import { loadValuers } from '../reference-data/valuers';

export const NOTHING_HELD = {
  incoming: ZERO,
  available: ZERO,
  reserved: ZERO,
  leaving: ZERO,
  value: ZERO,
  valuation: null,
  revaluedOn: null,
  revaluedBy: null,
};

/** Gives the positions their current values, and returns what that does to their pools. */
async function revalue(ledger: Ledger, positions: Position[]): Promise<TotalChange[]> {
  if (positions.length === 0) return [];
  const { db, time } = ledger.tx;
  const owners = ledger.pools.map(({ counterparty }) => counterparty);
  const valuerFor = await loadValuers(
    db,
    time.businessDate,
    positions.map(({ isin }) => isin),
    owners,
  );

  return [...groupBy(positions, ({ pool }) => pool)].flatMap(([pool, held]) => {
    const revaluation: Revaluation = {};
    const differences = held.map((position) => {
      const { value, record } = valuerFor(
        position.isin,
        ledger.pool(pool).counterparty,
      )(conservativeQuantity(position));
      const difference = value.minus(position.value);
      addRevaluation(revaluation, revaluationOf(position, { value, valuation: record }));
      if (position.valuation?.nominal === record.nominal && !difference.isZero()) {
        position.revaluedBy = difference.plus(
          (position.revaluedOn === time.businessDate && position.revaluedBy) || ZERO,
        );
        position.revaluedOn = time.businessDate;
      }
      Object.assign(position, { value, valuation: record });
      return difference;
    });
    return differences.every((each) => each.isZero()) && Object.keys(revaluation).length === 0
      ? []
      : [{ pool, book: 'securities', by: sum(differences), revaluation }];
  });
}

export const keyOfPosition = ({ account, isin, externalAccount }: PositionKey): string =>
  [account, isin, externalAccount].join(' ');

export async function planMoves(ledger: Ledger, moves: QuantityMove[]): Promise<Posting> {
  const positions: Position[] = [];
  const toRevalue: Position[] = [];
  const stored = indexBy(await ledger.tx.db.positions.ofAccountsAndIsins(moves), keyOfPosition);
  for (const [key, own] of groupBy(moves, keyOfPosition)) {
    const { pool, account, isin, externalAccount } = required(own[0], 'A move');
    const position = stored.get(key) ?? { pool, account, isin, externalAccount, ...NOTHING_HELD };
    const valuedBefore = conservativeQuantity(position);
    for (const { from, to, quantity } of own) {
      if (isPositionBook(from)) position[from] = position[from].minus(quantity);
      if (isPositionBook(to)) position[to] = position[to].plus(quantity);
    }
    positions.push(position);
    if (!conservativeQuantity(position).eq(valuedBefore)) toRevalue.push(position);
  }
  return { moves, positions, totals: await revalue(ledger, toRevalue) };
}

/** Every position of the ledger's pools at today's reference data. Only those that change are written. */
export async function planRevaluation(ledger: Ledger, pools = ledger.pools): Promise<Posting> {
  const all = await ledger.tx.db.positions.listWhere({ pool: pools.map(({ id }) => id) });
  const held = all.filter((position) => conservativeQuantity(position).gt(0));
  const before = held.map(({ value, valuation }) => ({ value, valuation }));
  const totals = await revalue(ledger, held);
  const positions = held.filter(
    ({ value, valuation }, index) =>
      !before[index]?.value.eq(value) ||
      valuation?.date !== before[index].valuation?.date ||
      !isDeepStrictEqual(valuation, before[index].valuation),
  );
  return { totals, positions };
}
