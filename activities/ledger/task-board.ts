import { type Alert, Expectation } from '../../entities';
import type { Transaction } from './transaction';

export const OVERDUE = 'overdue';

export type NewAlert = Pick<Alert, 'counterparty' | 'kind' | 'subject' | 'text'> &
  Partial<Pick<Alert, 'process' | 'pool' | 'amount'>>;

export interface StandingTask extends Omit<NewAlert, 'process'> {
  /** Tells it from the others of its kind. The subject by default. */
  key?: string;
  /** Something has happened again, so it comes back even if it has been acknowledged. */
  isNews?: boolean;
}

export type Expected = Omit<Expectation, 'isOverdue' | 'pool'> & Partial<Pick<Expectation, 'pool'>>;

export const causeOf = (kind: string, key: string): string => `${kind}/${key}`;

const CLOSE = `
  UPDATE alert SET cause = NULL, status = CASE status WHEN 'open' THEN 'lapsed' ELSE status END,
    decided_at = coalesce(decided_at, $2), note = CASE status WHEN 'open' THEN 'Its cause is gone' ELSE note END
  WHERE cause = ANY($1)`;

const FORGET_ACKNOWLEDGED = "UPDATE alert SET cause = NULL WHERE cause = ANY($1) AND status <> 'open'";

const OPEN_OR_RESTATE = `
  INSERT INTO alert (at, counterparty, kind, subject, text, process, pool, cause, amount)
  SELECT $2, counterparty, kind, subject, text, process, pool, cause, amount FROM jsonb_populate_recordset(NULL::alert, $1)
  ON CONFLICT (cause) DO UPDATE SET (text, amount) = (excluded.text, excluded.amount)
  WHERE (alert.text, alert.amount) IS DISTINCT FROM (excluded.text, excluded.amount)`;

/** What one transaction does to the tasks, and to the list of what is expected. It is written with the commit. */
export class TaskBoard {
  private readonly opened = new Map<string | symbol, NewAlert & { cause?: string }>();
  private readonly closed = new Set<string>();
  private readonly news = new Set<string>();
  private readonly expected = new Map<string, Expected>();
  private readonly arrived = new Set<string>();

  /** A decision to take, or news of something that is over. Each call makes a task. */
  add(alert: NewAlert): void {
    this.opened.set(Symbol(), alert);
  }

  /** A state of affairs. It has one task, which is restated by each call, until `resolve`. */
  raise({ key, isNews, ...task }: StandingTask): void {
    const cause = causeOf(task.kind, key ?? task.subject);
    this.opened.set(cause, { ...task, cause });
    if (isNews) this.news.add(cause);
  }

  resolve(kind: string, key: string): void {
    this.opened.delete(causeOf(kind, key));
    this.closed.add(causeOf(kind, key));
  }

  /** What is expected already keeps its earlier time. */
  expect(expected: Expected): void {
    this.expected.set(expected.key, expected);
  }

  /** It has come, or is no longer needed. */
  stopExpecting(key: string): void {
    this.expected.delete(key);
    this.arrived.add(key);
    this.resolve(OVERDUE, key);
  }

  writeWith(tx: Transaction): void {
    const { now } = tx.time;
    // First, so that a task which is being raised for one of them has been committed before it is closed.
    if (this.arrived.size > 0) tx.execute('DELETE FROM expectation WHERE key = ANY($1)', [[...this.arrived]]);
    tx.write(
      Expectation,
      [...this.expected.values()].map((each) => ({ pool: null, ...each })),
      'skip',
    );
    if (this.closed.size > 0) tx.execute(CLOSE, [[...this.closed], now]);
    if (this.news.size > 0) tx.execute(FORGET_ACKNOWLEDGED, [[...this.news]]);
    if (this.opened.size > 0) tx.execute(OPEN_OR_RESTATE, [JSON.stringify([...this.opened.values()]), now]);
  }
}

/** For a check of all that a kind of task is about, or of those whose key begins with `prefix`: the others close. */
export async function raiseOnly(
  tx: Transaction,
  kind: string,
  tasks: Omit<StandingTask, 'kind'>[],
  prefix = '',
): Promise<void> {
  const standing = await tx.db.query<{ key: string }[]>(
    'SELECT substr(cause, length($1) + 1) AS key FROM alert WHERE cause IS NOT NULL AND starts_with(cause, $1 || $2)',
    [causeOf(kind, ''), prefix],
  );
  const kept = new Set(tasks.map(({ key, subject }) => key ?? subject));
  for (const { key } of standing) if (!kept.has(key)) tx.tasks.resolve(kind, key);
  for (const task of tasks) tx.tasks.raise({ ...task, kind });
}
