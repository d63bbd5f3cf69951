import { ScheduleAlreadyRunning, ScheduleOverlapPolicy, type Client } from '@temporalio/client';
import { DUE_EVENTS } from '../activities/day/plan';
import { ZONE } from '../domain/dates';
import { DAY_EVENTS, EVENT_NAMES, type EventName } from '../domain/day/events';

const scheduleIdOf = (taskQueue: string, event: EventName): string => `${taskQueue}/${event}`;

/** One Schedule for each event's usual time. Each only asks what is due, so a late or repeated one does no harm. */
export async function createSchedules(client: Client, taskQueue: string): Promise<void> {
  for (const event of EVENT_NAMES) {
    const [hour, minute] = DAY_EVENTS[event].time.split(':').map(Number);
    try {
      await client.schedule.create({
        scheduleId: scheduleIdOf(taskQueue, event),
        spec: {
          calendars: [{ hour, minute, dayOfWeek: { start: 'MONDAY', end: 'FRIDAY' } }],
          timezone: ZONE,
        },
        policies: { overlap: ScheduleOverlapPolicy.BUFFER_ONE, catchupWindow: '365 days' },
        action: {
          type: 'startWorkflow',
          workflowType: DUE_EVENTS.type,
          workflowId: `${DUE_EVENTS.type}/${event}`,
          taskQueue,
        },
      });
    } catch (error) {
      if (!(error instanceof ScheduleAlreadyRunning)) throw error;
    }
  }
}
