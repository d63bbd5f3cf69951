import { condition, continueAsNew, defineSignal, setHandler, workflowInfo } from '@temporalio/workflow';
import type { Progress } from '../domain/processes';
import { endWorkflowTask } from './activities';
import { WAKE_SIGNAL } from './signals';

export type Step<Status extends string> = (id: string, turn: number) => Promise<Progress<Status>>;

const STEPS_A_TASK = 8;

/** For a step that runs many times. Local activities in a row are one workflow task, which must be short. */
export function inShortTasks<Status extends string>(step: Step<Status>): Step<Status> {
  return async (id, turn) => {
    if (turn > 0 && turn % STEPS_A_TASK === 0) await endWorkflowTask();
    return step(id, turn);
  };
}

export interface Course<Status extends string> {
  first: Step<Status>;
  /** The step to take in each status in which the process is open. */
  steps: Partial<Record<Status, Step<Status>>>;
  /** Answers a message that arrives after the end, such as a cancellation that is too late. */
  afterTheEnd: Step<Status>;
}

/**
 * Takes a stored record through its course, and returns its final status. All state is in PostgreSQL, so a
 * new run picks up wherever the record stands.
 */
export async function follow<Status extends string>(
  id: string,
  { first, steps, afterTheEnd }: Course<Status>,
): Promise<Status> {
  const news = { arrived: false };
  setHandler(defineSignal(WAKE_SIGNAL), () => void (news.arrived = true));

  const take = (step: Step<Status>, turn: number): Promise<Progress<Status>> => {
    news.arrived = false;
    return step(id, turn);
  };

  let progress = await take(first, 0);
  for (;;) {
    const next = steps[progress.status];
    if (progress.waits) {
      if (!next && !news.arrived) return progress.status;
      await condition(() => news.arrived);
    }
    if (workflowInfo().continueAsNewSuggested) await continueAsNew(id);
    progress = await take(next ?? afterTheEnd, progress.turn);
  }
}
