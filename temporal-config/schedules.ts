import {
  type CalendarSpecDescription,
  type Client,
  type Range,
  ScheduleAlreadyRunning,
  type ScheduleDescription,
  ScheduleNotFoundError,
  ScheduleOverlapPolicy,
  type ScheduleSpecDescription,
} from '@temporalio/client';
import { isDeepStrictEqual } from 'node:util';
import type { Trigger } from '../activities/day/sandbox-clock';
import { DUE_EVENTS } from '../activities/schedule/times';
import { ZONE } from '../domain/dates';
import { DAY_EVENTS, EVENT_NAMES, type EventName } from '../domain/day/events';
import { EVENT_WORKFLOWS, type Scheduled } from '../domain/day/workflows';

const MINUTE_MS = 60_000;
const YEAR_MS = 365 * 24 * 60 * MINUTE_MS;

const IN_A_SANDBOX = { paused: true, note: "The sandbox's clock triggers it" };
type Pause = typeof IN_A_SANDBOX;

/** In the form in which Temporal describes one, so that the two can be compared. */
interface Definition {
  spec: ScheduleSpecDescription;
  policies: ScheduleDescription['policies'];
  action: Pick<ScheduleDescription['action'], 'type' | 'workflowType' | 'workflowId' | 'taskQueue' | 'args'>;
}

const from = <Unit>(start: Unit, end = start): Range<Unit>[] => [{ start, end, step: 1 }];

function usualTimeOf(event: EventName): ScheduleSpecDescription {
  const [hour = 0, minute = 0] = DAY_EVENTS[event].time.split(':').map(Number);
  const calendar: CalendarSpecDescription = {
    second: from(0),
    minute: from(minute),
    hour: from(hour),
    dayOfMonth: from(1, 31),
    month: from('JANUARY', 'DECEMBER'),
    year: [],
    dayOfWeek: from('MONDAY', 'FRIDAY'),
  };
  return { calendars: [calendar], timezone: ZONE };
}

/** Temporal fills in what was left out with empty values. */
function essenceOf({
  spec,
  policies,
  action: { workflowType, workflowId, taskQueue, args },
}: Definition): unknown {
  const withoutEmpty = (_name: string, value: unknown): unknown =>
    !value || (Array.isArray(value) && value.length === 0) ? undefined : value;
  return JSON.parse(
    JSON.stringify({ spec, policies, workflowType, workflowId, taskQueue, args }, withoutEmpty),
  );
}

async function createOrUpdate(
  client: Client,
  scheduleId: string,
  ours: Definition,
  pause?: Pause,
): Promise<void> {
  try {
    await client.schedule.create({ scheduleId, ...ours, state: pause });
  } catch (error) {
    if (!(error instanceof ScheduleAlreadyRunning)) throw error;
    const schedule = client.schedule.getHandle(scheduleId);
    const stored = await schedule.describe();
    // Any other pause, and its note, are the operator's.
    if (!pause && stored.state.paused && stored.state.note === IN_A_SANDBOX.note) await schedule.unpause();
    if (pause && !stored.state.paused) await schedule.pause(pause.note);
    if (!isDeepStrictEqual(essenceOf(stored), essenceOf(ours)))
      await schedule.update(({ state }) => ({ ...ours, state }));
  }
}

const scheduleIdOf = (taskQueue: string, name: string): string => `${taskQueue}/${name}`;

const policiesWith = (catchupWindow: number): Definition['policies'] => ({
  overlap: ScheduleOverlapPolicy.BUFFER_ONE,
  catchupWindow,
  pauseOnFailure: false,
});

/** The plan in the database says whether the event is due. So holidays need no rule here, and a repeat does no harm. */
async function scheduleEvents(client: Client, taskQueue: string, pause?: Pause): Promise<void> {
  const definitionOf = (name: EventName): Definition => ({
    spec: usualTimeOf(name),
    policies: policiesWith(YEAR_MS),
    action: {
      type: 'startWorkflow',
      workflowType: EVENT_WORKFLOWS[name],
      workflowId: `${EVENT_WORKFLOWS[name]}/scheduled`,
      taskQueue,
      args: [{ scheduled: name } satisfies Scheduled],
    },
  });
  await Promise.all(
    EVENT_NAMES.map((name) =>
      createOrUpdate(client, scheduleIdOf(taskQueue, name), definitionOf(name), pause),
    ),
  );
}

/** One for each event, and one that notices silence. That keeps off the full minute, so that an event's own goes first. */
export async function createSchedules(client: Client, taskQueue: string): Promise<void> {
  await scheduleEvents(client, taskQueue);
  await createOrUpdate(client, scheduleIdOf(taskQueue, 'silence'), {
    spec: { intervals: [{ every: MINUTE_MS, offset: MINUTE_MS / 2 }] },
    policies: policiesWith(MINUTE_MS),
    action: {
      type: 'startWorkflow',
      workflowType: DUE_EVENTS.type,
      workflowId: `${DUE_EVENTS.type}/silence`,
      taskQueue,
    },
  });
}

export const createPausedSchedules = (client: Client, taskQueue: string): Promise<void> =>
  scheduleEvents(client, taskQueue, IN_A_SANDBOX);

/** For a pinned clock. A Schedule that somebody has deleted is made again. */
export const triggerOfSchedules =
  (client: Client, taskQueue: string): Trigger =>
  async (name) => {
    try {
      await client.schedule.getHandle(scheduleIdOf(taskQueue, name)).trigger(ScheduleOverlapPolicy.ALLOW_ALL);
    } catch (error) {
      if (!(error instanceof ScheduleNotFoundError)) throw error;
      await createPausedSchedules(client, taskQueue);
    }
  };
