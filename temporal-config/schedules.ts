import {
  ScheduleAlreadyRunning,
  ScheduleOverlapPolicy,
  type Client,
  type ScheduleSpec,
} from '@temporalio/client';
import { DUE_EVENTS } from '../activities/day/plan';
import { ZONE } from '../domain/dates';
import { DAY_EVENTS, EVENT_NAMES, type EventName } from '../domain/day/events';

const WORKING_DAYS = { start: 'MONDAY', end: 'FRIDAY' } as const;

function usualTimeOf(event: EventName): ScheduleSpec {
  const [hour, minute] = DAY_EVENTS[event].time.split(':').map(Number);
  return { calendars: [{ hour, minute, dayOfWeek: WORKING_DAYS }], timezone: ZONE };
}

/**
 * One Schedule for each event's usual time, and one that notices silence. Each only asks what is due, so a late or
 * repeated one does no harm.
 */
export async function createSchedules(client: Client, taskQueue: string): Promise<void> {
  const schedules = [
    ...EVENT_NAMES.map((name) => ({ name, spec: usualTimeOf(name), catchupWindow: '365 days' as const })),
    { name: 'silence', spec: { intervals: [{ every: 60_000 }] }, catchupWindow: '1 minute' as const },
  ];
  for (const { name, spec, catchupWindow } of schedules) {
    try {
      await client.schedule.create({
        scheduleId: `${taskQueue}/${name}`,
        spec,
        policies: { overlap: ScheduleOverlapPolicy.BUFFER_ONE, catchupWindow },
        action: {
          type: 'startWorkflow',
          workflowType: DUE_EVENTS.type,
          workflowId: `${DUE_EVENTS.type}/${name}`,
          taskQueue,
        },
      });
    } catch (error) {
      if (!(error instanceof ScheduleAlreadyRunning)) throw error;
    }
  }
}
