import loadHighs from 'highs';
import {
  COST_SCALE,
  lotsVariable,
  type Programme,
  type Variant,
  writeProgramme,
} from '../../domain/pools/optimisation';

export type SolverTask = Pick<Variant, 'aim'> & { programme: Programme };

/** No plan is cheaper by more than `slack` euro a year. */
export type Solution = { lots: number[]; slack: number } | 'impossible' | 'out-of-time';

/** How many choices are searched at first. */
const CORE = 60;
const SECONDS_A_SEARCH = 2;

const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: COST_SCALE / 1000,
  mip_feasibility_tolerance: 1e-7,
};

/**
 * With split lots, all but a few choices are taken whole or not at all, and each has a price for changing that. Only those
 * with the lowest price are searched in whole lots. The search has missed nothing if what it loses against the split lots is
 * less than any other choice's smallest change would cost.
 */
export async function solve({ programme, aim }: SolverTask): Promise<Solution> {
  const highs = await loadHighs();
  const run = (variant: Omit<Variant, 'aim'>): ReturnType<typeof highs.solve> =>
    highs.solve(
      writeProgramme(programme, { aim, ...variant }),
      variant.isRelaxed ? { ...OPTIONS, presolve: 'off' } : { ...OPTIONS, time_limit: SECONDS_A_SEARCH },
    );

  const relaxed = run({ isRelaxed: true });
  if (relaxed.Status === 'Infeasible') return 'impossible';
  if (relaxed.Status !== 'Optimal') throw new Error(`HiGHS says: ${relaxed.Status}`);

  const ranked = programme.choices
    .map(({ value, fewestLots, mostLots }, index) => {
      const { Primal: lots, Dual: price } = relaxed.Columns[lotsVariable(index)] as {
        Primal: number;
        Dual: number;
      };
      const isSplit = lots > 1e-6 && lots < mostLots - 1e-6;
      const leastChange = Math.abs(price) * (lots < 1 ? fewestLots : 1);
      return { index, lots: Math.round(lots), leastChange, isSplit, rank: Math.abs(price / value) };
    })
    .filter(({ isSplit }) => !isSplit)
    .sort((a, b) => a.rank - b.rank);

  for (let core = CORE; ; core *= 4) {
    const settled = ranked.slice(core);
    const result = run({ fixed: new Map(settled.map(({ index, lots }) => [index, lots])) });
    if (result.Status === 'Infeasible') {
      if (settled.length === 0) return 'impossible';
      continue;
    }
    if (result.Status !== 'Optimal' && result.Status !== 'Time limit reached')
      throw new Error(`HiGHS says: ${result.Status}`);
    if (!Number.isFinite(result.ObjectiveValue)) return 'out-of-time';

    const loss = result.ObjectiveValue - relaxed.ObjectiveValue;
    const isBest = result.Status === 'Optimal' && settled.every(({ leastChange }) => leastChange >= loss);
    return {
      lots: programme.choices.map((_, index) => Math.round(result.Columns[lotsVariable(index)]?.Primal ?? 0)),
      slack: isBest ? 0 : loss / COST_SCALE,
    };
  }
}
