import { activityInfo } from '@temporalio/activity';
import { Client } from '@temporalio/client';
import {
  DefaultLogger,
  makeTelemetryFilterString,
  NativeConnection,
  Runtime,
  Worker,
} from '@temporalio/worker';
import { join } from 'node:path';
import { createActivities } from '../activities';
import type { Services } from '../activities/ledger/services';
import { startHeartbeat } from '../activities/system/heartbeat';
import { abandonmentOfStep, boundSteps } from './bound-steps';
import type { TemporalSettings } from './client';
import { RETIRED_ACTIVITIES } from './release-0.2.0';
import { watchSteps } from './watch-steps';

/** Most of them only wait in `StepPlaces`. There must be room for all that a few stalled banks have under way. */
const STEPS_TAKEN = 200;

export interface RunningWorker {
  /** Rejects if the worker fails by itself. */
  ended: Promise<void>;
  /** Shares its connection. Nothing once it stops. */
  client(): Client | undefined;
  stop(): Promise<void>;
}

/** Once per process, before any worker. The command decides what a signal means, not the SDK. */
export function installRuntime(log: Services['log']): void {
  const logger = new DefaultLogger('WARN', ({ level, message, meta }) => {
    // A page of a bulk job may well take the five seconds that this one warns of.
    log.log(message.startsWith('[TMPRL1104]') ? 'debug' : level.toLowerCase(), message, { ...meta });
  });
  const logging = { filter: makeTelemetryFilterString({ core: 'WARN', other: 'ERROR' }), forward: {} };
  Runtime.install({ logger, shutdownSignals: [], telemetryOptions: { logging } });
}

export async function startWorker(
  services: Services,
  { address, namespace, taskQueue, tls, apiKey }: TemporalSettings,
  bundle = join(__dirname, 'workflow-bundle.js'),
): Promise<RunningWorker> {
  const connection = await NativeConnection.connect({ address, tls, apiKey });
  const advanced = new Set<string>();
  const activities = createActivities(() => ({
    ...services,
    log: services.log.child({ workflowId: activityInfo().workflowExecution?.workflowId }),
    abandonment: abandonmentOfStep(),
  }));
  const worker = await Worker.create({
    connection,
    namespace,
    taskQueue,
    workflowBundle: { codePath: bundle },
    activities: { ...RETIRED_ACTIVITIES, ...boundSteps(watchSteps(services, activities, advanced)) },
    maxConcurrentLocalActivityExecutions: STEPS_TAKEN,
    maxConcurrentWorkflowTaskExecutions: STEPS_TAKEN,
    // A page hears of its cancellation in answer to a heartbeat.
    maxHeartbeatThrottleInterval: '2 seconds',
    shutdownGraceTime: '15 seconds',
    // How long a workflow stays bound to a worker that has died.
    stickyQueueScheduleToStartTimeout: '2 seconds',
  });
  const heartbeat = await startHeartbeat(services, advanced);
  const ended = worker.run().finally(() => Promise.all([heartbeat.stop(), connection.close()]));
  const client = new Client({ connection, namespace });
  return {
    ended,
    client: () => (worker.getState() === 'RUNNING' ? client : undefined),
    async stop() {
      if (worker.getState() === 'RUNNING') worker.shutdown();
      await ended.catch(() => undefined);
    },
  };
}
