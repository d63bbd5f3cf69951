import { required, unique } from '../../domain/collections';
import type { CorporateEvent } from '../../entities';
import type { Transaction } from '../ledger/transaction';
import { planCorrections } from './corrections';

/** Once the record date has ended, and again after each late movement. */
export async function areEntitlementsDue({ db, time }: Transaction, event: CorporateEvent): Promise<boolean> {
  const { isin, recordDate, status, lateMovements: known } = event;
  if (recordDate === null || recordDate >= time.businessDate || status === 'cancelled') return false;
  if (status === 'completed' && known === null) return false;
  return status === 'announced' || (await db.custody.countLateMovements(isin, recordDate)) !== known;
}

/** Fixes them or corrects them, and with them what has been paid out. */
export async function fixEntitlements(tx: Transaction, event: CorporateEvent): Promise<void> {
  const { db } = tx;
  const { id, csd, isin, recordDate, status } = event;
  // Counted first, so that one which commits meanwhile is at worst looked at twice.
  event.lateMovements = await db.custody.countLateMovements(isin, required(recordDate, 'The record date'));
  const changes = await db.entitlements.bringUpToDate(event);
  if (status === 'announced') {
    event.status = 'entitled';
    tx.record({ party: csd, action: 'corporate-event.entitled', subject: id });
  } else {
    for (const { counterparty: party, ...details } of changes)
      tx.record({ party, action: 'corporate-event.entitlement-corrected', subject: id, details });
  }
  tx.count(status === 'announced' ? 'holdersEntitled' : 'entitlementsCorrected', changes.length);
  if (status === 'completed') await db.eventHolders.addTheEntitled(event);
  await planCorrections(tx, event, unique(changes.map(({ externalAccount }) => externalAccount)));
}
