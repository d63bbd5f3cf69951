import { pendingDeliveries, valueOfDeliveries } from '../../../activities/securities/pending';
import { groupBy, unique } from '../../../domain/collections';
import { CENT, Decimal, formatEuro, inEuros, roundUpToCent, sum, ZERO } from '../../../domain/money';
import { poolFigures } from '../../../domain/pools/figures';
import type { Programme } from '../../../domain/pools/optimisation';
import type { Draft } from '../../pools/outlook/draft';
import { Holdings } from '../../pools/outlook/holdings';
import { Problem } from '../../problem';
import { offThread } from '../../threads/off-thread';
import type { Solution, SolverTask } from '../../threads/solver';
import {
  type Candidate,
  candidatesOf,
  type InventoryLine,
  type LeftOut,
  loadCircumstances,
  yearlyCostOf,
} from './candidates';

export interface Wanted {
  keepFree: Decimal;
  assets: InventoryLine[];
  costPerMovement: Decimal;
}

export interface Step {
  candidate: Candidate;
  quantity: Decimal;
  /** What it adds to the collateral, and to the yearly cost. */
  value: Decimal;
  cost: Decimal;
}

export interface Plan {
  steps: Step[];
  costBefore: Decimal;
  /** No plan is cheaper by more than this. */
  slack: Decimal;
  leftOut: LeftOut[];
  notes: string[];
}

const MOST_TRIES = 6;
const HALF_A_CENT = CENT.div(2);

function stepOf(candidate: Candidate, lots: number): Step {
  const { kind, lot, nominal, valuer, line } = candidate;
  const quantity = lot.times(lots);
  const [before, after] = [
    valuer(nominal),
    valuer(kind === 'mobilisation' ? nominal.plus(quantity) : nominal.minus(quantity)),
  ];
  return {
    candidate,
    quantity,
    value: after.value.minus(before.value),
    cost: yearlyCostOf(line, after).minus(yearlyCostOf(line, before)),
  };
}

function programmeOf(
  candidates: Candidate[],
  holdings: Holdings,
  groupOf: Map<string, string>,
): Pick<Programme, 'choices' | 'groups'> {
  const groups = new Map<string, number>();
  for (const [isin, group] of groupOf)
    groups.set(group, (groups.get(group) ?? 0) + sum(holdings.of(isin).map(({ value }) => value)).toNumber());
  const deliveries = groupBy(
    [...candidates.entries()].filter(([, { kind }]) => kind === 'demobilisation'),
    ([, { line }]) => line.isin,
  );
  const choices = candidates.map(({ value, cost, fewestLots, mostLots, group, kind, line }) => ({
    ...{ value, cost, fewestLots, mostLots, group },
    // Only a minimum can make it pay to move an asset both ways.
    excludes:
      kind === 'mobilisation' && fewestLots > 1
        ? deliveries.get(line.isin)?.map(([index]) => index)
        : undefined,
  }));
  return { choices, groups };
}

const stepsOf = (candidates: Candidate[], lots: number[]): Step[] =>
  candidates.flatMap((candidate, index) => (lots[index] ? stepOf(candidate, lots[index]) : []));

const gainOf = (steps: Step[]): Decimal => sum(steps.map(({ value }) => value));

type Solver = (aim: SolverTask['aim'], wanted: Decimal) => Promise<Solution>;

async function refuseAsImpossible(
  { pool }: Draft,
  candidates: Candidate[],
  solver: Solver,
  pending: Decimal,
): Promise<never> {
  const richest = await solver('richest', pool.figures().collateral);
  const gain = typeof richest === 'string' ? ZERO : gainOf(stepsOf(candidates, richest.lots));
  const now = pool.figures();
  const { free } = poolFigures({ ...now, collateral: now.collateral.plus(gain).minus(pending) }, pool);
  const best = free.lt(0)
    ? `the pool would still be short by ${inEuros(free.negated())}`
    : `EUR ${inEuros(free)} would be free`;
  throw new Problem(
    422,
    `No plan keeps that much free. With all of the inventory that the rules allow, ${best}.`,
    { mostFree: formatEuro(free) },
  );
}

/** The holdings must have been valued today. Neither they nor the pool are changed. */
export async function findPlan(
  draft: Draft,
  holdings: Holdings,
  { keepFree, assets, costPerMovement }: Wanted,
  signal: AbortSignal,
): Promise<Plan> {
  const { pool } = draft;
  const circumstances = await loadCircumstances(
    draft,
    unique([...assets, ...holdings.positions].map(({ isin }) => isin)),
  );
  const { candidates, leftOut } = await candidatesOf(draft, holdings, circumstances, assets);
  const pending = await valueOfDeliveries(
    draft.ledger.tx,
    pool,
    await pendingDeliveries(draft.ledger.tx.db, pool),
  );
  const { collateral, usable, free } = pool.figures();
  const needed = roundUpToCent(
    usable.minus(free).plus(keepFree).times(100).div(pool.relativeLimitPercent),
  ).plus(pending);

  const programme = {
    ...programmeOf(candidates, holdings, circumstances.groups),
    collateral: collateral.toNumber(),
    costPerMovement: costPerMovement.toNumber(),
    limitsHoldOnArrival: circumstances.party.holdsConcentrations,
  };
  const solver: Solver = async (aim, wanted) => {
    if (candidates.length === 0) return wanted.lte(collateral) ? { lots: [], slack: 0 } : 'impossible';
    return offThread('solve', { aim, programme: { ...programme, wanted: wanted.toNumber() } }, signal);
  };

  // Each position is rounded down to the cent, which the solver does not see. What that leaves lacking is asked for on top.
  let wanted = needed.minus(HALF_A_CENT);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const solution = await solver('cheapest', wanted);
    if (solution === 'impossible') return refuseAsImpossible(draft, candidates, solver, pending);
    if (solution === 'out-of-time') break;
    const steps = stepsOf(candidates, solution.lots);
    const lack = needed.minus(collateral).minus(gainOf(steps));
    if (lack.gt(0)) {
      wanted = wanted.plus(lack.times(2 ** tries));
      continue;
    }
    const notes = [
      ...(pending.gt(0)
        ? [`Deliveries that are pending will take EUR ${inEuros(pending)} out. The plan covers that too.`]
        : []),
      ...(pool.cash.gt(0)
        ? [
            `The free value counts EUR ${inEuros(pool.cash)} of cash collateral, which goes back once the pool can spare it.`,
          ]
        : []),
    ];
    const costBefore = sum(
      assets.flatMap((line) =>
        holdings
          .of(line.isin)
          .flatMap(({ value, valuation: record }) => (record ? yearlyCostOf(line, { value, record }) : [])),
      ),
    );
    return { steps, costBefore, slack: new Decimal(solution.slack).toDecimalPlaces(2), leftOut, notes };
  }
  throw new Problem(
    422,
    'No plan was found in time. Try it with fewer assets, or without a cost per movement.',
  );
}
