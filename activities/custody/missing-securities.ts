// What an event has taken at the CSD, and the account did not have.
import type { Decimal } from '../../domain/money';
import type { CorporateEvent, EventJob, EventPart } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { standingKeys } from '../ledger/task-board';
import type { Transaction } from '../ledger/transaction';

const MISSING = 'securities-missing';

export function reportMissing(
  ledger: Ledger,
  event: CorporateEvent,
  { id, corrects }: EventJob,
  { pool, account }: EventPart,
  { isin, quantity, delivery }: { isin: string; quantity: Decimal; delivery?: string },
): void {
  ledger.tx.tasks.raise({
    ...{ counterparty: ledger.pool(pool).counterparty, pool, kind: MISSING, subject: event.id },
    key: `${corrects ?? id}/${account}/${id}/${delivery ?? isin}`,
    text: `${account} lacks ${quantity.toFixed()} of the ${isin} that corporate action ${event.reference} takes.`,
  });
}

/** A reversal or a correction settles each account's part anew, and reports what is missing then. */
export async function forgetMissing(tx: Transaction, payout: string, parts: EventPart[]): Promise<void> {
  for (const key of await standingKeys(tx, MISSING, payout))
    if (parts.some(({ account }) => key.startsWith(`${payout}/${account}/`))) tx.tasks.resolve(MISSING, key);
}
