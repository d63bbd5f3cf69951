import { Any } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import { indexBy } from '../../domain/collections';
import type { BadLine } from '../../messages/triparty/report';
import type { Transaction } from '../ledger/transaction';
import { BREAK } from './tasks';

/** A transaction whose last line in a report did not count. The row goes when one does. */
interface RefusedLine {
  agent: string;
  reference: string;
  /** Whose task it is. */
  party: string;
  /** The report that had it. Null once the agent's stocks no longer do. */
  report: string | null;
}

const NOTE_LINES = `
  INSERT INTO triparty_refused_line SELECT * FROM jsonb_populate_recordset(NULL::triparty_refused_line, $1)
  ON CONFLICT (agent, reference, party) DO UPDATE SET report = excluded.report`;

export function refusedLinesOf({ db }: Transaction, agent: string): Promise<RefusedLine[]> {
  return db.query('SELECT * FROM triparty_refused_line WHERE agent = $1 ORDER BY report, party', [agent]);
}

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
  tx.execute(NOTE_LINES, [JSON.stringify([...indexBy(lines.map(rowOf), lineKey).values()])]);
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

async function closeTasksOf(tx: Transaction, sql: string, parameters: unknown[]): Promise<void> {
  const lines = await tx.db.query<RefusedLine[]>(
    `WITH ended AS (${sql} RETURNING *) SELECT * FROM ended`,
    parameters,
  );
  for (const line of lines) tx.tasks.resolve(BREAK, lineKey(line));
}

export function forgetRefusals(tx: Transaction, agent: string, references: string[]): Promise<void> {
  const sql = 'DELETE FROM triparty_refused_line WHERE agent = $1 AND reference = ANY($2)';
  return closeTasksOf(tx, sql, [agent, references]);
}

/** A complete statement of stocks has come, so whatever was wrong with earlier reports is past. */
export function endEarlierRefusals(tx: Transaction, agent: string, report: string): Promise<void> {
  tx.tasks.resolve(BREAK, reportKey(agent));
  const sql = 'UPDATE triparty_refused_line SET report = NULL WHERE agent = $1 AND report <> $2';
  return closeTasksOf(tx, sql, [agent, report]);
}
