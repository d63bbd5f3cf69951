import type { EntityTarget, ObjectLiteral } from 'typeorm';
import type { BusinessTime } from '../../domain/day/business-time';
import type { PoolFigures } from '../../domain/pools/figures';
import type { Process } from '../../domain/processes';
import type { Decision, News, Signal } from '../../domain/signals';
import { AuditEvent, type Pool } from '../../entities';
import type { Conflict } from '../../entities/bulk';
import type { NewWakeup } from '../../entities/gateway/wakeup-repository';
import { type Repositories, repositoriesOf } from '../../entities/repositories';
import type { WatchedConnection } from '../../entities/watched-connection';
import { type Draft, newMessageId } from '../../messages/gateway/message';
import type { Recipient } from '../../messages/gateway/reply-form';
import type { FollowPools } from './ledger';
import { type Address, type Letter, messagesOf, outboxTopic, recipientsOf } from './outbox';
import type { Services } from './services';
import { type NewAlert, TaskBoard } from './task-board';

export const WAKEUP_TOPIC = 'wakeup';

type NewAuditEvent = Pick<AuditEvent, 'party' | 'action' | 'subject'> &
  Partial<Pick<AuditEvent, 'details' | 'userId'>>;

/** Who or what a transaction works for. */
export interface Origin {
  user?: string;
  messageId?: string;
}

/**
 * One database transaction, with everything that it tells the world. Messages, wake-ups, alerts and the
 * audit trail are written with the change that causes them, so that either all exist or none.
 */
export class Transaction {
  readonly letters: Letter[] = [];
  readonly events: NewAuditEvent[] = [];
  readonly tasks = new TaskBoard();
  /** Those of the NCB that the work has acted on, for the workflow to show. */
  readonly decisions: Decision[] = [];
  /** What the work has dealt with, likewise. */
  counts: Record<string, number> | undefined;
  /** Lets a trial see what each step does to its pools. */
  onPoolChange?: (pool: Pool, before: PoolFigures) => void;
  private readonly wakeups: NewWakeup[] = [];

  /** Those that are published once it has committed. */
  readonly topics = new Set<string>();
  private readonly underWay: Promise<unknown>[] = [];
  private hasEnded = false;

  constructor(
    readonly db: Repositories,
    public time: BusinessTime,
    readonly origin: Origin,
    readonly followPools: FollowPools,
  ) {}

  send(address: Address, draft: Draft): void {
    this.letters.push({ id: newMessageId(), ...address, draft });
    this.announce(outboxTopic(address.to));
  }

  /** Starts the process's workflow, or signals it if it runs. */
  wake(process: Process, signal: Signal, details?: News['details']): void {
    this.wakeups.push({ process, news: { signal, details }, messageId: this.origin.messageId });
    this.announce(WAKEUP_TOPIC);
  }

  /** By the real clock. */
  wakeAt(notBefore: Date, process: Process, signal: Signal): void {
    this.wakeups.push({ process, news: { signal }, notBefore });
    this.announce(WAKEUP_TOPIC);
  }

  record(event: NewAuditEvent): void {
    this.events.push(event);
  }

  count(what: string, more = 1): void {
    (this.counts ??= {})[what] = (this.counts[what] ?? 0) + more;
  }

  alert(alert: NewAlert): void {
    this.tasks.add(alert);
  }

  announce(topic: string): void {
    this.topics.add(topic);
  }

  /** Like `issue`, for rows of any entity. */
  write<Row extends ObjectLiteral>(
    entity: EntityTarget<Row>,
    rows: readonly Partial<Row>[],
    conflict?: Conflict,
  ): void {
    if (rows.length > 0) this.issue(() => this.db.session.write(entity, rows, conflict));
  }

  /** Throws the first failure, since the statements behind it fail only for that. */
  async end(): Promise<void> {
    this.hasEnded = true;
    const failure = (await Promise.allSettled(this.underWay)).find(
      (outcome) => outcome.status === 'rejected',
    );
    if (failure) throw failure.reason;
  }

  flush(recipientOf: (letter: Letter) => Recipient): void {
    const { db } = this;
    const { now: at, businessDate } = this.time;
    const stamp = { at, businessDate, userId: this.origin.user ?? null, details: {} };
    this.write(
      AuditEvent,
      this.events.map((event) => ({ ...stamp, ...event })),
    );
    this.tasks.writeWith(this);
    if (this.wakeups.length > 0) this.issue(() => db.wakeups.add(this.wakeups));
    // Last, because it locks the recipients' mailboxes until the commit.
    if (this.letters.length > 0)
      this.issue(() => db.outbox.append(messagesOf(this.letters, this.time, recipientOf), at));
  }

  /** Issues a repository's statement without waiting for it. Later ones see its effect, and its failure fails the transaction. */
  issue(send: () => Promise<unknown>): void {
    // A branch of the work can outlive its failed sibling. Behind the rollback, its statement would commit alone.
    if (this.hasEnded) throw new Error('The transaction has ended');
    const statement = send();
    statement.catch(() => undefined);
    this.underWay.push(statement);
  }
}

export type Transact = <Result>(work: (tx: Transaction) => Promise<Result>) => Promise<Result>;

async function run<Result>(
  { database, abandonment, followPools }: Services,
  origin: Origin,
  work: (tx: Transaction) => Promise<Result>,
  isKept: boolean,
): Promise<[Transaction, Result]> {
  const runner = database.createQueryRunner();
  const connection = (await runner.connect()) as WatchedConnection;
  const abandon = (): void => connection.drop('its work has been given up');
  abandonment?.addEventListener('abort', abandon);
  try {
    if (abandonment?.aborted) abandon();
    await runner.startTransaction();
    const db = repositoriesOf(runner.manager);
    const { isAnyPartyStrict, ...time } = await db.installation.readClock();
    const tx = new Transaction(db, time, origin, followPools);
    try {
      const result = await work(tx);
      if (!isKept) return [tx, result];
      // The commit travels with the last statements. If one of them fails, PostgreSQL makes it a rollback.
      tx.flush(await recipientsOf(db, tx.letters, isAnyPartyStrict));
      await runner.commitTransaction();
      return [tx, result];
    } finally {
      await tx.end();
    }
  } finally {
    if (runner.isTransactionActive) await runner.rollbackTransaction().catch(() => undefined);
    abandonment?.removeEventListener('abort', abandon);
    await runner.release();
  }
}

/** Does the work for real, and rolls it back. Nothing is stored, sent or woken. */
export async function tryOut<Result>(
  services: Services,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return (await run(services, {}, work, false))[1];
}

export async function transact<Result>(
  services: Services,
  origin: Origin,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const { log, metrics } = services;
  const [committed, result] = await run(services, origin, work, true);
  services.notifications.publish(committed.topics);
  for (const { action, subject, party } of committed.events) log.info(action, { ...origin, subject, party });
  for (const { id, to, draft, inReplyTo } of committed.letters) {
    metrics.sent.inc({ type: draft.type });
    log.info('message.sent', { messageId: id, type: draft.type, to, inReplyTo });
  }
  return result;
}
