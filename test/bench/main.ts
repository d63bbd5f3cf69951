import { Command, Option } from 'commander';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { wholeNumber } from '../../cli/options';
import { formatTable } from '../../cli/table';
import { measureDesk } from './desk';
import { measureEveryday, measureYear } from './everyday';
import type { Effort, Figure } from './figure';
import { measureInstructions } from './instructions';
import { measureScenarios } from './scenarios';
import { measureWholeSystem } from './whole-system';

interface Options {
  json?: string;
  seed: number;
  tenth?: boolean;
  quick?: boolean;
  only?: keyof typeof PARTS;
}

const PARTS = {
  instructions: measureInstructions,
  'whole-system': measureWholeSystem,
  desk: measureDesk,
  everyday: measureEveryday,
  year: measureYear,
  scenarios: measureScenarios,
} satisfies Record<string, (effort: Effort) => Promise<Figure[]>>;

/** These have no ratio, or take minutes whatever the size. */
const NOT_QUICK = ['year', 'scenarios'];

async function run({ json, seed, tenth, quick = false, only }: Options): Promise<void> {
  const figures: Figure[] = [];
  const effort = { seed, scale: tenth || quick ? 0.1 : 1, isQuick: quick };
  for (const [name, measure] of Object.entries(PARTS))
    if (only === undefined ? !(quick && NOT_QUICK.includes(name)) : name === only)
      figures.push(...(await measure(effort)));
  if (figures.some(({ met }) => !met)) process.exitCode = 1;

  const rows = figures.map(({ name, value, unit, baseline, target, met }) => [
    name,
    `${value} ${unit}`,
    String(baseline ?? ''),
    target,
    met ? '' : 'MISSED',
  ]);
  console.log(formatTable([['figure', 'measured', 'baseline', 'target', ''], ...rows]));
  if (json !== undefined)
    writeFileSync(resolve(process.env.INIT_CWD ?? '.', json), `${JSON.stringify({ figures }, null, 2)}\n`);
}

void new Command('npm run bench --')
  .option('--json <file>', 'also write the figures there')
  .option('--seed <number>', 'for the invented data', wholeNumber(2 ** 31 - 1), 1)
  .option('--tenth', 'at a tenth of the full size, which is then compared with a hundredth')
  .option('--quick', 'the ratios only, at a tenth and with fewer rounds')
  .addOption(new Option('--only <part>', 'one part of it').choices(Object.keys(PARTS)))
  .action(run)
  .parseAsync();
