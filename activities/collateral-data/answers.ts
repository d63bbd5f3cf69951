import { In } from 'typeorm';
import { ECMS_BIC, T2S_BIC } from '../../domain/access/parties';
import { dueAfter } from '../../domain/day/patience';
import type { Transaction } from '../ledger/transaction';

const REJECTED_TASK = 'collateral-data-rejected';

const keyOf = (recipient: string): string => `collateral-data/${recipient}`;

/** Whoever sends or hears a message judges by all the others, so they take turns. */
export async function lockRecipient({ db }: Transaction, recipient: string): Promise<void> {
  await db.session.lock(`ecms ${keyOf(recipient)}`);
}

export function expectAnswer(tx: Transaction, recipient: string): void {
  tx.tasks.expect({
    key: keyOf(recipient),
    sender: recipient,
    party: ECMS_BIC,
    subject: recipient,
    what: `The answer of ${recipient} to the collateral data`,
    dueAt: dueAfter(tx.time.now, recipient === T2S_BIC ? 't2sAnswer' : 'agentAnswer'),
  });
}

/** A rejection stands until all that has taken its place is confirmed. */
export async function reviewAnswers(tx: Transaction, recipient: string): Promise<void> {
  const open = await tx.db.dataDeliveries.find({
    where: { recipient, isReplaced: false, status: In(['sent', 'rejected']) },
    order: { arrival: 'ASC' },
  });
  if (!open.some(({ status }) => status === 'sent')) tx.tasks.stopExpecting(keyOf(recipient));
  if (open.length === 0) tx.tasks.resolve(REJECTED_TASK, recipient);

  const rejected = open.filter(({ status }) => status === 'rejected');
  if (rejected.length === 0) return;
  const what = new Set(rejected.map(({ kind, reason }) => (reason === null ? kind : `${kind} (${reason})`)));
  tx.tasks.raise({
    counterparty: ECMS_BIC,
    kind: REJECTED_TASK,
    subject: recipient,
    text: `${recipient} has rejected collateral data, and goes by what it had before: ${[...what].join(', ')}. It is sent again at the next start of day, or when you ask.`,
  });
}
