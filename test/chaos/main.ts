import { Command, Option } from 'commander';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Lifetime } from '../../cli/lifetime';
import { wholeNumber } from '../../cli/options';
import { check, counts } from './checks';
import { install, type Installation } from './installation';
import { Killer } from './killer';
import { type Size, Workload } from './workload';

const MOST_FAULTS_SHOWN = 10;

/** Each takes an idempotency key out of the database, to show that the checks would notice. */
const PLANTS = {
  'no-inbox-key': 'ALTER TABLE inbound_message DROP CONSTRAINT inbound_message_sender_message_id_key',
  'no-step-key': 'ALTER TABLE step DROP CONSTRAINT step_pkey CASCADE',
};

interface Options extends Size {
  kills: number;
  plant?: keyof typeof PLANTS;
}

function keepLogs({ folder }: Installation): void {
  const kept = mkdtempSync(join(tmpdir(), 'ecms-chaos-logs-'));
  cpSync(folder.path, kept, {
    recursive: true,
    filter: (path) => path === folder.path || path.endsWith('.log'),
  });
  console.log(`The logs are in ${kept}`);
}

/** True if all holds. */
async function play(installation: Installation, options: Options): Promise<boolean> {
  const started = performance.now();
  if (options.plant) await installation.services.database.query(PLANTS[options.plant]);
  const killer = new Killer(installation.folder.path, { ...options, stretches: 3 * options.days - 1 });
  const workload = new Workload(installation, options);
  await workload.windDown(await workload.run(killer.weather));
  const results = Object.entries(await check(installation, workload));

  const lines = [
    [
      'seed',
      `${options.seed}, with ${options.banks} banks over ${options.days} days, in ${Math.round((performance.now() - started) / 1000)} s`,
    ],
    [
      'messages answered 202',
      `${workload.accepted.size}, of which ${workload.repeated} were sent twice on purpose`,
    ],
    ['kills', `${options.kills}: ${[...killer.kills].map(([part, count]) => `${count} ${part}`).join(', ')}`],
    ...(await counts(installation)),
  ];
  console.log(`\n${lines.map(([what = '', text = '']) => what.padEnd(24) + text).join('\n')}\n`);
  for (const [promise, faults] of results) {
    console.log(faults.length === 0 ? `ok      ${promise}` : `BROKEN  ${promise}: ${faults.length} faults`);
    for (const fault of faults.slice(0, MOST_FAULTS_SHOWN)) console.log(`          ${fault}`);
  }
  return results.every(([, faults]) => faults.length === 0);
}

async function run(options: Options): Promise<void> {
  const life = new Lifetime();
  process.exitCode = 1;
  await life.runToTheEnd(async () => {
    const installation = await install(life);
    try {
      if (await Promise.race([play(installation, options), life.ended])) process.exitCode = 0;
    } finally {
      if (process.exitCode !== 0 && !options.plant) keepLogs(installation);
    }
  });
}

void new Command('npm run chaos --')
  .description(
    'a seeded workload, while every part is killed at random moments; exit 1 if a promise is broken',
  )
  .option('--seed <number>', 'for the workload and the kills', wholeNumber(2 ** 31 - 1), 1)
  .option('--instructions <count>', 'how many messages the banks send', wholeNumber(1e6, 1), 300)
  .option('--banks <count>', 'how many banks', wholeNumber(1000, 1), 8)
  .option('--days <count>', 'how many business days', wholeNumber(100, 1), 3)
  .option('--kills <count>', 'how often a part is killed', wholeNumber(10_000), 7)
  .addOption(new Option('--plant <fault>', 'break the system on purpose').choices(Object.keys(PLANTS)))
  .action(run)
  .parseAsync();
