import type { Outcome, Subject } from '../../domain/processes';
import { steps } from '../activities';
import { type Run, tracking } from '../run';

/** What every event of the day has around its own work. */
export function dayEvent(
  event: Subject,
  work: (run: Run<string>) => Promise<void> = () => Promise.resolve(),
): Promise<Outcome> {
  return tracking(event, async (run) => {
    await work(run);
    await run.step(steps.finishEvent);
  });
}
