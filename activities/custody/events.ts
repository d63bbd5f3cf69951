import { type FindOptionsWhere, In, LessThan, MoreThanOrEqual, Not } from 'typeorm';
import { UNSENT_ELECTION_STATUSES } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import type { Signal } from '../../domain/signals';
import type { CorporateEvent } from '../../entities';
import type { Transaction } from '../ledger/transaction';

async function wakeEvents(
  tx: Transaction,
  signal: Signal,
  where: FindOptionsWhere<CorporateEvent>,
): Promise<void> {
  const select = {
    id: true,
    csd: true,
    kind: true,
    type: true,
    reference: true,
    isin: true,
    recordDate: true,
    paymentDate: true,
  };
  for (const event of await tx.db.corporateEvents.find({ select, where })) tx.wake(event.process(), signal);
}

/** So that a holder who arrives later is told too. */
export async function wakeEventsOn(tx: Transaction, isins: string[]): Promise<void> {
  for (const event of await tx.db.corporateEvents.listWhere({
    isin: isins,
    status: ['announced', 'entitled'],
  }))
    tx.wake(event.process(), 'holdingsChanged');
}

export const wakeEventsNamed = (tx: Transaction, references: string[]): Promise<void> =>
  wakeEvents(tx, 'cashArrived', { reference: In(references) });

/** A payment that waits for the NCB may agree with rates that have just been recorded. */
export async function wakeEventsInDoubt(tx: Transaction): Promise<void> {
  const jobs = await tx.db.eventJobs.listWhere({ status: 'mismatch' });
  await wakeEvents(tx, 'referenceDataChanged', { id: In(jobs.map(({ event }) => event)) });
}

/** A holding has changed for a date that has ended, so the events since then look at their entitlements again. */
export async function noteLateMovement(tx: Transaction, isin: string, effectiveDate: IsoDate): Promise<void> {
  if (effectiveDate >= tx.time.businessDate) return;
  tx.issue(() => tx.db.custody.noteLateMovement(isin, effectiveDate));
  await wakeEvents(tx, 'holdingsChanged', {
    isin,
    recordDate: MoreThanOrEqual(effectiveDate),
    status: Not('cancelled' as const),
  });
}

/** Those past their record date, those that are due, and those whose ending or elections have waited overnight. */
export async function wakeEventsForNewDate(tx: Transaction): Promise<void> {
  const { db, time } = tx;
  await wakeEvents(tx, 'businessDateChanged', {
    status: 'announced',
    recordDate: LessThan(time.businessDate),
  });
  await wakeEvents(tx, 'businessDateChanged', { status: 'entitled', paymentDate: time.businessDate });
  const waiting = [
    ...(await db.eventJobs.findBy({ status: 'waiting', endsAs: 'completed' })),
    ...(await db.elections.findBy({ status: In(UNSENT_ELECTION_STATUSES) })),
  ];
  await wakeEvents(tx, 'businessDateChanged', { id: In(waiting.map(({ event }) => event)) });
}
