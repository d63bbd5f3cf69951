import type { Progress } from '../domain/processes';
import { OLD_ACTIVITIES } from '../workflows/release-0.2.0/courses';
import type { Step } from './watch-steps';

const GO_ON: Progress = { status: '', turn: 0, waits: false };

/**
 * A run of release 0.2.0 may have stopped inside an activity that no longer exists. That one does nothing now, and says
 * that there is more to do, which makes the run hand over.
 */
export const RETIRED_ACTIVITIES: Record<string, Step> = Object.fromEntries(
  OLD_ACTIVITIES.map((name) => [name, () => Promise.resolve(GO_ON)]),
);
