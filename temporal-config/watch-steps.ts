import { ApplicationFailure } from '@temporalio/activity';
import type { Activities } from '../activities';
import { DUE_EVENTS } from '../activities/day/plan';
import type { Services } from '../activities/services';
import { parkProcess } from '../activities/system/failed-steps';
import { transact } from '../activities/transaction';
import { isTransient } from '../entities/database';

const MOST_FAILURES = 5;

type Step = (subject?: string, ...others: unknown[]) => Promise<unknown>;

/**
 * Times each step, and ends the workflow of one that keeps failing. An outage or a lost race for locks is not the
 * step's fault, and is tried for as long as it takes.
 */
export function watchSteps(services: Services, activities: Activities): Record<string, Step> {
  const failures = new Map<string, number>();
  const watched =
    (name: string, step: Step): Step =>
    async (...args) => {
      const [subject = DUE_EVENTS.subject] = args;
      const stop = services.metrics.steps.startTimer({ step: name });
      try {
        const result = await step(...args);
        failures.delete(subject);
        stop({ outcome: 'done' });
        return result;
      } catch (error) {
        stop({ outcome: 'failed' });
        if (isTransient(error)) throw error;
        const count = (failures.get(subject) ?? 0) + 1;
        failures.set(subject, count);
        if (count < MOST_FAILURES) throw error;
        const cause = error instanceof Error ? error.message : String(error);
        await transact(services, {}, (tx) => parkProcess(tx, subject, name, cause));
        failures.delete(subject);
        services.log.error('A step keeps failing, and waits for the operator', {
          step: name,
          subject,
          error,
        });
        throw ApplicationFailure.nonRetryable(cause);
      }
    };
  return Object.fromEntries(
    Object.entries(activities).map(([name, step]) => [name, watched(name, step as Step)]),
  );
}
