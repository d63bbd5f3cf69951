import { In, LessThan, type FindOptionsWhere } from 'typeorm';
import { CorporateEvent } from '../../entities';
import type { Transaction } from '../transaction';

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
export const wakeEventsOn = (tx: Transaction, isin: string): Promise<void> =>
  wakeEvents(tx, { isin, status: In(['announced', 'entitled']) });

export const wakeEventsNamed = (tx: Transaction, references: string[]): Promise<void> =>
  wakeEvents(tx, { reference: In(references) });

export const wakeEventsPastRecordDate = (tx: Transaction): Promise<void> =>
  wakeEvents(tx, { status: 'announced', recordDate: LessThan(tx.time.businessDate) });
