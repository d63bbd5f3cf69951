import { defineSearchAttributeKey, WorkflowExecutionAlreadyStartedError } from '@temporalio/common';
import { executeChild } from '@temporalio/workflow';
import type { Scheduled } from '../../domain/day/workflows';
import { type Outcome, type Subject, subjectOf } from '../../domain/processes';
import { beginIfDue, steps } from '../activities';
import { type Run, tracking } from '../run';

const REFERENCE = defineSearchAttributeKey('Reference', 'KEYWORD');

export type EventInput = Subject | Scheduled;

/**
 * A Schedule knows no business date, and Temporal puts a time into the ids that it makes. So its run asks the plan, and
 * has the work done by a child with the lasting id, like `endOfDay/2022-12-30`.
 */
async function onSchedule({ scheduled }: Scheduled): Promise<Outcome> {
  const due = await beginIfDue(scheduled);
  if (typeof due === 'string') return { status: 'not-due', why: [due] };
  const subject = subjectOf(due);
  try {
    return await executeChild<(event: Subject) => Promise<Outcome>>(due.type, {
      workflowId: [due.type, ...due.key].join('/'),
      args: [subject],
      staticSummary: subject.about,
      typedSearchAttributes: [{ key: REFERENCE, value: due.key.join() }],
      parentClosePolicy: 'ABANDON',
      cancellationType: 'ABANDON',
    });
  } catch (error) {
    if (error instanceof WorkflowExecutionAlreadyStartedError)
      return { status: 'running', why: ['It has begun already'] };
    throw error;
  }
}

/** What every event of the day has around its own work. */
export function dayEvent(
  event: EventInput,
  work: (run: Run<string>) => Promise<void> = () => Promise.resolve(),
): Promise<Outcome> {
  if (!('id' in event)) return onSchedule(event);
  return tracking(event, async (run) => {
    await work(run);
    await run.step(steps.finishEvent);
  });
}
