import { ECMS_BIC } from '../../domain/access/parties';
import { refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';

/** The answers that are about something known. Each other one spoils only itself, and is the operator's task. */
export function answersAbout<Answer>(
  tx: Transaction,
  what: 'order' | 'payment',
  known: { id: string }[],
  answers: Answer[],
  idOf: (answer: Answer) => string,
): Answer[] {
  const ids = new Set(known.map(({ id }) => id));
  for (const subject of answers.map(idOf).filter((id) => !ids.has(id))) {
    if (ids.size === 0) refuseUnknownSubject(`No ${what} has the id ${subject}`);
    const text = `CLM has answered the ${what} ${subject}, which the ECMS does not know.`;
    tx.tasks.raise({ counterparty: ECMS_BIC, kind: 'unknown-answer', subject, text });
  }
  return answers.filter((answer) => ids.has(idOf(answer)));
}
