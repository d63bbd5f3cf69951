import { In } from 'typeorm';
import { z } from 'zod';
import { moveEvent } from '../../activities/day/plan';
import { berlinTimestamp } from '../../domain/dates';
import { nextBusinessDay } from '../../domain/day/calendar';
import { EVENT_NAMES, EVENT_STATUSES } from '../../domain/day/events';
import type { DayEvent } from '../../entities';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { Problem } from '../problem';
import { route } from '../route';
import { date, instant } from '../schemas';

const eventSchema = z.object({
  businessDate: z.string(),
  name: z.enum(EVENT_NAMES),
  at: z.string(),
  status: z.enum(EVENT_STATUSES),
  finishedAt: z.string().nullable(),
  progress: z.object({
    stagesDone: z.array(z.string()),
    stage: z.string().nullable(),
    pagesDone: z.number().int(),
  }),
  workflowId: z.string(),
});
export type EventView = z.output<typeof eventSchema>;

function viewEvent(event: DayEvent): EventView {
  const { businessDate, name, status, stagesDone, stage, pages: pagesDone } = event;
  return {
    businessDate,
    name,
    at: berlinTimestamp(event.scheduledAt),
    status,
    finishedAt: event.finishedAt && berlinTimestamp(event.finishedAt),
    progress: { stagesDone, stage, pagesDone },
    workflowId: workflowIdOf(event.process()),
  };
}

const daySchema = z.object({ now: z.string(), businessDate: z.string(), events: z.array(eventSchema) });
export type DayView = z.output<typeof daySchema>;

const getDay = route({
  method: 'get',
  path: '/api/v1/day',
  summary: 'The events of the business date and the next one, with their progress',
  access: 'any-user',
  query: z.strictObject({ date: date.optional().describe('The events of this business date instead') }),
  answer: daySchema,
  async handle({ db, query }) {
    const { now, businessDate } = await db.installation.readClock();
    const dates = query.date === undefined ? [businessDate, nextBusinessDay(businessDate)] : [query.date];
    const events = await db.dayEvents.find({
      where: { businessDate: In(dates) },
      order: { scheduledAt: 'ASC' },
    });
    return { now: berlinTimestamp(now), businessDate, events: events.map(viewEvent) };
  },
});

const putEvent = route({
  method: 'put',
  path: '/api/v1/day/{date}/events/{name}',
  summary: 'Move an event that is not yet due. Events keep their order',
  access: 'system:operate',
  params: z.object({ date, name: z.enum(EVENT_NAMES) }),
  body: z.strictObject({ at: instant }),
  answer: eventSchema,
  handle: ({ transact, params: { date: businessDate, name }, body }) =>
    transact(async (tx) => {
      const obstacle = await moveEvent(tx, businessDate, name, body.at);
      if (obstacle !== undefined) throw new Problem(422, obstacle);
      return viewEvent(await tx.db.dayEvents.findOneByOrFail({ businessDate, name }));
    }),
});

export const DAY_ROUTES = [getDay, putEvent];
