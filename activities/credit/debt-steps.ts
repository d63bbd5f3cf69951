import { In, Not } from 'typeorm';
import type { DefaultStatus, UnpaidStatus } from '../../domain/credit/progress';
import { berlinTimestamp } from '../../domain/dates';
import { hasBegun } from '../../domain/day/business-time';
import { nextBusinessDay } from '../../domain/day/calendar';
import { usualTimeOf } from '../../domain/day/events';
import { inEuros } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { FINAL_STATUSES } from '../../domain/securities/instruction';
import type { Debt, Realisation } from '../../entities';
import { causeOf } from '../ledger/task-board';
import { readTrail } from '../ledger/trail';
import type { Transaction } from '../ledger/transaction';
import { takeStock } from '../ledger/wakeups';
import { DEBT_HELD } from './debts';
import { keyIn } from './processes';

// The steps of `unpaidDebt` and `counterpartyDefault`.

const ON_A_DEBT = { 'debt.retried': 'try-again', 'debt.decided': 'settled-outside' };
const ON_A_DEFAULT = { 'pool.realised': 'realise', 'pool.proceeds-booked': 'book-proceeds' };

/** Nothing for a debt that no evening will try. */
async function nextTryOf(
  { db, time }: Transaction,
  { pool, kind, reference, counterparty }: Debt,
): Promise<Date | undefined> {
  if (await db.pools.existsBy({ id: pool, realisation: 'open' })) return undefined;
  if (kind === 'repayment' && !(await db.operations.existsBy({ counterparty, reference, currency: 'EUR' })))
    return undefined;
  const event = kind === 'margin' ? 'margin-cash' : 'settlement';
  return hasBegun(time, event)
    ? usualTimeOf(event, nextBusinessDay(time.businessDate))
    : time.events[event].at;
}

export function seeWhatIsOwed(tx: Transaction, id: string, turn: number): Promise<Progress<UnpaidStatus>> {
  return takeStock(tx, id, async () => {
    const debt = await tx.db.debts.getWhere({ id });
    const trail = await readTrail(tx, id, turn, ON_A_DEBT);
    const status = debt.status === 'open' && debt.payment !== null ? 'paying' : debt.status;
    if (debt.closedOn !== null) return { ...trail, status };
    const nextTry = status === 'open' ? await nextTryOf(tx, debt) : undefined;
    const held = status === 'held' ? await tx.db.alerts.findOneBy({ cause: causeOf(DEBT_HELD, id) }) : null;
    return {
      ...trail,
      status,
      needsNcb: status === 'held',
      why: [
        held?.text ?? `${inEuros(debt.outstanding.abs())} is left`,
        ...(debt.rejection === null ? [] : [debt.rejection]),
      ],
      until: nextTry && berlinTimestamp(nextTry),
    };
  });
}

function statementOf({ fetched, cash, interest, principal, surplus, rest }: Realisation): string[] {
  return [
    `The collateral has fetched ${inEuros(fetched)}, beside ${inEuros(cash)} in cash`,
    `That has paid ${inEuros(interest)} of interest and ${inEuros(principal)} of principal`,
    rest.gt(0) ? `${inEuros(rest)} is still owed` : `${inEuros(surplus)} goes back`,
  ];
}

export function seeWhatIsRealised(
  tx: Transaction,
  subject: string,
  turn: number,
): Promise<Progress<DefaultStatus>> {
  return takeStock<DefaultStatus>(tx, subject, async () => {
    const { db } = tx;
    const pool = keyIn(subject);
    const realisation = await db.realisations.findOneOrFail({ where: { pool }, order: { id: 'DESC' } });
    const trail = await readTrail(tx, pool, turn, ON_A_DEFAULT, realisation.startedOn);
    if (realisation.status === 'booked') return { ...trail, status: 'booked', why: statementOf(realisation) };
    const deliveriesOpen = await db.instructions.countBy({
      pool,
      isRealisation: true,
      status: Not(In(FINAL_STATUSES)),
    });
    if (deliveriesOpen > 0) return { ...trail, status: 'delivering', standing: { deliveriesOpen } };
    return { ...trail, status: 'open', needsNcb: true };
  });
}
