import { In, MoreThan, Not } from 'typeorm';
import { BLOCKABLE_AREAS } from '../../domain/access/parties';
import type { Actor } from '../../domain/access/scope';
import { isPast } from '../../domain/day/business-time';
import { nextBusinessDay } from '../../domain/day/calendar';
import { ZERO } from '../../domain/money';
import { POOL_RULES, refusal, type Refusal } from '../../domain/rules';
import { UNSENT_STATUSES } from '../../domain/securities/instruction';
import { type Pool, Realisation } from '../../entities';
import { realiseClaims } from '../claims/revaluation';
import { withCreditBook } from '../credit/credit-book';
import { openRealisation } from '../credit/default';
import { changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import { raiseOnly } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';
import { ENFORCEMENT_REJECTED } from '../securities/instruction-run';
import { requestInstruction } from '../securities/requests';
import { realiseTriparty } from '../triparty/realisation';

const MOST_POSITIONS = 1000;

/** All that needs no delivery becomes the NCB's at once. Returns the number of credit claims. */
async function takeTheRest(
  ledger: Ledger,
  pool: Pool,

  reason: string,
): Promise<number> {
  const { tx } = ledger;
  const realisation = await withCreditBook(ledger, (book) => openRealisation(book, pool, reason));
  for (const kind of ['creditClaims', 'triparty', 'external'] as const)
    realisation[kind] = realisation[kind].plus(pool[kind]);
  tx.write(Realisation, [realisation], 'update');

  await raiseOnly(tx, ENFORCEMENT_REJECTED, [], `${pool.id}/`);
  await realiseTriparty(ledger, pool.id);
  await tx.db.externalCollateral.update({ pool: pool.id }, { amount: ZERO });
  ledger.changeTotal({ pool: pool.id, book: 'external', by: pool.external.negated() });
  return realiseClaims(ledger, pool.id);
}

/**
 * After a default, delivers a pool's available securities to the NCB's own account. Each position is a
 * demobilisation that needs neither cover nor a lower credit line. Returns how many it has started. The pool's
 * other collateral becomes the NCB's at once.
 */
export async function realise(
  tx: Transaction,
  actor: Actor,
  pool: Pool,
  order: { account: string; reason: string },
): Promise<number | Refusal> {
  const { db } = tx;
  const party = await db.parties.findOneOrFail({
    where: { bic: pool.counterparty },
    lock: { mode: 'for_no_key_update' },
  });
  if (!BLOCKABLE_AREAS.every((area) => party.blockedAreas.includes(area))) {
    return refusal(POOL_RULES.inDefault, `${party.bic} must be wholly blocked first`);
  }
  if (await db.instructions.existsBy({ pool: pool.id, isRealisation: true, status: 'received' })) return 0;

  if (await db.accounts.existsBy({ id: order.account }))
    return refusal(POOL_RULES.realisedOutside, `${order.account} is an internal account, not the NCB's own`);
  const waiting = await db.instructions.findBy({
    pool: pool.id,
    kind: Not('mobilisation'),
    isRealisation: false,
    status: In(UNSENT_STATUSES),
  });
  if (waiting.length > 0) {
    const references = waiting
      .slice(0, 10)
      .map(({ reference }) => reference)
      .join(', ');
    return refusal(POOL_RULES.nothingReserved, `Cancel the waiting deliveries first: ${references}`);
  }

  const { businessDate } = tx.time;
  const settlementDate = isPast(tx.time, 'securities-cut-off') ? nextBusinessDay(businessDate) : businessDate;
  const positions = await db.positions.find({
    where: { pool: pool.id, available: MoreThan(ZERO) },
    take: MOST_POSITIONS,
  });
  const batch = await db.session.nextArrival();
  for (const [index, { account, isin, available, externalAccount }] of positions.entries()) {
    const request = {
      reference: `REALISE-${batch}-${index + 1}`,
      direction: 'deliver',
      freeOfPayment: true,
      onHold: false,
      account,
      isin,
      quantity: available,
      settlementDate,
      otherCsd: null,
      otherParty: pool.ncb,
      otherPartyAlias: null,
      otherAccount: order.account,
    } as const;
    await requestInstruction(tx, { actor, messageId: null, release: 't2s' }, request, {
      isRealisation: true,
      externalAccount,
    });
  }
  const claims = await changePools(tx, { key: `realisation/${batch}`, pools: [pool.id] }, (ledger) =>
    takeTheRest(ledger, ledger.pool(pool.id), order.reason),
  );
  tx.record({
    party: party.bic,
    action: 'pool.realised',
    subject: pool.id,
    details: { ...order, positions: positions.length, claims },
  });
  return positions.length;
}
