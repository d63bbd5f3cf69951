import { ApplicationFailure } from '@temporalio/activity';
import { type Activities, isLongStep } from '../activities';
import { parkProcess } from '../activities/ledger/failed-steps';
import type { Services } from '../activities/ledger/services';
import { transact } from '../activities/ledger/transaction';
import { DUE_EVENTS } from '../activities/schedule/times';
import { isTransient } from '../entities/outages';

const MOST_FAILURES = 5;

/** A long step counts as getting on once it has outlasted a wait for a lock, but only for a while: it may hang. */
const AT_WORK = { everyMs: 15_000, forMs: 4 * 60_000 };

export type Step = (subject?: string, ...others: unknown[]) => Promise<unknown>;

/**
 * Times each step, and ends the workflow of one that keeps failing. An outage or a lost race for locks is not the
 * step's fault, and is tried for as long as it takes. `advanced` collects the records whose steps get on.
 */
export function watchSteps(
  services: Services,
  activities: Activities,
  advanced = new Set<string>(),
): Record<string, Step> {
  const failures = new Map<string, number>();
  const vouchFor = (subject: string): NodeJS.Timeout => {
    const until = performance.now() + AT_WORK.forMs;
    return setInterval(() => {
      if (performance.now() <= until) advanced.add(subject);
    }, AT_WORK.everyMs);
  };
  const watched =
    (name: string, step: Step): Step =>
    async (...args) => {
      const [subject = DUE_EVENTS.subject] = args;
      const stop = services.metrics.steps.startTimer({ step: name });
      const atWork = isLongStep(name) ? vouchFor(subject) : undefined;
      try {
        const result = await step(...args);
        failures.delete(subject);
        advanced.add(subject);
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
      } finally {
        clearInterval(atWork);
      }
    };
  return Object.fromEntries(
    Object.entries(activities).map(([name, step]) => [name, watched(name, step as Step)]),
  );
}
