import { z } from 'zod';
import { moveClock, NotAtRest, type Outsider, type Trigger } from '../../activities/day/sandbox-clock';
import { berlinTimestamp } from '../../domain/dates';
import { Problem } from '../problem';
import { type Call, route, type Route } from '../route';
import { instant } from '../schemas';

const MOST_DAYS_A_MOVE = 400;
const MILLISECONDS_A_DAY = 86_400_000;

const clockSchema = z.object({ now: z.string(), businessDate: z.string() });
export type ClockView = z.output<typeof clockSchema>;

async function viewClock({ db }: Call): Promise<ClockView> {
  const { now, businessDate } = await db.installation.readClock();
  return { now: berlinTimestamp(now), businessDate };
}

async function move(call: Call, outsiders: Outsider[], to: Date, trigger?: Trigger): Promise<ClockView> {
  const { now } = await call.db.installation.readClock();
  if (to < now) throw new Problem(422, `The clock only moves forward, and it is ${berlinTimestamp(now)}`);
  if (to.getTime() - now.getTime() > MOST_DAYS_A_MOVE * MILLISECONDS_A_DAY) {
    throw new Problem(
      422,
      `The clock moves at most ${MOST_DAYS_A_MOVE} days at a time, and it is ${berlinTimestamp(now)}`,
    );
  }
  try {
    await moveClock(call.services, outsiders, to, call.signal, trigger);
  } catch (error) {
    throw error instanceof NotAtRest ? new Problem(503, error.message, await viewClock(call)) : error;
  }
  return viewClock(call);
}

export function clockRoutes(outsiders: Outsider[], trigger?: Trigger): Route[] {
  const path = '/api/v1/sandbox/clock';
  let lastMove: Promise<unknown> = Promise.resolve();
  return [
    route({
      method: 'get',
      path,
      summary: "The sandbox's time in Berlin, and its business date",
      access: 'any-user',
      answer: clockSchema,
      handle: viewClock,
    }),
    route({
      method: 'post',
      path,
      summary:
        'Move the clock forward. After each event on the way, it waits until all that can proceed has done so',
      access: 'system:operate',
      isDirect: true,
      body: z.strictObject({ to: instant }),
      answer: clockSchema,
      handle(call) {
        // One move at a time, or a second could run past an event that the first still waits for.
        const moved = lastMove.then(() => move(call, outsiders, call.body.to, trigger));
        lastMove = moved.catch(() => undefined);
        return moved;
      },
    }),
  ];
}
