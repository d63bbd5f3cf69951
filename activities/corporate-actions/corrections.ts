// When entitlements change after a payout has been shared out, a further job moves the differences between the holders.
import { Any, In } from 'typeorm';
import { groupBy, indexBy, required } from '../../domain/collections';
import { isDefaultOption, OPEN_JOB_STATUSES } from '../../domain/corporate-actions/event';
import { sum, ZERO } from '../../domain/money';
import { type CorporateEvent, EventPart } from '../../entities';
import { idOf } from '../../entities/bulk';
import type { Transaction } from '../ledger/transaction';

export type Part = Pick<
  EventPart,
  | 'account'
  | 'pool'
  | 'kind'
  | 'balance'
  | 'cash'
  | 'tax'
  | 'charges'
  | 'kept'
  | 'given'
  | 'received'
  | 'payment'
>;

type Figure = Exclude<keyof Part, 'account' | 'pool' | 'kind' | 'payment'>;

/** Only the default option is shared by entitlement. A payout that still waits will find the new ones by itself. */
export async function planCorrections(
  tx: Transaction,
  event: CorporateEvent,
  externalAccounts: string[],
): Promise<void> {
  if (externalAccounts.length === 0) return;
  const jobs = await tx.db.eventJobs.find({ where: { event: event.id }, order: { arrival: 'ASC' } });
  for (const { id: corrects, kind, status, movement } of jobs) {
    if (kind !== 'payout' || (status !== 'running' && status !== 'done') || !movement) continue;
    if (!externalAccounts.includes(movement.account) || !isDefaultOption(event, movement)) continue;
    if (
      jobs.some((job) => job.corrects === corrects && (job.status === 'waiting' || job.status === 'mismatch'))
    )
      continue;
    const arrival = await tx.db.session.nextArrival();
    const id = idOf('JOB', arrival);
    await tx.db.eventJobs.write([
      {
        ...{ id, arrival, event: event.id, kind: 'correction', corrects, movement, messageId: id },
        ...{ receivedOn: tx.time.businessDate, cursor: '', status: 'waiting' },
      },
    ]);
  }
}

/** A payout and its corrections. */
export async function jobsOfPayout({ db }: Transaction, payout: string): Promise<string[]> {
  return [payout, ...(await db.eventJobs.findBy({ corrects: payout })).map(({ id }) => id)];
}

/** While the payout or a correction of it is being booked, its parts are not yet what they will be. */
export async function isBeingPaid(tx: Transaction, payout: string): Promise<boolean> {
  return tx.db.eventJobs.existsBy([
    { id: payout, status: In(OPEN_JOB_STATUSES) },
    { corrects: payout, status: 'running' },
  ]);
}

/** What each account has had of a payout, all corrections included. */
export async function netPartsOf(tx: Transaction, payout: string, accounts?: string[]): Promise<Part[]> {
  const parts = await tx.db.eventParts.find({
    where: {
      job: Any(await jobsOfPayout(tx, payout)),
      done: true,
      ...(accounts && { account: Any(accounts) }),
    },
    order: { account: 'ASC', job: 'ASC' },
  });
  return [...groupBy(parts, ({ account }) => account).values()].map((own) => {
    const { account, pool, payment } = required(own[0], 'A part');
    const total = (field: Figure): EventPart['cash'] => sum(own.map((part) => part[field]));
    return {
      ...{ account, pool, payment, kind: 'payout', balance: total('balance'), cash: total('cash') },
      ...{ tax: total('tax'), charges: total('charges') },
      ...{ kept: total('kept'), given: total('given'), received: total('received') },
    };
  });
}

/** From what the accounts have had to what they are due. `given` is left whole, since only a locked pool tells what was taken. */
export function differences(had: Part[], due: Part[]): Part[] {
  const [before, after] = [indexBy(had, ({ account }) => account), indexBy(due, ({ account }) => account)];
  return [...new Map([...before, ...after]).values()].flatMap(({ account, pool }) => {
    const [old, now] = [before.get(account), after.get(account)];
    const change = (field: Figure): EventPart['cash'] => (now?.[field] ?? ZERO).minus(old?.[field] ?? ZERO);
    const [balance, cash, received] = [change('balance'), change('cash'), change('received')];
    const leading = [balance, cash, received, change('given')].find((each) => !each.isZero());
    if (!leading) return [];
    const isTakenBack = leading.lt(0);
    return {
      ...{ account, pool, balance, cash, received, given: now?.given ?? ZERO, payment: null },
      ...{ tax: change('tax'), charges: change('charges') },
      kind: isTakenBack ? 'reversal' : 'payout',
      kept: isTakenBack ? (old?.kept.negated() ?? ZERO) : ZERO,
    };
  });
}
