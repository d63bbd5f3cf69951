#!/usr/bin/env node
import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../messages/package-root';
import type { ClientOptions } from './api-client';
import type { BridgeOptions } from './commands/bridge';
import type { FeedOptions } from './commands/feed';
import type { ChangesOptions, ForecastOptions } from './commands/forecast';
import type { OptimiseOptions } from './commands/optimise';
import type { PruneOptions } from './commands/prune';
import type { SandboxOptions } from './commands/sandbox';
import type { ScenarioOptions } from './commands/scenario';
import type { SendOptions } from './commands/send';
import type { WhatIfOptions } from './commands/what-if';
import { dateOf, type Styled, styleOption, wholeNumber } from './options';
import { UserError } from './user-error';

const DATA_FOLDER = process.env.ECMS_DATA_DIR ?? '.ecms';
const PORT = 8080;

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

// Each command imports its own code when it runs, so that a client command does not load the server.
function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
    version: string;
  };
  const program = new Command('ecms')
    .description('An open implementation of the Eurosystem Collateral Management System')
    .version(version);

  const clientCommand = (usage: string): Command =>
    program
      .command(usage)
      .option('--data-dir <folder>', 'the folder of a running sandbox', DATA_FOLDER)
      .option('--as <user>', 'a user of the sandbox')
      .option('--url <url>', 'an ECMS elsewhere')
      .option('--token <token>', 'the token for --url; or set ECMS_TOKEN');

  const styledCommand = (usage: string): Command => clientCommand(usage).addOption(styleOption());
  const marketCommand = (usage: string): Command =>
    styledCommand(usage)
      .option('--price <[ISIN=]percent>', 'shift all clean prices, or one', repeated)
      .option('--fx <[CURRENCY=]percent>', 'shift all reference rates (units per euro), or one', repeated)
      .option('--downgrade <ISIN=step>', 'give an asset another credit quality step', repeated)
      .option('--haircut <ISIN=percent>', 'give an asset another haircut', repeated)
      .option('--ineligible <ISIN>', 'take an asset off the list', repeated)
      .option('--obligor <ID=percent|none>', "change an obligor's default probability", repeated);

  program
    .command('sandbox')
    .description('run the whole system with simulators and a demo world, on loopback')
    .option('--data-dir <folder>', 'where it keeps everything; an old one resumes', DATA_FOLDER)
    .option('--port <port>', `the port of the API (default: ${PORT}, or a free one)`, wholeNumber(65535))
    .option(
      '--date <date>',
      'the business date of a new folder (default: today or the next business day)',
      dateOf('--date'),
    )
    .option('--large-world', 'add eight banks and 300 assets to the demo world')
    .option(
      '--price-seed <number>',
      'move the prices of the demo assets each night, alike for each seed',
      wholeNumber(1e9),
    )
    .option('--strict', 'give Nova Bank, and the banks that scenarios make, the strict profile')
    .action(async (options: SandboxOptions) =>
      (await import('./commands/sandbox.js')).runSandbox(options, PORT),
    );

  styledCommand('send <file>')
    .description('send a message and print the replies until it ends; exit 1 if refused, 2 if still open')
    .option('--wait <seconds>', 'how long to wait for the end', wholeNumber(86_400), 60)
    .option('--xml', 'print the replies whole')
    .action(async (file: string, options: SendOptions) => {
      process.exitCode = await (await import('./commands/send.js')).send(file, options);
    });

  clientCommand('bridge')
    .description('send each file that appears in one folder, and write each reply into another, as a DataPDU')
    .requiredOption('--in <folder>', 'where your connector puts its files')
    .requiredOption('--out <folder>', 'where it finds ours')
    .action(async (options: BridgeOptions) => (await import('./commands/bridge.js')).bridge(options));

  clientCommand('readiness <bic>')
    .description(
      "list what a party's connector has been through, what it has not, and what a real service would refuse",
    )
    .action(async (bic: string, options: ClientOptions) =>
      (await import('./commands/readiness.js')).showReadiness(bic, options),
    );

  styledCommand('feed <kind> <file>')
    .description('load reference data, all or nothing')
    .option('--encoding <name>', 'the code page of a file that is not Unicode')
    .option('--decimal <point|comma>', 'the decimal mark, where the file leaves it open')
    .option('--dates <day-first|month-first>', 'how to read 01/02/2024')
    .option('--list <name>', 'for eligible-assets: the list that the file replaces (default: ecb)')
    .option(
      '--at-once',
      'make a daily feed count now, rather than from the next start of day; needs --reason',
    )
    .option('--reason <text>', 'why the file corrects what is stored')
    .option('--trial', 'show what the file would change, and store nothing')
    .action(async (kind: string, file: string, options: FeedOptions) =>
      (await import('./commands/feed.js')).feed(kind, file, options),
    );

  clientCommand('template <kind> <file>')
    .description('save an empty .csv or .xlsx file of a feed, with all its columns')
    .action(async (kind: string, file: string, options: ClientOptions) =>
      (await import('./commands/feed.js')).saveTemplate(kind, file, options),
    );

  clientCommand('download <data-feed|archive> <folder>')
    .description('save the files of each business date that has ended')
    .option('--date <date>', 'only this one', dateOf('--date'))
    .action(async (fileSet: string, folder: string, options: ClientOptions & { date?: string }) =>
      (await import('./commands/day-files.js')).download(fileSet, folder, options),
    );

  program
    .command('verify <folder>')
    .description(
      'check a saved archive or data feed against its seals, offline; exit 1 if anything has changed',
    )
    .option('--seal <hash>', 'what the last seal must be')
    .option(
      '--moved-before <date>',
      'earlier days were moved out, and need only their manifests and seals',
      dateOf('--moved-before'),
    )
    .action(async (folder: string, options: { seal?: string; movedBefore?: string }) => {
      process.exitCode = (await import('./commands/day-files.js')).verify(folder, options);
    });

  program
    .command('prune <folder>')
    .description('move old day files and messages of a running sandbox, or of DATABASE_URL, out to a folder')
    .option('--older-than <days>', 'counted back from the business date', wholeNumber(36_500))
    .option('--before <date>', 'the first business date that stays', dateOf('--before'))
    .option('--uncollected', 'also the messages that their recipients have never collected')
    .option('--data-dir <folder>', 'the folder of a running sandbox', DATA_FOLDER)
    .action(async (folder: string, options: PruneOptions) =>
      (await import('./commands/prune.js')).prune(folder, options),
    );

  styledCommand('pool <id>')
    .description("show a pool's collateral, credit line and positions")
    .option('--json', 'print the pool as the API gives it')
    .action(async (id: string, options: ClientOptions & Styled) =>
      (await import('./commands/pool.js')).showPool(id, options),
    );

  marketCommand('what-if <pool>')
    .description('show a pool as it would be after some changes, and store nothing; options may be repeated')
    .option('--mobilise <ISIN=nominal>', 'add securities', repeated)
    .option('--demobilise <ISIN=nominal>', 'take securities out', repeated)
    .option('--mobilise-claim <reference>', 'add a registered claim', repeated)
    .option('--demobilise-claim <reference>', 'take a claim out', repeated)
    .option('--credit <euro>', 'take new credit, like 2500000 or 2.5m')
    .option('--json', 'print the answer as the API gives it')
    .action(async (id: string, options: WhatIfOptions) =>
      (await import('./commands/what-if.js')).whatIf(id, options),
    );

  marketCommand('stress')
    .description('show which pools a change in the markets would leave short, and store nothing')
    .option('--all', 'list the pools that stay covered too')
    .option('--json', 'print the answer as the API gives it')
    .action(async (options: WhatIfOptions) => (await import('./commands/stress.js')).stress(options));

  styledCommand('optimise <pool>')
    .description('find the cheapest movements that keep an amount free, or cure a margin call')
    .option('--inventory <file>', 'a table with the columns isin, outside and cost_basis_points')
    .option(
      '--asset <ISIN=nominal@points>',
      'what is held outside, and its yearly cost in basis points',
      repeated,
    )
    .option('--keep-free <euro>', 'like 2500000 or 2.5m (default: 0)')
    .option('--cost-per-movement <euro>', 'what a movement must save in a year to be made (default: 0)')
    .option('--send <reference>', 'instruct the plan')
    .option('--json', 'print the plan as the API gives it')
    .action(async (id: string, options: OptimiseOptions) =>
      (await import('./commands/optimise.js')).optimise(id, options),
    );

  styledCommand('forecast <pool>')
    .description("show a pool's next business days at today's prices, and its first shortfall")
    .option('--days <count>', 'how many business days', wholeNumber(30), 30)
    .option('--json', 'print the answer as the API gives it')
    .action(async (id: string, options: ForecastOptions) =>
      (await import('./commands/forecast.js')).forecast(id, options),
    );

  styledCommand('changes <pool>')
    .description('show why a pool changed from the end of one date to the end of another')
    .option('--from <date>', 'default: the business day before --to', dateOf('--from'))
    .option('--to <date>', 'default: the business date, as it stands', dateOf('--to'))
    .option('--json', 'print the answer as the API gives it')
    .action(async (id: string, options: ChangesOptions) =>
      (await import('./commands/forecast.js')).changes(id, options),
    );

  styledCommand('clock [to]')
    .description(
      "show the day's events, or first move a sandbox's clock to a Berlin time like 2022-12-30T08:00",
    )
    .action(async (to: string | undefined, options: ClientOptions & Styled) =>
      (await import('./commands/clock.js')).clock(to, options),
    );

  clientCommand('audit')
    .description('recompute the books of a sandbox or of DATABASE_URL; exit 1 on any difference')
    .action(async (options: ClientOptions) => {
      process.exitCode = await (await import('./commands/audit.js')).runAudit(options);
    });

  program
    .command('validate <file...>')
    .description('check messages offline: line, path and cause')
    .option('--strict', 'refuse what is otherwise a warning')
    .action(async (files: string[], options: { strict?: true }) => {
      process.exitCode = (await import('./commands/validate.js')).validate(files, options);
    });

  program
    .command('scenario')
    .description('play YAML scenarios')
    .command('run <file...>')
    .description('play each in a throwaway sandbox, or all in the one that is given; exit 1 when one fails')
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--jobs <count>', 'how many to play side by side (default: 1)', wholeNumber(8))
    .option('--connector <command>', 'what a connector step starts')
    .option('--strict', "give the scenario's banks the strict profile")
    .option('--data-dir <folder>', 'the folder of a running sandbox')
    .option('--url <url>', 'a sandbox elsewhere')
    .option('--token <token>', "its operator's token; or set ECMS_TOKEN")
    .action(async (files: string[], options: ScenarioOptions) => {
      process.exitCode = await (await import('./commands/scenario.js')).runScenarios(files, options);
    });

  program
    .command('serve')
    .description('run the API against DATABASE_URL and TEMPORAL_ADDRESS')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <port>', 'the port to listen on', wholeNumber(65535), PORT)
    .action(async (at: { host: string; port: number }) => (await import('./commands/live.js')).serve(at));

  program
    .command('worker')
    .description('run the workflows against DATABASE_URL and TEMPORAL_ADDRESS')
    .option('--host <address>', 'the address for --port', '127.0.0.1')
    .option('--port <port>', 'serve /health and /metrics there', wholeNumber(65535))
    .action(async (at: { host: string; port?: number }) => (await import('./commands/live.js')).work(at));

  program
    .command('simulators')
    .description('run T2S, CLM, a CSD and a triparty agent against a test installation at DATABASE_URL')
    .requiredOption('--url <url>', 'its API')
    .action(async (at: { url: string }) => (await import('./commands/live.js')).simulate(at));

  program
    .command('backup <file>')
    .description('save one snapshot of a running sandbox, or of DATABASE_URL')
    .option('--data-dir <folder>', 'the folder of a running sandbox', DATA_FOLDER)
    .action(async (file: string, options: { dataDir: string }) =>
      (await import('./commands/backup.js')).makeBackup(file, options),
    );

  program
    .command('restore <file>')
    .description('fill the empty database at DATABASE_URL from a backup, and migrate it')
    .action(async (file: string) => (await import('./commands/backup.js')).restoreBackup(file));

  program
    .command('migrate')
    .description('bring the database at DATABASE_URL up to date')
    .action(async () => (await import('./commands/live.js')).migrateDatabase());

  program
    .command('create-operator <user>')
    .description('create an operator at DATABASE_URL, and print its password and token')
    .action(async (user: string) => (await import('./commands/live.js')).createOperator(user));

  return program;
}

// npm runs scripts in the package's folder, and the user's paths are relative to where they typed them.
const { INIT_CWD: typedIn, npm_lifecycle_event: script = '', npm_package_name: owner } = process.env;
if (typedIn && owner === 'open-ecms' && ['ecms', 'start'].includes(script)) process.chdir(typedIn);

// A reader that has seen enough, such as `head`, is not an error.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof UserError ? `ecms: ${error.message}` : error);
    process.exitCode = 1;
  });
