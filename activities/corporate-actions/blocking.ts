// An elected quantity cannot be instructed again. It is `reserved`, and keeps its value, unless it has left the pool.
import { Any, In } from 'typeorm';
import { unique } from '../../domain/collections';
import { type ElectionStatus, isUnsent, OPEN_ELECTION_STATUSES } from '../../domain/corporate-actions/event';
import type { Decimal } from '../../domain/money';
import type { PositionBook } from '../../domain/pools/books';
import { type Refusal, ruleReasonFor } from '../../domain/rules';
import type { CorporateEvent, Election } from '../../entities';
import { writeAnswer } from '../../messages/corporate-actions/statuses';
import type { Draft } from '../../messages/gateway/message';
import { noteAnswerOfCsd } from '../connectors/csd';
import { planMoves } from '../custody/positions';
import type { Ledger, QuantityMove } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { type Claimant, stopWaiting } from '../ledger/waiting';

export function moveOf(
  { isin }: Pick<CorporateEvent, 'isin'>,
  { pool, account, externalAccount, quantity }: Election,
  from: PositionBook,
  to: PositionBook,
): QuantityMove {
  return { pool, account, isin, externalAccount, from, to, quantity };
}

/** Its id holds its place in the order of arrival. */
export const placeOf = ({ id, pool }: Election): Omit<Claimant, 'process'> => ({
  pool,
  arrival: Number(id.replace(/\D/g, '')),
});

/** Another event's redemption may have ended one since it was read, so only those that are still open are released. */
export async function unblock(
  ledger: Ledger,
  event: Pick<CorporateEvent, 'isin'>,
  elections: Election[],
  status: ElectionStatus,
): Promise<void> {
  const { tx } = ledger;
  const where = { id: Any(elections.map(({ id }) => id)), status: In(OPEN_ELECTION_STATUSES) };
  const open = await tx.db.elections.findBy(where);
  const moves = open.map((each) =>
    moveOf(event, each, each.hasLeftPool ? 'leaving' : 'reserved', 'available'),
  );
  ledger.post(await planMoves(ledger, moves));
  await tx.db.elections.update(where, { status });
  for (const election of open) {
    if (isUnsent(election.status)) await stopWaiting(ledger, placeOf(election));
    else noteAnswerOfCsd(tx, election, 'cancellation');
    tx.record({ party: election.counterparty, action: `election.${status}`, subject: election.id });
  }
}

export async function reduceElection(
  ledger: Ledger,
  event: Pick<CorporateEvent, 'isin'>,
  election: Election,
  by: Decimal,
): Promise<void> {
  const { id, counterparty: party, hasLeftPool, quantity } = election;
  const move = moveOf(event, election, hasLeftPool ? 'leaving' : 'reserved', 'available');
  ledger.post(await planMoves(ledger, [{ ...move, quantity: by }]));
  await ledger.tx.db.elections.update({ id }, { quantity: quantity.minus(by) });
  ledger.tx.record({ party, action: 'election.reduced', subject: id, details: { by: by.toFixed() } });
}

/** When an NCB has acted for a counterparty, both hear of it. */
export function tellElector(
  tx: Transaction,
  { sender, counterparty, event }: Election,
  inReplyTo: string,
  draft: Draft,
  outcome?: 'done' | 'refused',
): void {
  for (const to of unique([sender, counterparty]))
    tx.send({ to, ncb: null, subject: event, ...(to === sender && { inReplyTo, outcome }) }, draft);
}

/** Ends an election that the CSD has not been told of. */
export async function rejectUnsent(
  ledger: Ledger,
  event: CorporateEvent,
  election: Election,
  refusals: Refusal[],
): Promise<void> {
  const reasons = refusals.map(ruleReasonFor);
  const { id, reference, messageType: requestType } = election;
  await ledger.tx.db.elections.update({ id }, { reasons });
  await unblock(ledger, event, [election], 'rejected');
  const answer = writeAnswer(event, {
    to: 'election',
    id: reference,
    isAccepted: false,
    reasons,
    requestType,
  });
  tellElector(ledger.tx, election, reference, answer, 'refused');
}
