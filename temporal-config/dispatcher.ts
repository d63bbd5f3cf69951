import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import { Any, type EntityManager } from 'typeorm';
import type { Services } from '../activities/services';
import { WAKEUP_TOPIC } from '../activities/transaction';
import { groupBy, required } from '../domain/collections';
import { Wakeup } from '../entities';
import { selectRows } from '../entities/bulk';
import { WAKE_SIGNAL } from '../workflows/signals';
import { withinSeconds } from './client';
import { searchAttributesOf } from './search-attributes';
import { workflowIdOf } from './workflow-ids';

const WAKEUPS_A_BATCH = 32;
const RETRY_AFTER_MS = 1000;

/**
 * Carries stored wake-ups to Temporal. What a crash or an outage leaves behind is still in the table, so
 * the same loop is the sweep. Any number of dispatchers can share the work.
 */
export class Dispatcher {
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;
  private isFailing = false;

  constructor(
    private readonly services: Services,
    private readonly client: Client,
    private readonly taskQueue: string,
  ) {
    this.running = this.run();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
  }

  private async run(): Promise<void> {
    const { database, notifications } = this.services;
    const { signal } = this.stopping;
    const look = (): Promise<true | undefined> =>
      database.transaction((manager) => this.dispatchBatch(manager));
    while (!signal.aborted) {
      try {
        await notifications.waitUntil(WAKEUP_TOPIC, look, { milliseconds: Infinity, signal });
      } catch (error) {
        this.reportFailure(error);
        await sleep(RETRY_AFTER_MS);
      }
    }
  }

  private async dispatchBatch(manager: EntityManager): Promise<true | undefined> {
    const batch = await selectRows(
      manager,
      Wakeup,
      'SELECT * FROM wakeup WHERE not_before <= now() ORDER BY id LIMIT $1 FOR UPDATE SKIP LOCKED',
      [WAKEUPS_A_BATCH],
    );
    if (batch.length === 0) return undefined;

    const byWorkflow = groupBy(batch, ({ process }) => workflowIdOf(process));
    const failed = await Promise.all(
      [...byWorkflow].map(async ([id, own]) => ((await this.wake(id, own)) ? [] : own)),
    );
    const postponed = failed.flat().map(({ id }) => id);
    await manager.delete(Wakeup, {
      id: Any(batch.map(({ id }) => id).filter((id) => !postponed.includes(id))),
    });
    if (postponed.length > 0) {
      // Postponed, so that a wake-up that keeps failing does not hold up the others.
      const notBefore = (): string => `clock_timestamp() + interval '${RETRY_AFTER_MS} milliseconds'`;
      await manager.update(Wakeup, { id: Any(postponed) }, { notBefore });
    }
    return true;
  }

  private async wake(workflowId: string, wakeups: Wakeup[]): Promise<boolean> {
    const { process } = required(wakeups[0], 'A wake-up');
    try {
      await withinSeconds(this.client, 5, () =>
        this.client.workflow.signalWithStart(process.type, {
          workflowId,
          taskQueue: this.taskQueue,
          args: [process.subject],
          signal: WAKE_SIGNAL,
          signalArgs: [],
          typedSearchAttributes: searchAttributesOf(process),
        }),
      );
    } catch (error) {
      this.reportFailure(error);
      return false;
    }
    this.isFailing = false;
    for (const { messageId } of wakeups) this.services.log.info('workflow.woken', { workflowId, messageId });
    return true;
  }

  /** Once for each outage, not once for each try. */
  private reportFailure(error: unknown): void {
    if (!this.isFailing)
      this.services.log.warn('Workflows cannot be woken. Messages are kept, and retried.', { error });
    this.isFailing = true;
  }
}
