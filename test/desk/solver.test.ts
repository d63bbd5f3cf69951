import fc from 'fast-check';
import { solve } from '../../dist/api/threads/solver';

const MILLION = 1e6;

const choices = fc.array(
  fc.record({
    value: fc.integer({ min: 700, max: 999 }),
    points: fc.integer({ min: 0, max: 40 }),
    fewestLots: fc.integer({ min: 1, max: 2 }),
    mostLots: fc.integer({ min: 2, max: 4 }),
    sign: fc.constantFrom(1, 1, -1),
    group: fc.constantFrom(undefined, 'A', 'B'),
  }),
  { minLength: 1, maxLength: 5 },
);

const cases = fc.record({
  choices,
  rest: fc.constantFrom(0, 1900, 1980, 3000),
  more: fc.integer({ min: -60, max: 120 }),
  costPerMovement: fc.constantFrom(0, 20_000),
});

/** Lots of 25 million, so that the limit of 50 million or 2.5% bites. */
function programmeOf({ choices: drawn, rest, more, costPerMovement }) {
  const all = drawn.map(({ value, points, sign, ...others }) => ({
    ...others,
    value: sign * value * 25_000,
    cost: sign * points * 2500,
  }));
  const heldIn = (some) =>
    some.reduce((total, { value, mostLots }) => total + Math.max(0, -value * mostLots), 0);
  const collateral = rest * MILLION + heldIn(all);
  const groups = new Map(['A', 'B'].map((name) => [name, heldIn(all.filter(({ group }) => group === name))]));
  return {
    choices: all,
    collateral,
    wanted: Math.max(0, collateral + more * MILLION + 1),
    costPerMovement,
    groups,
    limitsHoldOnArrival: false,
  };
}

const limitAt = (collateral) => Math.max(50 * MILLION, collateral / 40);

/** Infinity for lots that the rules do not allow. */
function costOf({ choices: all, collateral, wanted, groups, costPerMovement }, lots) {
  const total = (of) => all.reduce((sum, choice, index) => sum + of(choice) * lots[index], 0);
  const after = collateral + total(({ value }) => value);
  const isWithin = ([name, held]) =>
    held > limitAt(collateral)
      ? total(({ group, value }) => Number(group === name && value > 0)) === 0
      : held + total(({ group, value }) => (group === name ? value : 0)) <= limitAt(after);
  const isAllowed =
    after >= wanted &&
    [...groups].every(isWithin) &&
    all.every(({ fewestLots }, index) => lots[index] === 0 || lots[index] >= fewestLots);
  return isAllowed ? total(({ cost }) => cost) + costPerMovement * lots.filter(Boolean).length : Infinity;
}

const everyWay = (all) =>
  all.reduce(
    (ways, { mostLots }) =>
      ways.flatMap((way) => Array.from({ length: mostLots + 1 }, (_, lots) => [...way, lots])),
    [[]],
  );

test('the solver finds what trying every combination finds', async () => {
  const seen = { solved: 0, impossible: 0 };
  await fc.assert(
    fc.asyncProperty(cases, async (drawn) => {
      const programme = programmeOf(drawn);
      const best = Math.min(...everyWay(programme.choices).map((lots) => costOf(programme, lots)));
      const found = await solve({ programme, aim: 'cheapest' });
      seen[found === 'impossible' ? found : 'solved']++;
      expect(found === 'impossible' ? Infinity : costOf(programme, found.lots)).toBe(best);
    }),
    { seed: 1, numRuns: Number(process.env.OPTIMISER_CASES ?? 120) },
  );
  expect(Math.min(seen.solved, seen.impossible)).toBeGreaterThan(10);
});

test('among more choices than it searches, it takes the cheapest whole and the next in part', async () => {
  const all = Array.from({ length: 400 }, (_, index) => ({
    value: 1000,
    cost: (400 - index) / 100,
    fewestLots: 1,
    mostLots: 10,
    group: undefined,
  }));
  const programme = {
    choices: all,
    collateral: 0,
    wanted: 2_004_500,
    costPerMovement: 0,
    groups: new Map(),
    limitsHoldOnArrival: false,
  };
  const { lots } = await solve({ programme, aim: 'cheapest' });
  expect(lots).toEqual([...Array(199).fill(0), 5, ...Array(200).fill(10)]);
});
