import { z } from 'zod';
import type { Outsider, Trigger } from '../../activities/day/sandbox-clock';
import { clockRoutes } from '../day/sandbox-clock';
import { Problem } from '../problem';
import { type PublicRoute, route, type Route } from '../route';
import { WORKBENCH_ROUTES } from '../workbench/routes';
import { demoSessionRoutes, type DemoSignIn } from './sandbox-session';

/** A simulator as the API sees it. The command that starts both joins them. */
export interface SimulatorControls extends Outsider {
  name: string;
  behaviourSchema: z.ZodType<object>;
  setBehaviour(changes: object): Promise<string | undefined>;
  inspect(): Promise<object>;
}

const controls = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));

const simulatorState = z.object({
  behaviour: controls,
  usualBehaviour: controls.describe('To put it back'),
  choices: z.record(z.string(), z.array(z.string())),
  books: z.unknown(),
  actions: z
    .record(z.string(), z.unknown())
    .describe('The controls that make something happen, each as a JSON Schema'),
});
export type SimulatorView = z.output<typeof simulatorState>;

async function viewSimulator(simulator: SimulatorControls): Promise<object> {
  const state = (await simulator.inspect()) as SimulatorView;
  const { properties = {} } = z.toJSONSchema(simulator.behaviourSchema, {
    io: 'input',
    unrepresentable: 'any',
  });
  return {
    ...state,
    actions: Object.fromEntries(
      Object.entries(properties).filter(([name]) => !(name in state.usualBehaviour)),
    ),
  };
}

function simulatorRoutes(simulator: SimulatorControls): Route[] {
  const common = {
    path: `/api/v1/sandbox/simulators/${simulator.name}`,
    access: 'system:operate',
    answer: simulatorState as z.ZodType<unknown, object>,
  } as const;
  return [
    route({
      ...common,
      method: 'get',
      summary: `The behaviour and the books of the ${simulator.name} simulator`,
      handle: () => viewSimulator(simulator),
    }),
    route({
      ...common,
      method: 'put',
      isDirect: true,
      summary: `Change how the ${simulator.name} simulator behaves. It reconsiders whatever it has left open`,
      body: simulator.behaviourSchema,
      async handle({ body }) {
        const objection = await simulator.setBehaviour(body);
        if (objection !== undefined) throw new Problem(422, objection);
        return viewSimulator(simulator);
      },
    }),
  ];
}

export function sandboxRoutes(
  simulators: SimulatorControls[],
  demo: DemoSignIn,
  trigger?: Trigger,
): (Route | PublicRoute)[] {
  return [
    ...demoSessionRoutes(demo),
    ...clockRoutes(simulators, trigger),
    ...WORKBENCH_ROUTES,
    ...simulators.flatMap(simulatorRoutes),
  ];
}
