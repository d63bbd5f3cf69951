import { IsNull } from 'typeorm';
import type { Actor } from '../../domain/access/scope';
import { decimalsOf } from '../../domain/currencies';
import type { IsoDate } from '../../domain/dates';
import { type Decimal, sum, ZERO } from '../../domain/money';
import { MOST_DIGITS } from '../../domain/securities/checks';
import { actualQuantity } from '../../domain/securities/position';
import { type Correction, Feed, OpeningBalance, type Pool, type Position } from '../../entities';
import { freeWhatIsReserved } from '../corporate-actions/deliveries';
import { noteLateMovement, wakeEventsOn } from '../custody/events';
import { planMoves } from '../custody/positions';
import { reviewBreak } from '../custody/reconciliation';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import { recordCorrection } from '../ledger/corrections';
import type { Ledger } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { loadAssets } from '../reference-data/markets';
// The NCB mends a holding by a new entry. The securities are, or are not, at the CSD already, so T2S is not instructed.

export interface PositionCorrection {
  kind: 'position' | 'opening-balance';
  account: string;
  isin: string;
  externalAccount?: string | undefined;
  change: Decimal;
  effectiveDate?: IsoDate | undefined;
  reason: string;
}

type Held = Pick<Position, 'account' | 'isin' | 'externalAccount'>;

/** The position that is meant, or in words why there is none. */
async function locate({ db }: Transaction, pool: Pool, wanted: PositionCorrection): Promise<Held | string> {
  const { account, isin, change, externalAccount: named } = wanted;
  if (!(await db.accounts.existsBy({ id: account, pool: pool.id, type: 'securities', closedOn: IsNull() })))
    return `${account} is not a securities account of pool ${pool.id}`;
  const asset = (await loadAssets(db, [isin])).get(isin);
  if (!asset) return `ISIN ${isin} is not known`;
  const decimals = decimalsOf(asset.currency);
  if (change.isZero() || change.decimalPlaces() > decimals || change.precision(true) > MOST_DIGITS)
    return `The change must not be zero, and has at most ${MOST_DIGITS} digits and the ${decimals} decimals of ${asset.currency}`;

  const accountsOf = (rows: { externalAccount: string }[]): string[] =>
    rows.map((row) => row.externalAccount);
  const kept = accountsOf(await db.positions.listWhere({ account, isin }));
  const routed = accountsOf(await db.routes.openFor(pool.ncb, asset.issuerCsd));
  const possible = [...new Set(named === undefined && kept.length > 0 ? kept : [...kept, ...routed])].sort();
  const [externalAccount, another] = possible.filter((each) => each === (named ?? each));
  if (externalAccount !== undefined && another === undefined) return { account, isin, externalAccount };
  return possible.length > 0
    ? `externalAccount must be one of ${possible.join(', ')}`
    : `No route leads to an external account for ${isin}`;
}

/** Waiting deliveries and elections make way. What T2S or the CSD has been told of is theirs. */
async function whyNotTaken(
  ledger: Ledger,
  held: Held,
  quantity: Decimal,
  from: IsoDate,
): Promise<string | undefined> {
  const { db } = ledger.tx;
  const { account, isin } = held;
  const least = await db.custody.leastHeldSince(held, from);
  if (quantity.gt(least))
    return `${account} has held as little as ${least.toFixed()} since ${from}, so ${quantity.toFixed()} cannot be taken`;
  const available = async (): Promise<Decimal> => (await db.positions.firstWhere(held))?.available ?? ZERO;
  if (quantity.gt(await available()))
    await freeWhatIsReserved(ledger, { isin, accounts: [account], because: 'A correction by the NCB' });
  return quantity.gt(await available())
    ? `The rest of ${account}'s holding is in a delivery that T2S has, or an election that the CSD has. Cancel that first`
    : undefined;
}

async function book(
  ledger: Ledger,
  actor: Actor,
  pool: Pool,
  held: Held,
  { kind, change, reason, effectiveDate: given }: PositionCorrection,
): Promise<Correction | string> {
  const { tx } = ledger;
  const opening = kind === 'opening-balance' ? await tx.db.openingBalances.listWhere(held) : undefined;
  const first = opening?.find(({ isCorrection }) => !isCorrection);
  if (opening && !first) return `${held.account} has no opening balance of ${held.isin}`;
  const effectiveDate = given ?? first?.businessDate ?? tx.time.businessDate;
  if (effectiveDate > tx.time.businessDate) return `${effectiveDate} is after the business date`;

  const position = await tx.db.positions.firstWhere(held);
  const holding = position ? actualQuantity(position) : ZERO;
  const was = opening ? sum(opening.map(({ quantity }) => quantity)) : holding;
  if (was.plus(change).lt(0)) return `It is ${was.toFixed()}, and cannot fall below zero`;
  const problem = change.lt(0) ? await whyNotTaken(ledger, held, change.abs(), effectiveDate) : undefined;
  if (problem !== undefined) return problem;

  const [from, to] = change.gt(0) ? (['custody', 'available'] as const) : (['available', 'custody'] as const);
  ledger.post(
    await planMoves(ledger, [{ ...held, pool: pool.id, from, to, quantity: change.abs(), effectiveDate }]),
  );
  const correction = await recordCorrection(tx, {
    ...{ kind, party: pool.counterparty, pool: pool.id, subject: `${held.isin} on ${held.account}` },
    ...{ was: was.toFixed(), becomes: was.plus(change).toFixed(), userId: actor.user, reason },
    details: { ...held, change: change.toFixed(), effectiveDate },
  });
  if (opening) {
    // Like every opening balance it belongs to a load, here of one row.
    const { id: feed } = correction;
    tx.write(Feed, [{ id: feed, kind: 'positions', loadedAt: tx.time.now, rows: 1, applied: true }]);
    tx.write(OpeningBalance, [
      { ...held, quantity: change, businessDate: effectiveDate, feed, isCorrection: true },
    ]);
  }
  await noteLateMovement(tx, held.isin, effectiveDate);
  return correction;
}

/** Books it whatever the cover. If it returns why it cannot, the transaction must be rolled back. */
export async function correctPosition(
  tx: Transaction,
  actor: Actor,
  pool: Pool,
  wanted: PositionCorrection,
): Promise<Correction | string> {
  const held = await locate(tx, pool, wanted);
  if (typeof held === 'string') return held;
  const step = { key: `position-correction/${await tx.db.session.nextArrival()}`, pools: [pool.id] };
  const outcome = await changePools(tx, step, (ledger) => book(ledger, actor, pool, held, wanted));
  if (outcome === ALREADY_DONE) throw new Error(`The new step ${step.key} has been taken before`);
  if (typeof outcome === 'string') return outcome;
  await wakeEventsOn(tx, [held.isin]);
  await reviewBreak(tx, held.externalAccount, held.isin);
  return outcome;
}
