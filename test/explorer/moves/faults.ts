// What goes wrong with T2S, CLM, the CSD and the agent. A fault lasts until its simulator recovers.
import { SIMULATORS } from '../../../scenarios/format';
import { type SimulatorName, stateOf } from '../books';
import { type Line, STRAY_DEAL } from '../cast';
import { type Move, move, type Scene } from './move';

const TRANSPORT = { down: false, repeat: false, reorder: false, delayMilliseconds: 0 };

const USUAL: Record<SimulatorName, Line> = {
  t2s: { ...TRANSPORT, instructions: 'settle', cancellations: 'accept' },
  clm: { ...TRANSPORT, payments: 'settle', creditLines: 'confirm', foreignRepayments: 'confirm' },
  csd: { ...TRANSPORT, cash: 'exact', elections: 'accept' },
  tpa: { ...TRANSPORT, decreases: 'execute' },
};

function remedyFor({ model }: Scene, simulator: SimulatorName): Line {
  const { behaviour } = stateOf(model.books, simulator);
  return Object.fromEntries(
    Object.entries(USUAL[simulator]).filter(([name, usual]) => (behaviour[name] ?? usual) !== usual),
  );
}

export const troubled = (scene: Scene): SimulatorName[] =>
  SIMULATORS.filter((name) => Object.keys(remedyFor(scene, name)).length > 0);

export const recover = (scene: Scene, simulator: SimulatorName): Promise<boolean> =>
  scene.step({ simulator, set: remedyFor(scene, simulator) });

async function cause({ model, step }: Scene, simulator: SimulatorName, set: Line): Promise<void> {
  const { behaviour } = stateOf(model.books, simulator);
  if (Object.entries(set).some(([name, value]) => behaviour[name] !== value)) await step({ simulator, set });
}

const fault = (weight: number, simulator: SimulatorName, ...ways: Line[]): Move =>
  move(weight, (scene) => cause(scene, simulator, scene.pick(ways)));

export const FAULTS = {
  'CLM goes down': fault(5, 'clm', { down: true }),
  'CLM rejects payments': fault(7, 'clm', { payments: 'reject' }),
  'CLM keeps a line': fault(2, 'clm', { creditLines: 'hold-decreases' }, { creditLines: 'refuse' }),
  'dollars stay away': fault(2, 'clm', { foreignRepayments: 'withhold' }),
  'T2S goes down': fault(3, 't2s', { down: true }),
  'T2S is slow': fault(
    4,
    't2s',
    { instructions: 'leave-pending' },
    { instructions: 'leave-unmatched' },
    { instructions: 'settle-in-part' },
    { instructions: 'fail', cancellations: 'deny' },
  ),
  'T2S settles and says nothing': fault(3, 't2s', { instructions: 'settle', down: true }),
  'T2S rejects': fault(2, 't2s', { instructions: 'reject' }),
  'CSD goes down': fault(3, 'csd', { down: true }),
  'CSD errs': fault(1, 'csd', { cash: 'short' }, { elections: 'reject' }),
  'agent goes down': fault(1, 'tpa', { down: true }),
  'agent cancels': fault(1, 'tpa', { decreases: 'cancel' }),
  'agent has a stray deal': move(1, async ({ once }) => {
    await once({ call: 'POST /collateral-data', as: 'operator' });
    await once({
      simulator: 'tpa',
      set: { transactions: [{ id: STRAY_DEAL, counterparty: 'BRAVDEF0XXX', amount: '1000' }] },
    });
  }),
  'bad network': move(3, ({ step, pick }) =>
    step({
      simulator: pick(SIMULATORS),
      set: pick([
        { repeat: true },
        { reorder: true },
        { repeat: true, reorder: true },
        { delayMilliseconds: '10' },
      ]),
    }),
  ),
};

export const RECOVERY = move(1, async (scene) => {
  const simulators = troubled(scene);
  if (simulators.length > 0) await recover(scene, scene.pick(simulators));
});
