import { isDeepStrictEqual } from 'node:util';
import {
  ScheduleAlreadyRunning,
  ScheduleOverlapPolicy,
  type CalendarSpecDescription,
  type Client,
  type Range,
  type ScheduleDescription,
  type ScheduleSpecDescription,
} from '@temporalio/client';
import { DUE_EVENTS } from '../activities/day/plan';
import { ZONE } from '../domain/dates';
import { DAY_EVENTS, EVENT_NAMES, type EventName } from '../domain/day/events';

const MINUTE_MS = 60_000;
const YEAR_MS = 365 * 24 * 60 * MINUTE_MS;

/** In the form in which Temporal describes one, so that the two can be compared. */
interface Definition {
  spec: ScheduleSpecDescription;
  policies: ScheduleDescription['policies'];
  action: Pick<ScheduleDescription['action'], 'type' | 'workflowType' | 'workflowId' | 'taskQueue'>;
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
function essenceOf({ spec, policies, action: { workflowType, workflowId, taskQueue } }: Definition): unknown {
  const withoutEmpty = (_name: string, value: unknown): unknown =>
    !value || (Array.isArray(value) && value.length === 0) ? undefined : value;
  return JSON.parse(JSON.stringify({ spec, policies, workflowType, workflowId, taskQueue }, withoutEmpty));
}

async function createOrUpdate(client: Client, scheduleId: string, ours: Definition): Promise<void> {
  try {
    await client.schedule.create({ scheduleId, ...ours });
  } catch (error) {
    if (!(error instanceof ScheduleAlreadyRunning)) throw error;
    const schedule = client.schedule.getHandle(scheduleId);
    if (isDeepStrictEqual(essenceOf(await schedule.describe()), essenceOf(ours))) return;
    // A pause and its note are the operator's.
    await schedule.update(({ state }) => ({ ...ours, state }));
  }
}

/**
 * One Schedule for each event's usual time, and one that notices silence. Each only asks what is due, so a late or
 * repeated one does no harm.
 */
export async function createSchedules(client: Client, taskQueue: string): Promise<void> {
  const schedules = [
    ...EVENT_NAMES.map((name) => ({ name, spec: usualTimeOf(name), catchupWindow: YEAR_MS })),
    { name: 'silence', spec: { intervals: [{ every: MINUTE_MS, offset: 0 }] }, catchupWindow: MINUTE_MS },
  ];
  for (const { name, spec, catchupWindow } of schedules)
    await createOrUpdate(client, `${taskQueue}/${name}`, {
      spec,
      policies: { overlap: ScheduleOverlapPolicy.BUFFER_ONE, catchupWindow, pauseOnFailure: false },
      action: {
        type: 'startWorkflow',
        workflowType: DUE_EVENTS.type,
        workflowId: `${DUE_EVENTS.type}/${name}`,
        taskQueue,
      },
    });
}
