import { AsyncResource } from 'node:async_hooks';
import { Context } from '@temporalio/activity';
import { isLongStep } from '../activities';
import { BOUNDS, withBounds } from '../entities/bounds';
import { StepPlaces } from './step-places';
import type { Step } from './watch-steps';
import { bankOf } from './workflow-ids';

/** Makes each step wait for its place, and gives it its bounds in the database. */
export function boundSteps(steps: Record<string, Step>): Record<string, Step> {
  const places = new StepPlaces();
  const bounded =
    (name: string, step: Step): Step =>
    (...args) => {
      const { info, cancellationSignal } = Context.current();
      const run = (): Promise<unknown> => {
        cancellationSignal.throwIfAborted();
        return withBounds(isLongStep(name) ? BOUNDS.longStep : BOUNDS.step, () => step(...args));
      };
      // Unbound, it would run in the context of the step that has made room for it.
      return places.take(bankOf(info.workflowExecution?.workflowId ?? ''), AsyncResource.bind(run));
    };
  return Object.fromEntries(Object.entries(steps).map(([name, step]) => [name, bounded(name, step)]));
}

/**
 * Aborts when Temporal gives up the current attempt. A long step outlives a time-out, since no later attempt would be any
 * quicker. Those wait for its lock, and then find its work done.
 */
export function abandonmentOfStep(): AbortSignal {
  const context = Context.current();
  const { cancellationSignal, info } = context;
  if (!isLongStep(info.activityType)) return cancellationSignal;
  const abandonment = new AbortController();
  cancellationSignal.addEventListener('abort', () => {
    if (!context.cancellationDetails?.timedOut) abandonment.abort();
  });
  return abandonment.signal;
}
