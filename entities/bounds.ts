import { AsyncLocalStorage } from 'node:async_hooks';

/** How many seconds PostgreSQL allows: to wait for a lock, for a statement, and between two statements of a transaction. */
export interface Bounds {
  lock: number;
  statement: number;
  idle: number;
}

const [MINUTE, HOUR] = [60, 3600];

export const BOUNDS = {
  /** What the parts ask all the time, and can simply ask again. */
  brief: { lock: 5, statement: 15, idle: 15 },
  /** A step is tried again, so it had better let go of its other locks than wait. */
  step: { lock: 10, statement: MINUTE, idle: MINUTE },
  longStep: { lock: 10, statement: 30 * MINUTE, idle: 10 * MINUTE },
  /** Whatever does not ask for others. */
  usual: { lock: 30, statement: 2 * MINUTE, idle: MINUTE },
  /** Files, exports and the audit. */
  bulk: { lock: 5 * MINUTE, statement: 30 * MINUTE, idle: 10 * MINUTE },
  /** Commands that work through the whole database. */
  maintenance: { lock: HOUR, statement: 12 * HOUR, idle: 12 * HOUR },
} satisfies Record<string, Bounds>;

const asked = new AsyncLocalStorage<Bounds>();

/** The bounds hold for each statement that `work` issues, inside a transaction or around one, and cost no trip to the server. */
export const withBounds = <Result>(bounds: Bounds, work: () => Result): Result => asked.run(bounds, work);

export const currentBounds = (): Bounds => asked.getStore() ?? BOUNDS.usual;

/** Statements rather than start-up parameters, which a pooler refuses. */
export const settingsOf = ({ lock, statement, idle }: Bounds, scope: 'SESSION' | 'LOCAL'): string =>
  `SET ${scope} lock_timeout = '${lock}s'; SET ${scope} statement_timeout = '${statement}s';
   SET ${scope} idle_in_transaction_session_timeout = '${idle}s'`;
