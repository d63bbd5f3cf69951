import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { setProfile } from '../../activities/access/profiles';
import { transact } from '../../activities/ledger/transaction';
import { tokenFrom } from '../../api/access/accounts';
import { passwordFrom } from '../../api/access/passwords';
import { berlinDate, isIsoDate, type IsoDate } from '../../domain/dates';
import { businessDayOnOrAfter, isBusinessDay } from '../../domain/day/calendar';
import { installRuntime } from '../../temporal-config/worker';
import { type Access, accessFileIn } from '../access-file';
import { firstMessage } from '../demo/first-message';
import { playHistory } from '../demo/history';
import { deltasInventory, playLargeHistory } from '../demo/large-world';
import { givePasswords, peopleOf, usersOf } from '../demo/world';
import { Lifetime } from '../lifetime';
import { createLog } from '../logging';
import { explainListenFailure } from '../parts';
import { DataFolder, writePrivateFile } from '../sandbox/data-folder';
import { tryPort } from '../sandbox/ports';
import { runPostgres } from '../sandbox/postgres';
import { startSystem, type SystemSettings } from '../sandbox/system';
import { runTemporal } from '../sandbox/temporal';
import { findTemporalBinary } from '../sandbox/temporal-binary';
import { FIRST_MESSAGE, welcome } from '../sandbox/welcome';
import {
  feedGuards,
  feedsAtOnce,
  pushHosts,
  requestsAMinute,
  setting,
  temporalSettings,
  validationOptions,
} from '../settings';
import { UserError } from '../user-error';
import { checkXmlValidator } from '../xml-validator';

export interface SandboxOptions {
  dataDir: string;
  port?: number;
  date?: string;
  strict?: true;
  largeWorld?: true;
  priceSeed?: number;
}

const progress = (text: string): void => console.log(`${text}...`);

function startDate(given: string | undefined): IsoDate {
  if (given === undefined) return businessDayOnOrAfter(berlinDate(new Date()));
  if (!isIsoDate(given) || given < '2002' || given > '2200')
    throw new UserError(`--date ${given} is not a date like 2022-12-29, from 2002 on.`);
  if (!isBusinessDay(given))
    throw new UserError(`${given} is not a business day. The next one is ${businessDayOnOrAfter(given)}.`);
  return given;
}

/** Tried before the slow part of the start, so that a taken port is reported at once. */
async function checkPort(port: number | undefined): Promise<void> {
  if (port !== undefined) await tryPort(port).catch((error: unknown) => explainListenFailure(error, port));
}

async function ownOrEmbeddedDatabase(life: Lifetime, folder: DataFolder): Promise<string> {
  const own = setting('DATABASE_URL');
  progress(own === undefined ? 'Starting PostgreSQL' : 'Using the PostgreSQL of DATABASE_URL');
  return own ?? runPostgres(life, folder);
}

async function ownOrEmbeddedTemporal(
  life: Lifetime,
  folder: DataFolder,
): Promise<SystemSettings['temporal'] & { uiUrl: string | null }> {
  const own = setting('TEMPORAL_ADDRESS');
  progress(own === undefined ? 'Starting Temporal' : 'Using the Temporal of TEMPORAL_ADDRESS');
  if (own !== undefined) return { ...temporalSettings(), uiUrl: setting('ECMS_TEMPORAL_UI_URL') ?? null };
  return runTemporal(life, folder, await findTemporalBinary(progress, life.signal));
}

async function start(life: Lifetime, options: SandboxOptions, usualPort: number): Promise<void> {
  const settings = {
    date: startDate(options.date),
    validation: validationOptions(),
    feedsAtOnce: feedsAtOnce(true),
    feedGuards: feedGuards(),
    pushHosts: pushHosts(),
    requestsAMinute: requestsAMinute(),
  };
  const folder = new DataFolder(life, options.dataDir);
  const accessFile = accessFileIn(folder.path);
  rmSync(accessFile, { force: true });
  await checkPort(options.port);

  const log = createLog(folder.file('ecms.log'));
  checkXmlValidator(log);
  const databaseUrl = await ownOrEmbeddedDatabase(life, folder);
  const temporal = await ownOrEmbeddedTemporal(life, folder);

  progress('Starting the API, the worker and the simulators');
  installRuntime(log);
  const tokens = (user: string): string => tokenFrom(folder.derive(`token of ${user}`));
  const passwords = (user: string): string => passwordFrom(folder.derive(`password of ${user}`));
  const signInKey = folder.derive('sign-in link').toString('base64url');
  const largeMarker = folder.file('large-world-is-built');
  const isLargeWorld = options.largeWorld ?? existsSync(largeMarker);
  const port = { port: options.port ?? usualPort, orAnyPort: options.port === undefined };
  const { url, services } = await startSystem(life, {
    databaseUrl,
    temporal,
    ...port,
    ...settings,
    tokens,
    signInKey,
    log,
    isLargeWorld,
    priceSeed: options.priceSeed,
  });

  await givePasswords(services, passwords, isLargeWorld);
  if (options.strict) await transact(services, {}, (tx) => setProfile(tx, 'NOVADEF0XXX', 'strict'));
  const time = await services.db.installation.readClock();
  const marker = folder.file('demo-world-is-built');
  if (!existsSync(marker)) {
    progress('Building the demo world');
    await playHistory(url, tokens);
    writePrivateFile(marker, '');
  }
  if (isLargeWorld && !existsSync(largeMarker)) {
    progress('Building the larger world');
    await playLargeHistory(url, tokens);
    writeFileSync(folder.file('delta-inventory.csv'), `${deltasInventory()}\n`);
    writePrivateFile(largeMarker, '');
  }
  if (options.date !== undefined && options.date !== time.businessDate) {
    console.log(`This folder resumes on ${time.businessDate}. --date applies to a new --data-dir only.`);
  }

  const users = Object.fromEntries(
    Object.entries(usersOf(isLargeWorld)).map(([user, { party }]) => [
      user,
      {
        token: tokens(user),
        party,
        ...(peopleOf(isLargeWorld).some(({ id }) => id === user) && { password: passwords(user) }),
      },
    ]),
  );
  const access: Access = {
    url,
    signInUrl: `${url}/#key=${signInKey}`,
    temporalUiUrl: temporal.uiUrl,
    temporalAddress: temporal.address,
    databaseUrl,
    users,
  };
  writeFileSync(folder.file(FIRST_MESSAGE), firstMessage(time));
  writePrivateFile(accessFile, `${JSON.stringify(access, null, 2)}\n`);
  life.onStop(() => {
    progress('Stopping');
    rmSync(accessFile, { force: true });
  });
  console.log(welcome(folder, access, time.businessDate));
}

export function runSandbox(options: SandboxOptions, usualPort: number): Promise<void> {
  const life = new Lifetime();
  return life.run(() => start(life, options, usualPort));
}
