import { dueAfter } from '../../domain/day/patience';
import type { CorporateEvent, Election } from '../../entities';
import {
  type ElectionRequest,
  writeElection,
  writeElectionCancellation,
} from '../../messages/corporate-actions/elections';
import type { Answer } from '../../messages/corporate-actions/statuses';
import type { Transaction } from '../ledger/transaction';

// What is said to a CSD about an election or a vote, and by when it owes an answer.

function expectAnswer(tx: Transaction, event: CorporateEvent, election: Election, to: Answer['to']): void {
  const { id, counterparty: party, pool, reference } = election;
  const what = `The CSD's answer to ${to === 'cancellation' ? 'the cancellation of ' : ''}instruction ${reference} for event ${event.reference}`;
  const dueAt = dueAfter(tx.time.now, 'csdAnswer');
  tx.tasks.expect({ key: `csd-${to}/${id}`, sender: event.csd, party, pool, subject: event.id, what, dueAt });
}

/** In the name of the NCB's own account. */
export function passOnElection(
  tx: Transaction,
  event: CorporateEvent,
  election: Election,
  ncb: string,
  votes?: ElectionRequest['votes'],
): void {
  const { id, externalAccount: account, option, quantity } = election;
  tx.send(
    { to: event.csd, ncb, id, subject: event.id },
    writeElection(event, {
      id,
      account,
      option,
      quantity,
      particulars: JSON.parse(election.particulars ?? '{}') as ElectionRequest['particulars'],
      ...(votes && { votes }),
    }),
  );
  expectAnswer(tx, event, election, 'election');
}

export function passOnCancellation(
  tx: Transaction,
  event: CorporateEvent,
  election: Election,
  cancelId: string,
): void {
  const { id, externalAccount: account, option, quantity } = election;
  tx.send(
    { to: event.csd, ncb: null, id: cancelId, subject: event.id },
    writeElectionCancellation(event, { id, account, option, quantity }),
  );
  expectAnswer(tx, event, election, 'cancellation');
}

/** An answer to the cancellation shows that the CSD has the election too. */
export function noteAnswerOfCsd(tx: Transaction, { id }: Election, to: Answer['to']): void {
  tx.tasks.stopExpecting(`csd-election/${id}`);
  if (to === 'cancellation') tx.tasks.stopExpecting(`csd-cancellation/${id}`);
}
