import {
  condition,
  continueAsNew,
  patched,
  scheduleLocalActivity,
  setDefaultSignalHandler,
  workflowInfo,
} from '@temporalio/workflow';
import type { Progress, Subject } from '../../domain/processes';
import { endWorkflowTask, LOCAL } from '../activities';
import { type Course, COURSES, type Followed } from './courses';

// A run that release 0.2.0 began is replayed as that release wrote it. Where its history ends, it continues as a new
// run of today's workflow, which catches up with the record.

async function handOverUnlessReplaying(id: string): Promise<void> {
  if (patched('named-steps')) await continueAsNew({ id, about: workflowInfo().workflowId } satisfies Subject);
}

async function call<Answer>(activity: string, id: string, ...others: unknown[]): Promise<Answer> {
  await handOverUnlessReplaying(id);
  return scheduleLocalActivity(activity, [id, ...others], LOCAL);
}

async function follow(id: string, { first, steps, afterTheEnd, isLong }: Followed): Promise<string> {
  const news = { arrived: false };
  setDefaultSignalHandler(() => void (news.arrived = true));
  const take = async (step: string, turn: number): Promise<Progress> => {
    news.arrived = false;
    if (isLong && turn > 0 && turn % 8 === 0) await endWorkflowTask();
    return call(step, id, turn);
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

async function replay(id: string, course: Course): Promise<unknown> {
  if ('first' in course) return follow(id, course);
  if ('stages' in course) {
    for (const stage of course.stages) while (await call(stage, id));
    return call('finishEvent', id);
  }
  let after: unknown = '';
  while (after !== null) after = await call(course.page, id, after);
  return undefined;
}

/** Its runs are told from today's by their input, which was a bare id. */
export function alsoOfOld<Input extends object>(
  type: keyof typeof COURSES,
  workflow: (input: Input) => Promise<unknown>,
): (input: Input | string) => Promise<unknown> {
  return (input) => (typeof input === 'string' ? replay(input, COURSES[type]) : workflow(input));
}
