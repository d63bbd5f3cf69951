// How fast-check makes up a story.
import fc from 'fast-check';
import { addDays, type IsoDate } from '../../domain/dates';
import { type AssetName, type BankName, BANKS, START } from './cast';
import { BANK_MOVES } from './moves/bank';
import { FAULTS, RECOVERY } from './moves/faults';
import { MARKET_MOVES } from './moves/market';
import { NCB_MOVES } from './moves/ncb';

export const MOVES = { ...BANK_MOVES, ...MARKET_MOVES, ...NCB_MOVES, ...FAULTS, recovery: RECOVERY };
type MoveName = keyof typeof MOVES;

/** In every story, because they take what a fault has left open. */
const PROBES: MoveName[] = ['demobilise', 'marginal lending', 'allotment', 'price file'];
/** In every story, because they do nothing until there is an occasion. */
const REACTIONS: MoveName[] = [
  'cancel',
  'election',
  'reversal',
  'retry',
  'write-off',
  'decision',
  'proceeds of a default',
];
const MISHAPS = Object.keys(FAULTS) as MoveName[];
const THEMES = (Object.keys(MOVES) as MoveName[]).filter(
  (name) => ![...PROBES, ...REACTIONS, ...MISHAPS, 'recovery'].includes(name),
);

/** A move, with all its choices. What they mean depends on the state, so any turn can be left out of a story. */
export interface Turn {
  move: MoveName;
  bank: BankName;
  asset: AssetName;
  dice: number[];
  /** Like 2026-02-02T08:00, in Berlin. */
  at: string;
}

export type Story = Turn[];

const on = (day: number): IsoDate => addDays(START, day);

const MORNING = `${on(0)}T08:00`;
const NEXT_MORNING = `${on(1)}T09:00`;

/** Before and after the relocation, between the cut-offs, and after the evening's settlement. */
const HOURS = [
  [MORNING],
  [`${on(0)}T17:00`, `${on(0)}T18:10`],
  [`${on(0)}T18:50`, `${on(0)}T19:30`, `${on(0)}T20:30`],
  [`${on(1)}T10:00`],
  [`${on(1)}T16:40`, `${on(1)}T17:50`],
  [`${on(1)}T20:30`, `${on(2)}T10:00`],
];

/** Most turns are about one bank and one asset, so that they get in each other's way. */
const anyBank = fc.constantFrom<BankName>('anna', 'anna', 'anna', 'anna', 'bert', 'bert', 'cleo');
const anyAsset = fc.constantFrom<AssetName>('bond', 'bond', 'bond', 'bond', 'note');
const dice = fc.array(fc.nat(59), { minLength: 6, maxLength: 6 });

const weighted = (names: MoveName[]): fc.Arbitrary<MoveName> =>
  fc.oneof(...names.map((name) => ({ weight: MOVES[name].weight, arbitrary: fc.constant(name) })));

const someOf = (names: MoveName[], count: number): fc.Arbitrary<MoveName[]> =>
  fc.uniqueArray(weighted(names), { minLength: count, maxLength: count });

const turn = (
  move: fc.Arbitrary<MoveName>,
  at: string,
  bank = anyBank,
  asset = anyAsset,
): fc.Arbitrary<Turn> => fc.record({ move, bank, asset, dice, at: fc.constant(at) });

const inOrder = (moves: MoveName[], at: string): fc.Arbitrary<Story> =>
  fc.tuple(...moves.map((move) => turn(fc.constant(move), at)));

/** Each bank brings collateral, and most borrow against it. */
function opening(name: BankName): fc.Arbitrary<Story> {
  const [bank, asset] = [fc.constant(name), fc.constant<AssetName>('bond')];
  const loan = fc.constantFrom<MoveName>('allotment', 'marginal lending', 'dollar credit', 'freezing');
  return fc.tuple(turn(fc.constant('mobilise'), MORNING, bank, asset), turn(loan, MORNING, bank, asset));
}

const hour = (times: string[], move: fc.Arbitrary<MoveName>): fc.Arbitrary<Story> =>
  fc
    .constantFrom(...times)
    .chain((at) => fc.array(turn(move, at), { minLength: 4, maxLength: 8, size: 'max' }));

/**
 * Each story has only a few themes and faults, and so repeats them. Drawn from all kinds at once, the three or
 * four that make a double fault would hardly ever meet.
 */
export const anyStory: fc.Arbitrary<Story> = fc
  .tuple(someOf(THEMES, 6), someOf(MISHAPS, 4), fc.constantFrom(-1, -1, -1, HOURS.length))
  .chain(([themes, mishaps, end]) => {
    const move = fc.oneof(
      { weight: 7, arbitrary: weighted(themes) },
      { weight: 3, arbitrary: weighted(PROBES) },
      { weight: 5, arbitrary: weighted(REACTIONS) },
      { weight: 3, arbitrary: weighted(mishaps) },
      { weight: 3, arbitrary: weighted(['recovery']) },
    );
    return fc.tuple(
      ...BANKS.map(opening),
      // Most of a theme happens in the day's events, so it has to begin before them, and so has a fault.
      inOrder([...themes.slice(0, 4), ...mishaps.slice(0, 2)], MORNING),
      inOrder(['recovery', 'price file', 'demobilise'], NEXT_MORNING),
      ...HOURS.slice(0, end).map((times) => hour(times, move)),
    );
  })
  .map((parts) => parts.flat().sort((a, b) => a.at.localeCompare(b.at)));
