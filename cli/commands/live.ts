import { fireDueEvent, planFirstDay } from '../../activities/day/plan';
import type { Services } from '../../activities/ledger/services';
import { transact } from '../../activities/ledger/transaction';
import { createUser, setPassword } from '../../api/access/accounts';
import { userId } from '../../api/access/users';
import { Pusher } from '../../api/gateway/push';
import type { Api } from '../../api/route';
import { startProbes } from '../../api/server';
import { ECMS_BIC } from '../../domain/access/parties';
import { isMigrated } from '../../entities/database';
import { A2aClient } from '../../simulators/a2a-client';
import { createSchedules } from '../../temporal-config/schedules';
import { installRuntime } from '../../temporal-config/worker';
import { Lifetime } from '../lifetime';
import { createLog } from '../logging';
import {
  applyFeedGuards,
  connectDatabase,
  connectTemporal,
  explainListenFailure,
  migrateOrExplain,
  prepareTemporal,
  runApi,
  runDispatcher,
  runWorker,
  type Temporal,
  temporalForApi,
} from '../parts';
import { createSimulators } from '../sandbox/simulators';
import {
  databaseUrl,
  feedGuards,
  feedsAtOnce,
  proxySettings,
  pushHosts,
  requestsAMinute,
  setting,
  temporalSettings,
  tlsSettings,
  validationOptions,
} from '../settings';
import { UserError } from '../user-error';
import { checkXmlValidator } from '../xml-validator';

async function connectMigrated(life: Lifetime): Promise<Services> {
  const services = await connectDatabase(life, databaseUrl(), createLog());
  if (!(await isMigrated(services.database)))
    throw new UserError('The database is not up to date. Run: ecms migrate');
  await planFirstDay(services.database);
  return services;
}

/** The API and the worker each carry wake-ups to Temporal, so neither depends on the other for that. */
async function connect(life: Lifetime): Promise<{ services: Services; temporal: Temporal }> {
  const [settings, guards] = [temporalSettings(), feedGuards()];
  const services = await connectMigrated(life);
  checkXmlValidator(services.log);
  await applyFeedGuards(services, guards);
  const temporal = await connectTemporal(life, services, settings);
  runDispatcher(life, services, temporal);
  return { services, temporal };
}

function apiOf(services: Services, temporal: Temporal): Api {
  return {
    services,
    ...temporalForApi(temporal, setting('ECMS_TEMPORAL_UI_URL')),
    validation: validationOptions(),
    feedsAtOnce: feedsAtOnce(false),
    pushHosts: pushHosts(),
    requestsAMinute: requestsAMinute(),
  };
}

export function serve(at: { host: string; port: number }): Promise<void> {
  const life = new Lifetime();
  return life.run(async () => {
    const { services, temporal } = await connect(life);
    const { url } = await runApi(life, apiOf(services, temporal), {
      ...at,
      ...proxySettings(),
      tls: tlsSettings(),
    });
    services.log.info('The API is listening', { url });
  });
}

export function work({ host = '127.0.0.1', port }: { host?: string; port?: number } = {}): Promise<void> {
  const life = new Lifetime();
  return life.run(async () => {
    const { services, temporal } = await connect(life);
    await prepareTemporal(temporal);
    installRuntime(services.log);
    await runWorker(life, services, temporal);
    life.own(new Pusher(services, pushHosts()));
    if (port !== undefined)
      life.own(
        await startProbes(apiOf(services, temporal), { host, port, ...proxySettings() }).catch(
          (error: unknown) => explainListenFailure(error, port),
        ),
      );
    await createSchedules(temporal.client, temporal.settings.taskQueue);
    // Whatever fell due while nothing ran need not wait for the next Schedule.
    await transact(services, {}, fireDueEvent);
    services.log.info('The worker is polling', { taskQueue: temporal.settings.taskQueue });
  });
}

/** Those that have a token. They keep their books in schemas of their own, beside the ECMS's. */
export function simulate({ url }: { url: string }): Promise<void> {
  const life = new Lifetime();
  return life.run(async () => {
    const services = await connectMigrated(life);
    const simulators = createSimulators(services, databaseUrl(), services.log).map((each) => life.own(each));
    const tokenOf = ({ name }: { name: string }): string | undefined =>
      setting(`ECMS_${name.toUpperCase()}_TOKEN`);
    const names = simulators.filter(tokenOf).map(({ name }) => name);
    if (names.length === 0)
      throw new UserError(
        'Set ECMS_T2S_TOKEN, ECMS_CLM_TOKEN, ECMS_CSD_TOKEN or ECMS_TPA_TOKEN to the token of its A2A user.',
      );
    for (const simulator of simulators) await simulator.prepare();
    for (const simulator of simulators) {
      const token = tokenOf(simulator);
      if (token !== undefined) simulator.start(new A2aClient(url.replace(/\/+$/, ''), token));
    }
    services.log.info('The simulators are running', { names });
  });
}

export async function migrateDatabase(): Promise<void> {
  const life = new Lifetime();
  try {
    const ran = await migrateOrExplain(await connectDatabase(life, databaseUrl(), createLog()));
    console.log(ran.length === 0 ? 'The database is up to date.' : `Ran ${ran.join(', ')}.`);
  } finally {
    await life.stop();
  }
}

/** Whoever can reach the database may do this. Every other user is created by one that exists. */
export async function createOperator(id: string): Promise<void> {
  const problem = userId.safeParse(id).error?.issues[0]?.message;
  if (problem !== undefined) throw new UserError(`A user id ${problem}.`);
  const life = new Lifetime();
  try {
    const user = { id, party: ECMS_BIC };
    const secrets = await transact(await connectMigrated(life), {}, async (tx) => {
      const token = await createUser(tx, { ...user, roles: ['operator'], dataScope: null });
      if (token === undefined) throw new UserError(`The user id ${id} is taken.`);
      return `  Password  ${await setPassword(tx, user)}\n  Token     ${token}`;
    });
    console.log(`Operator ${id} is created. These are shown this once:\n\n${secrets}`);
  } finally {
    await life.stop();
  }
}
