import { Command } from 'commander';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { Lifetime } from '../../cli/lifetime';
import { createQuietLog } from '../../cli/logging';
import { wholeNumber } from '../../cli/options';
import { messageOf } from '../../cli/user-error';
import { pagesOf } from '../../domain/collections';
import { installRuntime } from '../../temporal-config/worker';
import { type Finding, search } from './search';
import { Tally } from './tally';
import { tell } from './tell';
import { startServers } from './venue';

/** Each story leaves a database and a namespace behind, so the servers are replaced now and then. */
const STORIES_A_SERVER = 50;

interface Options {
  seed: number;
  stories: number;
  jobs: number;
  shrink: number;
  out: string;
}

function report(seed: number, { first, shortest, tries }: Finding, seconds: number, out: string): void {
  const { breach, script, failsAsScenario } = shortest;
  console.log(
    `${breach ? 'BROKEN' : 'ok    '}  seed ${seed}: ${first.script.steps.length} steps (${seconds.toFixed(1)} s)`,
  );
  if (!breach) return;
  const file = join(out, `seed-${seed}.yaml`);
  writeFileSync(file, script.toYaml(`Seed ${seed} breaks the property "${breach.property}"`, breach.message));
  const caveat = failsAsScenario ? '' : ', which shows it but does not fail by itself';
  const lines = `${breach.property}: ${breach.message}\nShrunk to ${script.steps.length} steps in ${tries} tries: ${file}${caveat}`;
  console.log(lines.replace(/^/gm, '        '));
}

async function explore(life: Lifetime, options: Options): Promise<boolean> {
  const started = performance.now();
  const totals = { moves: new Tally(), outcomes: new Tally(), judged: new Tally() };
  const broken: number[] = [];
  const seeds = Array.from({ length: options.stories }, (_, index) => options.seed + index);
  const limit = pLimit(options.jobs);
  mkdirSync(options.out, { recursive: true });
  installRuntime(createQuietLog());

  for (const page of pagesOf(seeds, STORIES_A_SERVER)) {
    const own = life.own(new Lifetime());
    const servers = await startServers(own);
    const exploreSeed = async (seed: number): Promise<void> => {
      life.signal.throwIfAborted();
      const begun = performance.now();
      const finding = await search(seed, (story) => tell(story, servers, life.signal), options.shrink);
      life.signal.throwIfAborted();
      report(seed, finding, (performance.now() - begun) / 1000, options.out);
      for (const part of ['moves', 'outcomes', 'judged'] as const)
        totals[part].addAll(finding.first.tallies[part]);
      if (finding.first.breach) broken.push(seed);
    };
    const fail = (seed: number) => (error: unknown) => {
      if (!life.signal.aborted)
        life.fail(new Error(`Seed ${seed} could not be played: ${messageOf(error)}`, { cause: error }));
    };
    await Promise.all(page.map((seed) => limit(exploreSeed, seed).catch(fail(seed))));
    life.signal.throwIfAborted();
    await own.stop();
  }

  for (const [part, tally] of Object.entries(totals)) console.log(`\n${part}: ${tally.toString()}`);
  const verdict =
    broken.length === 0 ? 'all hold' : `${broken.length} broken: ${broken.sort((a, b) => a - b).join(', ')}`;
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(
    `\n${seeds.length} ${seeds.length === 1 ? 'story' : 'stories'} from seed ${options.seed} in ${seconds} s, ${verdict}`,
  );
  return broken.length === 0;
}

async function run(options: Options): Promise<void> {
  const life = new Lifetime();
  process.exitCode = 1;
  await life.runToTheEnd(async () => {
    if (await explore(life, options)) process.exitCode = 0;
  });
}

new Command('npm run explore --')
  .description('seeded stories in which several things go wrong at once; exit 1 if one loses cover or money')
  .option('--seed <number>', 'of the first story; each further one has the next', wholeNumber(2 ** 30), 1)
  .option('--stories <count>', 'how many stories', wholeNumber(1e6, 1), 10)
  .option('--jobs <count>', 'how many are played at once', wholeNumber(4, 1), 3)
  .option('--shrink <seconds>', 'how long a failing story may be shrunk', wholeNumber(86_400), 180)
  .option('--out <folder>', 'for the scenarios of failing stories', '.ecms/explorer')
  .action(run)
  .parseAsync()
  .catch((error: unknown) => console.error(messageOf(error)));
