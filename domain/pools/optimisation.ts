import { groupBy } from '../collections';
import { CONCENTRATION } from './concentration';
// The cheapest collateral as an integer programme. Floating point only chooses; the caller checks the choice exactly.

/** One movement that may be made, in whole lots. */
export interface Choice {
  /** Of one lot: what it adds to the collateral, and to the yearly cost. Both are negative for a delivery. */
  value: number;
  cost: number;
  /** If it is made at all. */
  fewestLots: number;
  mostLots: number;
  /** The banking group whose limit it counts for. */
  group: string | undefined;
  /** The choices that move the same asset the other way, and so cannot be made beside this one. */
  excludes?: number[];
}

export interface Programme {
  choices: Choice[];
  /** Today's. */
  collateral: number;
  /** What the collateral must come to. */
  wanted: number;
  costPerMovement: number;
  /** Today's value of each banking group's unsecured bonds. */
  groups: Map<string, number>;
  /** The NCB stops a receipt that breaches a limit as it arrives, which is before anything has left. */
  limitsHoldOnArrival: boolean;
}

/** For each euro that moves, so that of two plans with one cost the quieter wins. It is a cent in 100 million. */
const UNREST = 1e-10;

/** The solver's tolerances are absolute, so it gets costs in hundredths of a cent, and values in thousands of euro. */
export const COST_SCALE = 1e4;
const VALUE_SCALE = 1e-3;

const SHARE = CONCENTRATION.mostPercent / 100;

type Term = [factor: number, variable: string];

const sumOf = (terms: Term[]): string =>
  terms.map(([factor, variable]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${variable}`).join('\n ');

/** `gain` is scaled already. */
const atMost = (terms: Term[], euro: number): string =>
  `${sumOf(terms.map(([factor, variable]) => [variable === 'gain' ? factor : factor * VALUE_SCALE, variable]))} <= ${euro * VALUE_SCALE}`;

export const lotsVariable = (index: number): string => `n${index}`;

/** A group may end at the harmless amount, or else at its share. One that is above both today gets no more. */
function limitsOf({ choices, collateral, wanted, groups, limitsHoldOnArrival }: Programme): {
  rows: string[];
  switches: string[];
} {
  const [rows, switches]: [string[], string[]] = [[], []];
  const limitOf = (total: number): number => Math.max(CONCENTRATION.harmlessEuro, total * SHARE);
  const gainOf = (some: Choice[]): number =>
    some.reduce((gain, { value, mostLots }) => gain + Math.max(0, value * mostLots), 0);
  const largest = collateral + gainOf(choices);
  const members = groupBy(choices.entries(), ([, { group }]) => group);

  for (const [group, held] of groups) {
    const own = members.get(group) ?? [];
    const terms = own.map(([index, { value }]): Term => [value, lotsVariable(index)]);
    const receipts = terms.filter(([value]) => value > 0);
    const room = limitOf(collateral) - held;
    if (receipts.length > 0 && (limitsHoldOnArrival || room < 0))
      rows.push(atMost(receipts, Math.max(0, room)));

    const most = held + gainOf(own.map(([, choice]) => choice));
    if (room < 0 || most <= limitOf(wanted)) continue;

    const [harmless, withinShare] = [CONCENTRATION.harmlessEuro - held, collateral * SHARE - held];
    if (largest * SHARE <= CONCENTRATION.harmlessEuro) rows.push(atMost(terms, harmless));
    else if (wanted * SHARE >= CONCENTRATION.harmlessEuro)
      rows.push(atMost([...terms, [-SHARE, 'gain']], withinShare));
    else {
      const byShare = `s${switches.length}`;
      switches.push(byShare);
      rows.push(atMost([...terms, [-most, byShare]], harmless));
      rows.push(atMost([...terms, [-SHARE, 'gain'], [most, byShare]], withinShare + most));
    }
  }
  return { rows, switches };
}

export interface Variant {
  /** `richest` asks how much collateral there could be, whatever it costs. */
  aim: 'cheapest' | 'richest';
  /** Lots may be split, which is quick, and shows what is out of the question. */
  isRelaxed?: boolean;
  /** The lots of the choices that are settled, by their index. */
  fixed?: Map<number, number>;
}

/** What the solver minimises for a choice, but for the cost of the movement. */
const weightOf = ({ cost, value }: Choice): number => (cost + Math.abs(value) * UNREST) * COST_SCALE;

/** In the LP format that solvers read. */
export function writeProgramme(programme: Programme, { aim, isRelaxed = false, fixed }: Variant): string {
  const { choices, collateral, wanted } = programme;
  const fee = programme.costPerMovement * COST_SCALE;
  const { rows, switches } = limitsOf(programme);
  const exclusive = new Set(
    choices.flatMap(({ excludes = [] }, index) => (excludes.length > 0 ? [index, ...excludes] : [])),
  );
  const costs: Term[] = [];
  const bounds: string[] = [];

  for (const [index, choice] of choices.entries()) {
    const { fewestLots, mostLots } = choice;
    const [lots, isMade, settled] = [lotsVariable(index), `m${index}`, fixed?.get(index)];
    const isOpen = !isRelaxed && settled === undefined;
    costs.push([weightOf(choice) + (isOpen ? 0 : fee / mostLots), lots]);
    bounds.push(`${settled ?? 0} <= ${lots} <= ${settled ?? mostLots}`);
    if (!isRelaxed) rows.push(...(choice.excludes ?? []).map((other) => `${isMade} + m${other} <= 1`));
    if (isRelaxed || !(exclusive.has(index) || (isOpen && (fewestLots > 1 || fee > 0)))) continue;
    switches.push(isMade);
    if (isOpen) costs.push([fee, isMade]);
    rows.push(`${lots} - ${mostLots} ${isMade} <= 0`, `${lots} - ${fewestLots} ${isMade} >= 0`);
  }
  const whole = [...choices.keys()].filter((index) => !fixed?.has(index)).map(lotsVariable);
  return [
    aim === 'cheapest' ? `Minimize\n ${sumOf(costs)}` : `Minimize\n - ${COST_SCALE} gain`,
    'Subject To',
    `${sumOf(choices.map(({ value }, index) => [value * VALUE_SCALE, lotsVariable(index)]))} - gain = 0`,
    ...rows,
    'Bounds',
    `gain >= ${(wanted - collateral) * VALUE_SCALE}`,
    ...bounds,
    ...switches.map((name) => `0 <= ${name} <= 1`),
    ...(isRelaxed ? [] : ['General', ...whole, ...switches]),
    'End',
  ].join('\n');
}
