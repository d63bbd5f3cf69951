import type { EntityManager } from 'typeorm';
import type { BusinessTime } from '../domain/day/business-time';
import type { Process } from '../domain/processes';
import { Alert, AuditEvent, Wakeup } from '../entities';
import { writeRows } from '../entities/bulk';
import { notify } from '../entities/notifications';
import { newMessageId, type Draft } from '../messages/gateway/message';
import { readClock } from './day/clock';
import { appendToOutbox, outboxTopic, type Address, type Letter } from './gateway/outbox';
import type { Services } from './services';

export const WAKEUP_TOPIC = 'wakeup';

const AT_ONCE = new Date(0);

type NewAuditEvent = Pick<AuditEvent, 'party' | 'action' | 'subject'> &
  Partial<Pick<AuditEvent, 'details' | 'userId'>>;
type NewAlert = Pick<Alert, 'counterparty' | 'kind' | 'subject' | 'text'> &
  Partial<Pick<Alert, 'process' | 'pool'>>;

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
  private readonly wakeups: Pick<Wakeup, 'process' | 'notBefore'>[] = [];
  private readonly alerts: NewAlert[] = [];
  private readonly topics = new Set<string>();

  constructor(
    readonly manager: EntityManager,
    public time: BusinessTime,
    private readonly origin: Origin,
  ) {}

  send(address: Address, draft: Draft): void {
    this.letters.push({ id: newMessageId(), ...address, draft });
    this.announce(outboxTopic(address.to));
  }

  /** Starts the process's workflow, or signals it if it runs. */
  wake(process: Process, notBefore = AT_ONCE): void {
    this.wakeups.push({ process, notBefore });
    this.announce(WAKEUP_TOPIC);
  }

  record(event: NewAuditEvent): void {
    this.events.push(event);
  }

  alert(alert: NewAlert): void {
    this.alerts.push(alert);
  }

  announce(topic: string): void {
    this.topics.add(topic);
  }

  async flush(): Promise<void> {
    const { manager, origin } = this;
    const { now: at, businessDate } = this.time;
    const stamp = { at, businessDate, userId: origin.user ?? null, details: {} };
    await writeRows(
      manager,
      AuditEvent,
      this.events.map((event) => ({ ...stamp, ...event })),
    );
    await writeRows(
      manager,
      Alert,
      this.alerts.map((alert) => ({ at, process: null, pool: null, ...alert })),
    );
    await writeRows(
      manager,
      Wakeup,
      this.wakeups.map((wakeup) => ({ ...wakeup, messageId: origin.messageId ?? null })),
    );
    await notify(manager, [...this.topics]);
    // Last, because it locks the recipients' mailboxes until the commit.
    await appendToOutbox(manager, this.letters, at);
  }
}

export type Transact = <Result>(work: (tx: Transaction) => Promise<Result>) => Promise<Result>;

/** Does the work for real, and rolls it back. Nothing is stored, sent or woken. */
export async function tryOut<Result>(
  { database }: Services,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const runner = database.createQueryRunner();
  try {
    await runner.startTransaction();
    return await work(new Transaction(runner.manager, await readClock(runner.manager), {}));
  } finally {
    await runner.rollbackTransaction().finally(() => runner.release());
  }
}

export async function transact<Result>(
  { database, log, metrics }: Services,
  origin: Origin,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const [committed, result] = await database.transaction(async (manager) => {
    const tx = new Transaction(manager, await readClock(manager), origin);
    const outcome = await work(tx);
    await tx.flush();
    return [tx, outcome] as const;
  });
  for (const { action, subject, party } of committed.events) log.info(action, { ...origin, subject, party });
  for (const { id, to, draft, inReplyTo } of committed.letters) {
    metrics.sent.inc({ type: draft.type });
    log.info('message.sent', { messageId: id, type: draft.type, to, inReplyTo });
  }
  return result;
}
