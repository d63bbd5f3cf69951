import { dueAfter } from '../../domain/day/patience';
import { TRIPARTY_RULES } from '../../domain/rules';
import type { TripartyDecrease } from '../../entities';
import { writeResponse } from '../../messages/triparty/decrease';
import type { Transaction } from '../ledger/transaction';

// What is said to a triparty agent about a decrease, and by when it owes its report.

const outcomeKey = ({ id }: TripartyDecrease): string => `triparty-decrease/${id}`;

/** The agent learns only which rules are broken. The details are the bank's and the NCB's business. */
export function answerAllegement(tx: Transaction, decrease: TripartyDecrease, ncb: string): void {
  const { id, agent, reference, deal, counterparty, newAmount, pool, reasons, status } = decrease;
  const rules = Object.values(TRIPARTY_RULES).filter((rule) =>
    reasons.some(({ code }) => code === rule.code),
  );
  tx.send(
    { to: agent, ncb, subject: id },
    writeResponse(id, { reference, deal, ncb, counterparty, newAmount }, rules),
  );
  if (status !== 'approved') return;
  tx.tasks.expect({
    key: outcomeKey(decrease),
    sender: agent,
    party: counterparty,
    pool,
    subject: id,
    what: `The report of ${agent} on the approved decrease of triparty transaction ${deal}`,
    dueAt: dueAfter(tx.time.now, 'agentAnswer'),
  });
}

export function stopExpectingOutcome(tx: Transaction, decrease: TripartyDecrease): void {
  tx.tasks.stopExpecting(outcomeKey(decrease));
}
