import { In, LessThan, type FindOptionsWhere } from 'typeorm';
import { CorporateEvent, EventJob } from '../../entities';
import type { Transaction } from '../transaction';
import { findRows } from '../../entities/bulk';

/** Accounts that a route through the CSD `$1` leads to. A CSD speaks for no others. */
export const ACCOUNTS_AT_CSD = 'SELECT external_account FROM route WHERE counterparty_csd = $1';

export const lockEvent = (
  { manager }: Transaction,
  where: FindOptionsWhere<CorporateEvent>,
): Promise<CorporateEvent | null> =>
  manager.findOne(CorporateEvent, { where, order: { id: 'ASC' }, lock: { mode: 'for_no_key_update' } });

async function wakeEvents(tx: Transaction, where: FindOptionsWhere<CorporateEvent>): Promise<void> {
  const select = { id: true, csd: true, reference: true, isin: true };
  for (const event of await tx.manager.find(CorporateEvent, { select, where })) tx.wake(event.process());
}

/** So that a holder who arrives later is told too. */
export async function wakeEventsOn(tx: Transaction, isins: string[]): Promise<void> {
  for (const event of await findRows(tx.manager, CorporateEvent, {
    isin: isins,
    status: ['announced', 'entitled'],
  }))
    tx.wake(event.process());
}

export const wakeEventsNamed = (tx: Transaction, references: string[]): Promise<void> =>
  wakeEvents(tx, { reference: In(references) });

/** Those past their record date, and those whose ending has waited overnight. */
export async function wakeEventsForNewDate(tx: Transaction): Promise<void> {
  await wakeEvents(tx, { status: 'announced', recordDate: LessThan(tx.time.businessDate) });
  const endings = await tx.manager.findBy(EventJob, { status: 'waiting', endsAs: 'completed' });
  await wakeEvents(tx, { id: In(endings.map(({ event }) => event)) });
}

/** At the end of day: today's confirmations that lack their cash, and cash that lacks its confirmation. */
export async function alertUnmatchedPayments(tx: Transaction): Promise<void> {
  const unmatched = await tx.manager.query<Record<'ncb' | 'id' | 'reference' | 'missing', string>[]>(
    `SELECT ncb, id, reference, missing FROM external_account JOIN (
       SELECT movement ->> 'account' AS id, reference, 'cash' AS missing FROM event_job JOIN corporate_event ON corporate_event.id = event
       WHERE event_job.kind IN ('payout', 'reversal') AND event_job.status = 'waiting' AND arrived IS NULL AND received_on = $1
       UNION SELECT external_account, reference, 'confirmation' FROM event_cash WHERE job IS NULL AND received_on = $1
     ) AS open USING (id)`,
    [tx.time.businessDate],
  );
  for (const { ncb, id, reference, missing } of unmatched)
    tx.alert({
      counterparty: ncb,
      kind: 'payment-unmatched',
      subject: reference,
      text: `Event ${reference} on ${id} still waits for its ${missing}.`,
    });
}
