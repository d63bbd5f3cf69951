import { Any } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import { indexBy } from '../../domain/collections';
import type { RefusedLine } from '../../entities/triparty/refused-line-queries';
import type { BadLine } from '../../messages/triparty/report';
import type { Transaction } from '../ledger/transaction';
import { BREAK } from './tasks';

const lineKey = ({ agent, party, reference }: RefusedLine): string =>
  `triparty/refused/${agent}/${party}/${reference}`;
const reportKey = (agent: string): string => `triparty/report/${agent}`;

/** Each is its counterparty's, or the operator's if there is no such counterparty. */
async function noteLines(
  tx: Transaction,
  agent: string,
  report: string,
  lines: Omit<BadLine, 'cause'>[],
): Promise<(line: Omit<BadLine, 'cause'>) => RefusedLine> {
  const bics = lines.flatMap(({ counterparty }) => counterparty ?? []);
  const known = await tx.db.parties.findBy({ bic: Any(bics), type: 'counterparty' });
  const rowOf = ({ reference, counterparty }: Omit<BadLine, 'cause'>): RefusedLine => ({
    ...{ agent, reference, report },
    party: known.find(({ bic }) => bic === counterparty)?.bic ?? ECMS_BIC,
  });
  tx.issue(() => tx.db.refusedLines.note([...indexBy(lines.map(rowOf), lineKey).values()]));
  return rowOf;
}

export async function refuseLines(
  tx: Transaction,
  agent: string,
  report: string,
  lines: BadLine[],
): Promise<void> {
  if (lines.length === 0) return;
  const rowOf = await noteLines(tx, agent, report, lines);
  for (const line of lines) {
    const { reference: subject, exposure: amount, cause } = line;
    const row = rowOf(line);
    const text = `The report of ${agent} on triparty transaction ${subject} does not count: ${cause}.`;
    tx.tasks.raise({ counterparty: row.party, kind: BREAK, key: lineKey(row), subject, text, amount });
    tx.record({
      party: row.party,
      action: 'triparty.line-refused',
      subject,
      details: { agent, report, cause },
    });
  }
}

/** One task for all its lines, which the agent's next statement of stocks makes good. */
export async function refuseWholeReport(
  tx: Transaction,
  agent: string,
  report: string,
  lines: Omit<BadLine, 'cause'>[],
  cause: string,
): Promise<void> {
  await noteLines(tx, agent, report, lines);
  const text = `A report of triparty agent ${agent} has been refused. ${cause}.`;
  tx.tasks.raise({ counterparty: ECMS_BIC, kind: BREAK, key: reportKey(agent), subject: agent, text });
  tx.record({
    party: ECMS_BIC,
    action: 'triparty.report-refused',
    subject: agent,
    details: { report, cause },
  });
}

function closeTasksOf(tx: Transaction, lines: RefusedLine[]): void {
  for (const line of lines) tx.tasks.resolve(BREAK, lineKey(line));
}

export async function forgetRefusals(tx: Transaction, agent: string, references: string[]): Promise<void> {
  closeTasksOf(tx, await tx.db.refusedLines.forget(agent, references));
}

/** A complete statement of stocks has come, so whatever was wrong with earlier reports is past. */
export async function endEarlierRefusals(tx: Transaction, agent: string, report: string): Promise<void> {
  tx.tasks.resolve(BREAK, reportKey(agent));
  closeTasksOf(tx, await tx.db.refusedLines.endThoseBefore(agent, report));
}
