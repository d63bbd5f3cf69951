import { Command, Option } from 'commander';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { wholeNumber } from '../../cli/options';
import { formatTable } from '../../cli/table';
import { measureEveryday } from './everyday';
import type { Figure } from './figure';
import { measureInstructions } from './instructions';
import { measureWholeSystem } from './whole-system';

interface Options {
  json?: string;
  seed: number;
  tenth?: boolean;
  only?: keyof typeof PARTS;
}

const PARTS = {
  instructions: (seed: number) => measureInstructions(seed),
  'whole-system': measureWholeSystem,
  everyday: (_seed: number, scale: number) => measureEveryday(scale),
};

async function run({ json, seed, tenth, only }: Options): Promise<void> {
  const figures: Figure[] = [];
  for (const [name, measure] of Object.entries(PARTS))
    if (name === (only ?? name)) figures.push(...(await measure(seed, tenth ? 0.1 : 1)));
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
  .addOption(new Option('--only <part>', 'one part of it').choices(Object.keys(PARTS)))
  .action(run)
  .parseAsync();
