// What the CSD owes us for an event, and by when.
import { BLOCKING_STATUSES } from '../../domain/corporate-actions/event';
import { defaultOptionOf, isIdle } from '../../domain/corporate-actions/options';
import { businessDayOnOrAfter } from '../../domain/day/calendar';
import { usualTimeOf } from '../../domain/day/events';
import { dueAfter } from '../../domain/day/patience';
import type { CorporateEvent, Election } from '../../entities';
import type { Answer } from '../../messages/corporate-actions/statuses';
import type { Transaction } from '../ledger/transaction';

export function expectAnswer(
  tx: Transaction,
  event: CorporateEvent,
  election: Election,
  to: Answer['to'],
): void {
  const { id, counterparty: party, pool, reference } = election;
  const what = `The CSD's answer to ${to === 'cancellation' ? 'the cancellation of ' : ''}instruction ${reference} for event ${event.reference}`;
  const dueAt = dueAfter(tx.time.now, 'csdAnswer');
  tx.tasks.expect({ key: `csd-${to}/${id}`, sender: event.csd, party, pool, subject: event.id, what, dueAt });
}

/** An answer to the cancellation shows that the CSD has the election too. */
export function noteAnswer(tx: Transaction, { id }: Election, to: Answer['to']): void {
  tx.tasks.stopExpecting(`csd-election/${id}`);
  if (to === 'cancellation') tx.tasks.stopExpecting(`csd-cancellation/${id}`);
}

/** The accounts on which one of the options $2 has a balance and no confirmation. $3 is the default option. */
const UNCONFIRMED = `
  SELECT DISTINCT id, ncb FROM external_account JOIN (
    SELECT external_account AS id, option FROM (
      SELECT external_account, $3::text AS option, quantity FROM entitlement WHERE event = $1
      UNION ALL SELECT external_account, share.* FROM election, LATERAL (VALUES (option, quantity), ($3, -quantity)) AS share (option, quantity)
      WHERE event = $1 AND (status = ANY($4) OR status = 'lapsed' AND share.quantity < 0)
    ) AS share WHERE option = ANY($2) GROUP BY 1, 2 HAVING sum(quantity) > 0
  ) AS due USING (id) WHERE NOT EXISTS (
    SELECT FROM event_job WHERE event = $1 AND kind = 'payout' AND movement ->> 'account' = due.id
      AND ($5 OR movement -> 'option' ->> 'number' = due.option)
  )`;

async function unconfirmedAccounts(
  { db }: Transaction,
  event: CorporateEvent,
): Promise<{ id: string; ncb: string }[]> {
  const { id, kind, status, participation } = event;
  if (kind !== 'action' || status === 'cancelled') return [];
  const byDefault = defaultOptionOf(event);
  // An event may end without a confirmation only if its notice has promised no movement.
  const paying = [...event.options, ...(byDefault ? [byDefault] : [])]
    .filter((option) => (status === 'completed' ? option.movements : !isIdle(option)))
    .map(({ number }) => number);
  const standing = [...BLOCKING_STATUSES, 'executed'];
  return db.query(UNCONFIRMED, [id, paying, byDefault?.number ?? null, standing, participation === 'MAND']);
}

/** A confirmation is due by the end of the payment date, on each account where somebody is to get something. */
export async function expectConfirmations(tx: Transaction, event: CorporateEvent): Promise<void> {
  const { id: subject, csd: sender, type, reference, paymentDate } = event;
  const prefix = `csd-confirmation/${subject}/`;
  const expected = await tx.db.query<{ key: string }[]>(
    'SELECT key FROM expectation WHERE starts_with(key, $1)',
    [prefix],
  );
  const stale = new Set(expected.map(({ key }) => key));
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
