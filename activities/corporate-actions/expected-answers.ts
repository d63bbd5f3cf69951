import { BLOCKING_STATUSES } from '../../domain/corporate-actions/event';
import { defaultOptionOf, isIdle } from '../../domain/corporate-actions/options';
import { businessDayOnOrAfter } from '../../domain/day/calendar';
import { usualTimeOf } from '../../domain/day/events';
import { dueAfter } from '../../domain/day/patience';
import type { CorporateEvent } from '../../entities';
import type { Transaction } from '../ledger/transaction';

async function unconfirmedAccounts(
  { db }: Transaction,
  event: CorporateEvent,
): Promise<{ id: string; ncb: string }[]> {
  const { kind, status } = event;
  if (kind !== 'action' || status === 'cancelled') return [];
  const byDefault = defaultOptionOf(event);
  // An event may end without a confirmation only if its notice has promised no movement.
  const paying = [...event.options, ...(byDefault ? [byDefault] : [])]
    .filter((option) => (status === 'completed' ? option.movements : !isIdle(option)))
    .map(({ number }) => number);
  const standing = [...BLOCKING_STATUSES, 'executed'];
  return db.entitlements.unconfirmedAccounts(event, { paying, byDefault: byDefault?.number }, standing);
}

/** A confirmation is due by the end of the payment date, on each account where somebody is to get something. */
export async function expectConfirmations(tx: Transaction, event: CorporateEvent): Promise<void> {
  const { id: subject, csd: sender, type, reference, paymentDate } = event;
  const prefix = `csd-confirmation/${subject}/`;
  const stale = new Set(await tx.db.expectations.keysStartingWith(prefix));
  if (paymentDate !== null) {
    const [endOfDate, soon] = [
      usualTimeOf('end-of-day', businessDayOnOrAfter(paymentDate)),
      dueAfter(tx.time.now, 'csdAnswer'),
    ];
    for (const { id, ncb } of await unconfirmedAccounts(tx, event)) {
      // With the date in its key, a payment that is put off is expected afresh.
      const [key, what] = [
        `${prefix}${paymentDate}/${id}`,
        `The CSD's confirmation of ${type} ${reference} on ${id}`,
      ];
      if (!stale.delete(key))
        tx.tasks.expect({
          key,
          sender,
          party: ncb,
          subject,
          what,
          dueAt: endOfDate > soon ? endOfDate : soon,
        });
    }
  }
  for (const key of stale) tx.tasks.stopExpecting(key);
}
