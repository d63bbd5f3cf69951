import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { formatTable } from '../cli/table';
import { measureClaims } from './claims';
import { measureSandboxDay } from './sandbox-day';

const BENCHMARKS = [measureSandboxDay, measureClaims];

async function run({ json }: { json?: string }): Promise<void> {
  const figures = [];
  for (const measure of BENCHMARKS) figures.push(...(await measure()));
  console.log(
    formatTable(
      figures.map(({ name, value, unit, target, met }) => [
        name,
        `${value} ${unit}`,
        target,
        met ? 'met' : 'MISSED',
      ]),
    ),
  );
  if (json !== undefined)
    writeFileSync(resolve(process.env.INIT_CWD ?? '.', json), `${JSON.stringify({ figures }, null, 2)}\n`);
}

void new Command('npm run bench --')
  .option('--json <file>', 'also write the figures there')
  .action(run)
  .parseAsync();
