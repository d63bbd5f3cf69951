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
    const { db, time } = tx;
    // First, so that a task which is being raised for one of them has been committed before it is closed.
    if (this.arrived.size > 0) tx.issue(() => db.expectations.forget([...this.arrived]));
    tx.write(
      Expectation,
      [...this.expected.values()].map((each) => ({ pool: null, ...each })),
      'skip',
    );
    if (this.closed.size > 0) tx.issue(() => db.alerts.closeFor([...this.closed], time.now));
    if (this.news.size > 0) tx.issue(() => db.alerts.forgetAcknowledged([...this.news]));
    if (this.opened.size > 0) tx.issue(() => db.alerts.openOrRestate([...this.opened.values()], time.now));
  }
}

/** Of the tasks of a kind whose cause has lasted until this transaction. */
export async function standingKeys({ db }: Transaction, kind: string, prefix: string): Promise<string[]> {
  const causes = await db.alerts.causesStartingWith(causeOf(kind, prefix));
  return causes.map((cause) => cause.slice(causeOf(kind, '').length));
}

/** For a check of all that a kind of task is about, or of those whose key begins with `prefix`: the others close. */
export async function raiseOnly(
  tx: Transaction,
  kind: string,
  tasks: Omit<StandingTask, 'kind'>[],
  prefix = '',
): Promise<void> {
  const standing = await standingKeys(tx, kind, prefix);
  const kept = new Set(tasks.map(({ key, subject }) => key ?? subject));
  for (const key of standing) if (!kept.has(key)) tx.tasks.resolve(kind, key);
  for (const task of tasks) tx.tasks.raise({ ...task, kind });
}
