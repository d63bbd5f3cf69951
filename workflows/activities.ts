import {
  ActivityCancellationType,
  proxyActivities,
  proxyLocalActivities,
  scheduleActivity,
  scheduleLocalActivity,
} from '@temporalio/workflow';
import type { Activities, Pages, Steps } from '../activities';
import type { Progress } from '../domain/processes';
import { inWords } from '../domain/words';

// A step fails only for technical reasons, and money must not be left half moved. So it is tried until it
// succeeds, or until the worker hands it to the operator.
const retry = { initialInterval: '200 milliseconds', maximumInterval: '15 seconds' } as const;

export const LOCAL = { startToCloseTimeout: '1 minute', localRetryThreshold: '5 seconds', retry } as const;

const ORDINARY = {
  startToCloseTimeout: '2 hours',
  // So long after its worker's death, a page is taken up by another.
  heartbeatTimeout: '15 seconds',
  cancellationType: ActivityCancellationType.WAIT_CANCELLATION_COMPLETED,
  retry,
} as const;

export interface Step<Status extends string = string> {
  name: string;
  summary: string;
  isLocal: boolean;
  take(id: string, turn: number, after: string): Promise<Progress<Status>>;
}

type StepsOf<All> = {
  [Name in keyof All]: All[Name] extends (...args: never[]) => Promise<Progress<infer Status>>
    ? Step<Status>
    : never;
};

function stepNamed(name: string, isLocal: boolean): Step {
  const summary = inWords(name);
  return {
    name,
    summary,
    isLocal,
    take: (...args) =>
      isLocal
        ? scheduleLocalActivity(name, args, { ...LOCAL, summary })
        : scheduleActivity(name, args, { ...ORDINARY, summary }),
  };
}

const byName = (isLocal: boolean): unknown =>
  new Proxy({}, { get: (_all, name) => stepNamed(String(name), isLocal) });

/** Each is one short transaction, so it runs as a local activity, without a trip through the server. */
export const steps = byName(true) as StepsOf<Steps>;

/** Each is one page of bulk work. It shows while it runs, sends heartbeats, and can be cancelled. */
export const pages = byName(false) as StepsOf<Pages>;

export const { beginIfDue, lookForDueEvent, parkCancelled } = proxyLocalActivities<Activities>(LOCAL);

/** It does nothing, through the server. A timer would serve too, but even the shortest takes a second. */
export const { endWorkflowTask } = proxyActivities<Activities>({ startToCloseTimeout: '10 seconds' });
