import { setTimeout as sleep } from 'node:timers/promises';
import type { Client, WorkflowStartOptions } from '@temporalio/client';
import type { Services } from '../activities/services';
import { WAKEUP_TOPIC } from '../activities/transaction';
import { groupBy, required } from '../domain/collections';
import { Wakeup } from '../entities';
import { selectRows } from '../entities/bulk';
import { WAKE_SIGNAL } from '../workflows/signals';
import { withinSeconds } from './client';
import { searchAttributesOf } from './search-attributes';
import { workflowIdOf } from './workflow-ids';
import { PARKED } from '../activities/system/failed-steps';

const RETRY_AFTER_MS = 1000;

const WAKEUPS_A_LANE = 16;
const WAKEUPS_UNDER_WAY = 64;

/**
 * A lane is one counterparty's processes of one kind. Temporal gets only the oldest few of each lane, the lanes in turn, and
 * only as fast as steps act on them, so nobody queues there behind another's flood. A process that has a wake-up under way
 * gets no second, since its step may see both. One that no step has acted on comes round again: after 15 seconds, and then
 * ever more rarely.
 */
const CLAIM_BATCH = `
  WITH RECURSIVE lanes (lane) AS (
    SELECT min(lane) FROM wakeup
    UNION ALL SELECT (SELECT min(lane) FROM wakeup WHERE lane > lanes.lane) FROM lanes WHERE lane IS NOT NULL
  ), oldest AS (
    SELECT own.* FROM lanes, LATERAL (
      SELECT id, subject, tries, not_before, row_number() OVER (ORDER BY subject, id) AS place FROM wakeup
      WHERE wakeup.lane = lanes.lane AND (not_before <= now() OR tries > 0 AND not_before < ${PARKED})
      ORDER BY subject, id LIMIT ${WAKEUPS_A_LANE}
    ) AS own
  ), due AS (
    SELECT id FROM oldest WHERE not_before <= now() AND subject NOT IN (SELECT subject FROM oldest WHERE not_before > now())
    ORDER BY place, id LIMIT greatest(0, ${WAKEUPS_UNDER_WAY} - (
      SELECT count(*) FROM oldest WHERE tries = 1 AND not_before > now() + interval '5 seconds'
    ))
  ), claimed AS (
    UPDATE wakeup SET tries = tries + 1, not_before = now() + interval '15 seconds' * 2 ^ least(tries, 8)
    WHERE id IN (SELECT id FROM wakeup WHERE id = ANY(ARRAY(SELECT id FROM due)) AND not_before <= now() FOR UPDATE SKIP LOCKED)
    RETURNING *
  ) SELECT * FROM claimed ORDER BY id`;

const TRY_AGAIN_SOON = `
  UPDATE wakeup SET tries = tries - 1, not_before = now() + $2 * interval '1 millisecond'
  WHERE id IN (SELECT id FROM wakeup WHERE id = ANY($1) FOR UPDATE SKIP LOCKED)`;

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
    this.running = this.run();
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
        await sleep(RETRY_AFTER_MS);
      }
    }
  }

  /** Finds nothing, so that the wait goes on: whatever could make another wake-up due is announced. */
  private async dispatchBatch(): Promise<undefined> {
    const { manager } = this.services.database;
    await this.services.intake.lull(this.stopping.signal);
    const batch = await selectRows(manager, Wakeup, CLAIM_BATCH, []);

    const byWorkflow = groupBy(batch, ({ process }) => workflowIdOf(process));
    const failed = await Promise.all(
      [...byWorkflow].map(async ([id, own]) => ((await this.wake(id, own)) ? [] : own)),
    );
    const ids = failed.flat().map(({ id }) => id);
    if (ids.length > 0) await manager.query(TRY_AGAIN_SOON, [ids, RETRY_AFTER_MS]);
    return undefined;
  }

  private async wake(workflowId: string, wakeups: Wakeup[]): Promise<boolean> {
    const { process } = required(wakeups[0], 'A wake-up');
    const options = {
      workflowId,
      taskQueue: this.taskQueue,
      args: [process.subject],
      typedSearchAttributes: searchAttributesOf(process),
    };
    try {
      if (!process.isNew || !(await this.startHere(process.type, options)))
        await withinSeconds(this.client, 5, () =>
          this.client.workflow.signalWithStart(process.type, {
            ...options,
            signal: WAKE_SIGNAL,
            signalArgs: [],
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
