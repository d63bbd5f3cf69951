import { Context } from '@temporalio/activity';
import { AsyncResource } from 'node:async_hooks';
import { isLongStep } from '../activities';
import { BOUNDS, withBounds } from '../entities/bounds';
import { StepPlaces } from './step-places';
import type { Step } from './watch-steps';
import { bankOf } from './workflow-ids';

const HEARTBEAT_EVERY_MS = 1000;

/** A page that is cancelled has been rolled back, which Temporal must hear as a cancellation rather than a failure. */
async function withHeartbeats(context: Context, page: Promise<unknown>): Promise<unknown> {
  const began = performance.now();
  const beating = setInterval(
    () => context.heartbeat({ seconds: Math.round((performance.now() - began) / 1000) }),
    HEARTBEAT_EVERY_MS,
  );
  try {
    return await page;
  } catch (error) {
    if (context.cancellationDetails?.cancelRequested) await context.cancelled;
    throw error;
  } finally {
    clearInterval(beating);
  }
}

/** Makes each step wait for its place, and gives it its bounds in the database. */
export function boundSteps(steps: Record<string, Step>): Record<string, Step> {
  const places = new StepPlaces();
  const bounded =
    (name: string, step: Step): Step =>
    (...args) => {
      const context = Context.current();
      const { info, cancellationSignal } = context;
      const run = (): Promise<unknown> => {
        cancellationSignal.throwIfAborted();
        return withBounds(isLongStep(name) ? BOUNDS.longStep : BOUNDS.step, () => step(...args));
      };
      // Unbound, it would run in the context of the step that has made room for it.
      const taking = places.take(bankOf(info.workflowExecution?.workflowId ?? ''), AsyncResource.bind(run));
      return info.isLocal ? taking : withHeartbeats(context, taking);
    };
  return Object.fromEntries(Object.entries(steps).map(([name, step]) => [name, bounded(name, step)]));
}

/**
 * Aborts when Temporal gives up the current attempt. A page outlives a time-out, since no later attempt would be any
 * quicker. Those wait for its lock, and then find its work done.
 */
export function abandonmentOfStep(): AbortSignal {
  const context = Context.current();
  const { cancellationSignal, info } = context;
  if (!isLongStep(info.activityType)) return cancellationSignal;
  const abandonment = new AbortController();
  cancellationSignal.addEventListener('abort', () => {
    const { timedOut, notFound } = context.cancellationDetails ?? {};
    if (!timedOut && !notFound) abandonment.abort();
  });
  return abandonment.signal;
}
