// Has fast-check make up the story of a seed, and shrink it if it fails.
import fc from 'fast-check';
import { required, unique } from '../../domain/collections';
import { anyStory, type Story } from './stories';
import type { Outcome } from './tell';

export interface Finding {
  first: Outcome;
  /** The shortest that breaks the same property. */
  shortest: Outcome;
  tries: number;
}

/** The boldest first: without a whole bank, without a kind of move, and then without ever shorter stretches. */
function* shorterThan(story: Story): Generator<Story> {
  for (const bank of unique(story.map((turn) => turn.bank)).reverse())
    yield story.filter((turn) => turn.bank !== bank);
  for (const move of unique(story.map((turn) => turn.move)).reverse())
    yield story.filter((turn) => turn.move !== move);
  for (const turn of story.toReversed()) yield story.filter((other) => other !== turn);
}

/**
 * A try takes seconds, and fast-check's own arrays would spend most of them on the dice. These stories only lose turns,
 * begin with those that did nothing, and never try to do without the same turns twice.
 */
class Stories extends fc.Arbitrary<Story> {
  private readonly needed: Story[] = [];

  constructor(
    private readonly playedOf: () => Story,
    private readonly hasTime: () => boolean,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<Story> {
    return new fc.Value(anyStory.generate(random, undefined).value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Story {
    return Array.isArray(value);
  }

  shrink(): fc.Stream<fc.Value<Story>> {
    return new fc.Stream(this.candidates(this.playedOf()))
      .takeWhile(this.hasTime)
      .map((story) => new fc.Value(story, undefined));
  }

  private *candidates(story: Story): Generator<Story> {
    for (const shorter of shorterThan(story)) {
      const dropped = story.filter((turn) => !shorter.includes(turn));
      if (shorter.length === 0 || this.needed.some((turns) => turns.every((turn) => dropped.includes(turn))))
        continue;
      yield shorter;
      // It is only asked for another if that one has held.
      this.needed.push(dropped);
    }
  }
}

export async function search(
  seed: number,
  tell: (story: Story) => Promise<Outcome>,
  shrinkSeconds: number,
): Promise<Finding> {
  let finding: Finding | undefined;
  let trouble: { error: unknown } | undefined;
  let deadline = Infinity;
  const stories = new Stories(
    () => finding?.shortest.played ?? [],
    () => !trouble && performance.now() < deadline,
  );

  const holds = fc.asyncProperty(stories, async (story) => {
    // Anything but a breach is the explorer's own trouble, and not for shrinking.
    const outcome = await tell(story).catch((error: unknown) => void (trouble = { error }));
    if (!outcome) return true;
    if (!finding) deadline = performance.now() + shrinkSeconds * 1000;
    finding ??= { first: outcome, shortest: outcome, tries: -1 };
    finding.tries++;
    const { breach, failsAsScenario } = finding.shortest;
    if (
      !breach ||
      outcome.breach?.property !== breach.property ||
      (failsAsScenario && !outcome.failsAsScenario)
    )
      return true;
    finding.shortest = outcome;
    return false;
  });
  await fc.check(holds, { seed, numRuns: 1 });
  if (trouble) throw trouble.error;
  return required(finding, 'The outcome');
}
