import { proxyActivities, proxyLocalActivities } from '@temporalio/workflow';
import type { Activities } from '../activities';

/**
 * Each step is one short transaction, so it runs as a local activity, without a trip through the server.
 * A step fails only for technical reasons, and money must not be left half moved, so it is retried until
 * it succeeds, or the worker hands it to the operator.
 */
export const steps = proxyLocalActivities<Activities>({
  startToCloseTimeout: '1 minute',
  retry: { initialInterval: '200 milliseconds', maximumInterval: '15 seconds' },
  localRetryThreshold: '5 seconds',
});

/** It does nothing, through the server. A timer would serve too, but even the shortest takes a second. */
export const { endWorkflowTask } = proxyActivities<Activities>({ startToCloseTimeout: '10 seconds' });
