import { randomUUID } from 'node:crypto';
import { Any, IsNull, Not } from 'typeorm';
import { ENDING_RULES, refusal, type Refusal } from '../../domain/rules';
import type { Route } from '../../entities';
import { Party } from '../../entities/access/party';
import { Account } from '../../entities/pools/account';
import { Pool } from '../../entities/pools/pool';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import { Ledger } from '../ledger/ledger';
import { Transaction } from '../ledger/transaction';
// What is closed keeps its history, and can be opened again. After a refusal the transaction must be rolled back.

export interface Closure {
  closed: boolean;
  reason: string;
}

const unlessEmpty = (what: string, obstacles: string[]): Refusal | undefined =>
  obstacles.length === 0
    ? undefined
    : refusal(ENDING_RULES.empty, `${what} still has ${obstacles.join(', ')}`);

function note(
  tx: Transaction,
  kind: string,
  party: string,
  subject: string,
  { closed, reason }: Closure,
): void {
  tx.record({ party, action: `${kind}.${closed ? 'closed' : 'reopened'}`, subject, details: { reason } });
}

/** With all its pools locked, since the credit line may pass from one to another. */
export async function inPoolsOf<Result>(
  tx: Transaction,
  parties: string[],
  work: (ledger: Ledger) => Promise<Result>,
): Promise<Result> {
  const pools = (await tx.db.pools.listWhere({ counterparty: parties })).map(({ id }) => id);
  const result = await changePools(tx, { key: `request/${randomUUID()}`, pools }, work);
  if (result === ALREADY_DONE) throw new Error('A random key has been used before');
  return result;
}

/** The counterparty's first open pool for monetary policy, if no pool feeds its line. CLM numbers its orders through. */
export async function passOnCreditLine({ tx, pools }: Ledger, counterparty: string): Promise<void> {
  const own = pools.filter((pool) => pool.counterparty === counterparty);
  const next = own.find(({ usage, closedOn }) => usage === 'monetary-policy' && closedOn === null);
  if (!next || own.some(({ feedsCreditLine }) => feedsCreditLine)) return;
  // First, because only one pool at a time may have it.
  await tx.db.pools.update({ counterparty }, { feedsCreditLine: false });
  next.feedsCreditLine = true;
  next.orderSequence = Math.max(...own.map(({ orderSequence }) => orderSequence));
}

async function closeAccounts(
  { db, time }: Transaction,
  ids: string[],
  what: string,
): Promise<Refusal | undefined> {
  await db.accounts.update(
    { id: Any(ids), closedOn: IsNull() },
    { active: false, closedOn: time.businessDate },
  );
  return unlessEmpty(what, await db.closures.obstaclesTo('accounts', ids));
}

async function closePool({ tx }: Ledger, pool: Pool): Promise<Refusal | undefined> {
  const { db } = tx;
  const accounts = (await db.accounts.listWhere({ pool: pool.id })).map(({ id }) => id);
  const obstacles = [
    ...(await db.closures.obstaclesTo('accounts', accounts)),
    ...(await db.closures.obstaclesTo('pool', pool.id)),
  ];
  if (obstacles.length === 0 && !pool.isClearWithClm()) obstacles.push('a credit line in CLM');
  Object.assign(pool, { closedOn: tx.time.businessDate, feedsCreditLine: false });
  await db.tripartyAgreements.delete({ pool: pool.id });
  return unlessEmpty(`Pool ${pool.id}`, obstacles) ?? closeAccounts(tx, accounts, `Pool ${pool.id}`);
}

export function setAccountClosure(
  tx: Transaction,
  { id, pool: poolId }: Account,
  counterparty: string,
  closure: Closure,
): Promise<Refusal | undefined> {
  return inPoolsOf(tx, [counterparty], async (ledger) => {
    note(tx, 'account', counterparty, id, closure);
    if (closure.closed) return closeAccounts(tx, [id], `Account ${id}`);
    await tx.db.accounts.update({ id, closedOn: Not(IsNull()) }, { active: true, closedOn: null });
    return ledger.pool(poolId).closedOn === null
      ? undefined
      : refusal(ENDING_RULES.open, `Pool ${poolId} is closed`);
  });
}

/** Its accounts close with it, and are opened again one by one. */
export function setPoolClosure(
  tx: Transaction,
  { id, counterparty }: Pool,
  closure: Closure,
): Promise<Refusal | undefined> {
  return inPoolsOf(tx, [counterparty], async (ledger) => {
    const pool = ledger.pool(id);
    if (closure.closed === (pool.closedOn !== null)) return undefined;
    if (pool.mergedInto !== null)
      return refusal(ENDING_RULES.open, `Pool ${id} has been merged into ${pool.mergedInto}`);
    if (await tx.db.parties.existsBy({ bic: counterparty, closedOn: Not(IsNull()) }))
      return refusal(ENDING_RULES.open, `${counterparty} is closed`);
    note(tx, 'pool', counterparty, id, closure);
    const refused = closure.closed ? await closePool(ledger, pool) : void (pool.closedOn = null);
    await passOnCreditLine(ledger, counterparty);
    return refused;
  });
}

/** Its pools close with it, and are opened again one by one. */
export function setPartyClosure(
  tx: Transaction,
  { bic }: Party,
  closure: Closure,
): Promise<Refusal | undefined> {
  const { db, time } = tx;
  return inPoolsOf(tx, [bic], async (ledger) => {
    const { ncb, closedOn, successor } = await db.parties.getWhere({ bic });
    if (closure.closed === (closedOn !== null)) return undefined;
    if (successor !== null) return refusal(ENDING_RULES.open, `${bic} has been merged into ${successor}`);
    if (ncb !== null && (await db.parties.existsBy({ bic: ncb, closedOn: Not(IsNull()) })))
      return refusal(ENDING_RULES.open, `${ncb} is closed`);
    note(tx, 'party', bic, bic, closure);
    await db.parties.update({ bic }, { closedOn: closure.closed ? time.businessDate : null });
    if (!closure.closed) return undefined;
    for (const pool of ledger.pools.filter((each) => each.closedOn === null)) {
      const refused = await closePool(ledger, pool);
      if (refused) return refused;
      note(tx, 'pool', bic, pool.id, closure);
    }
    await db.tripartyAgreements.delete({ agent: bic });
    return unlessEmpty(bic, await db.closures.obstaclesTo('party', bic));
  });
}

/** A file of routes opens it again. */
export async function closeRoute(
  tx: Transaction,
  route: Route,
  reason: string,
): Promise<Refusal | undefined> {
  const { ncb, issuerCsd, counterpartyCsd, externalAccount } = route;
  await tx.db.routes.update({ ncb, issuerCsd, counterpartyCsd }, { closedOn: tx.time.businessDate });
  tx.record({ party: ncb, action: 'route.closed', subject: issuerCsd, details: { counterpartyCsd, reason } });
  return unlessEmpty(
    'The route',
    await tx.db.closures.obstaclesTo('route', ncb, issuerCsd, counterpartyCsd, externalAccount),
  );
}
