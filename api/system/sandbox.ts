import { z } from 'zod';
import { readClock } from '../../activities/day/clock';
import { berlinTimestamp } from '../../domain/dates';
import { route, type Route } from '../route';

/** A simulator as the API sees it. The command that starts both joins them. */
export interface SimulatorControls {
  name: string;
  behaviourSchema: z.ZodType<object>;
  setBehaviour(changes: object): Promise<void>;
  inspect(): Promise<{ behaviour: object; books: object }>;
}

const simulatorState = z.object({ behaviour: z.unknown(), books: z.unknown() });

function simulatorRoutes(simulator: SimulatorControls): Route[] {
  const common = {
    path: `/api/v1/sandbox/simulators/${simulator.name}`,
    access: 'system:operate',
    answer: simulatorState,
  } as const;
  return [
    route({
      ...common,
      method: 'get',
      summary: `The behaviour and the books of the ${simulator.name} simulator`,
      handle: () => simulator.inspect(),
    }),
    route({
      ...common,
      method: 'put',
      summary: `Change how the ${simulator.name} simulator behaves. It reconsiders whatever it has left open`,
      body: simulator.behaviourSchema,
      async handle({ body }) {
        await simulator.setBehaviour(body);
        return simulator.inspect();
      },
    }),
  ];
}

const getClock = route({
  method: 'get',
  path: '/api/v1/sandbox/clock',
  summary: "The sandbox's time in Berlin, and its business date",
  access: 'any-user',
  answer: z.object({ now: z.string(), businessDate: z.string() }),
  async handle({ manager }) {
    const { now, businessDate } = await readClock(manager);
    return { now: berlinTimestamp(now), businessDate };
  },
});

export function sandboxRoutes(simulators: SimulatorControls[]): Route[] {
  return [getClock, ...simulators.flatMap(simulatorRoutes)];
}
