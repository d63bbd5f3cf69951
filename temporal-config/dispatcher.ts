import {
  type Client,
  isGrpcServiceError,
  WorkflowNotFoundError,
  type WorkflowStartOptions,
} from '@temporalio/client';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Services } from '../activities/ledger/services';
import { WAKEUP_TOPIC } from '../activities/ledger/transaction';
import { groupBy, required } from '../domain/collections';
import { type Process, subjectOf } from '../domain/processes';
import { asPlainMarkdown } from '../domain/words';
import type { Wakeup } from '../entities';
import { BOUNDS, withBounds } from '../entities/bounds';
import { GRPC_INVALID_ARGUMENT, withinSeconds } from './client';
import { searchAttributesOf } from './search-attributes';
import { fullIdOf, workflowIdOf } from './workflow-ids';

const RETRY_AFTER_MS = 1000;

/** One of each name, with the latest details: the step that follows sees all that they announce. */
function signalsOf(wakeups: Wakeup[]): [name: string, ...details: unknown[]][] {
  const latest = new Map(wakeups.map(({ news }) => [news?.signal ?? 'wake', news?.details]));
  return [...latest].map(([name, details]) => (details ? [name, details] : [name]));
}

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
    /** On the connection of this process's worker, while it has one. */
    private readonly workersClient: () => Client | undefined = () => undefined,
  ) {
    this.running = withBounds(BOUNDS.brief, () => this.run());
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
  }

  private async run(): Promise<void> {
    const { notifications } = this.services;
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await notifications.waitUntil(WAKEUP_TOPIC, () => this.dispatchBatch(), {
          milliseconds: Infinity,
          signal,
        });
      } catch (error) {
        this.reportFailure(error);
        await sleep(RETRY_AFTER_MS, undefined, { signal }).catch(() => undefined);
      }
    }
  }

  /** Finds nothing, so that the wait goes on: whatever could make another wake-up due is announced. */
  private async dispatchBatch(): Promise<undefined> {
    const { db } = this.services;
    await this.services.intake.lull(this.stopping.signal);
    const batch = await db.wakeups.claimBatch();

    const byWorkflow = groupBy(batch, ({ process }) => workflowIdOf(process));
    const failed = await Promise.all(
      [...byWorkflow].map(async ([id, own]) => ((await this.wake(id, own)) ? [] : own)),
    );
    const ids = failed.flat().map(({ id }) => id);
    if (ids.length > 0) await db.wakeups.tryAgainIn(RETRY_AFTER_MS, ids);
    return undefined;
  }

  private async wake(workflowId: string, wakeups: Wakeup[]): Promise<boolean> {
    const { process } = required(wakeups[0], 'A wake-up');
    const subject = subjectOf(process);
    const options = {
      workflowId,
      taskQueue: this.taskQueue,
      args: [subject],
      staticSummary: asPlainMarkdown(subject.about),
      typedSearchAttributes: searchAttributesOf(process),
    };
    try {
      for (const [index, [signal, ...signalArgs]] of signalsOf(wakeups).entries()) {
        const isWoken =
          (await this.signalUnderFullId(process, workflowId, signal, signalArgs)) ||
          (index === 0 && process.isNew && (await this.startHere(process.type, options)));
        if (!isWoken)
          await withinSeconds(this.client, 5, () =>
            this.client.workflow.signalWithStart(process.type, { ...options, signal, signalArgs }),
          );
      }
    } catch (error) {
      this.reportFailure(error);
      return false;
    }
    this.isFailing = false;
    for (const { messageId } of wakeups) this.services.log.info('workflow.woken', { workflowId, messageId });
    return true;
  }

  /** Earlier releases did not shorten ids, and some servers allow that. Such a run must not get a twin. */
  private async signalUnderFullId(
    process: Process,
    workflowId: string,
    signal: string,
    details: unknown[],
  ): Promise<boolean> {
    const fullId = fullIdOf(process);
    if (fullId === workflowId) return false;
    try {
      await withinSeconds(this.client, 5, () =>
        this.client.workflow.getHandle(fullId).signal(signal, ...details),
      );
      return true;
    } catch (error) {
      const { cause } = error as Error;
      const isTooLong = isGrpcServiceError(cause) && cause.code.valueOf() === GRPC_INVALID_ARGUMENT;
      if (isTooLong || error instanceof WorkflowNotFoundError) return false;
      throw error;
    }
  }

  /** Temporal's answer then brings our own worker the first task, which spares the queue. False for any trouble. */
  private async startHere(type: string, options: WorkflowStartOptions): Promise<boolean> {
    const client = this.workersClient();
    if (!client) return false;
    return withinSeconds(client, 5, () =>
      client.workflow.start(type, { ...options, requestEagerStart: true }),
    ).then(
      () => true,
      () => false,
    );
  }

  /** Once for each outage, not once for each try. */
  private reportFailure(error: unknown): void {
    if (!this.isFailing)
      this.services.log.warn('Workflows cannot be woken. Messages are kept, and retried.', { error });
    this.isFailing = true;
  }
}
