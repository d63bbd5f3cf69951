import type { Client } from '@temporalio/client';
import { setFlagsFromString } from 'node:v8';
import type { DataSource } from 'typeorm';
import type { Logger } from 'winston';
import { followPools } from '../activities/credit/follow-pools';
import { Intake } from '../activities/ledger/intake';
import { Metrics } from '../activities/ledger/metrics';
import type { Services } from '../activities/ledger/services';
import { transact } from '../activities/ledger/transaction';
import { changeGuards } from '../activities/reference-data/guards';
import { watchForStandstill } from '../activities/system/standstill';
import type { Api, PublicRoute, Route } from '../api/route';
import { type Listening, type RunningApi, startApi } from '../api/server';
import type { GuardMode } from '../domain/market-data/guards';
import { migrate, MisplacedInstallation, openDatabase } from '../entities/database';
import { Notifications } from '../entities/notifications';
import { repositoriesOf } from '../entities/repositories';
import { createClient, pingTemporal, type TemporalSettings } from '../temporal-config/client';
import { Dispatcher } from '../temporal-config/dispatcher';
import {
  hasSearchAttributes,
  registerSearchAttributes,
  SEARCH_ATTRIBUTES,
} from '../temporal-config/search-attributes';
import { type RunningWorker, startWorker } from '../temporal-config/worker';
import type { Lifetime } from './lifetime';
import { codeOf, messageOf, UserError } from './user-error';

const GRPC_NOT_FOUND = 5;
const GRPC_NOT_ALLOWED: unknown[] = [7, 16];

export async function connectDatabase(
  life: Lifetime,
  url: string,
  log: Logger,
  options?: { allowsCopy: boolean },
): Promise<Services> {
  // After a large file, V8 would let the heap grow to four times what is in use before it collects again.
  setFlagsFromString('--heap-growing-percent=60');
  let database: DataSource;
  try {
    database = await openDatabase(
      url,
      (error) => log.debug('An idle database connection has ended', { error }),
      options,
    );
  } catch (error) {
    throw new UserError(
      `PostgreSQL cannot be reached: ${messageOf(error)}. Check DATABASE_URL, and that the server runs.`,
    );
  }
  life.onStop(() => database.destroy());
  const notifications = new Notifications(url);
  life.onStop(() => notifications.close());
  return {
    database,
    db: repositoriesOf(database.manager),
    followPools,
    notifications,
    log,
    metrics: new Metrics(),
    intake: new Intake(),
  };
}

/** Returns the names of the migrations that it ran. */
export function migrateOrExplain({ database }: Services): Promise<string[]> {
  return migrate(database).catch((error: unknown) => {
    throw error instanceof MisplacedInstallation ? new UserError(error.message) : error;
  });
}

/** Without the setting, the mode stays what the database has. */
export async function applyFeedGuards(services: Services, mode: GuardMode | undefined): Promise<void> {
  if (mode) await transact(services, {}, (tx) => changeGuards(tx, { mode }, `ECMS_FEED_GUARDS is ${mode}`));
}

export interface Temporal {
  installation: string;
  client: Client;
  settings: TemporalSettings;
  worker?: RunningWorker;
}

export async function connectTemporal(
  life: Lifetime,
  services: Services,
  at: Omit<TemporalSettings, 'taskQueue'>,
): Promise<Temporal> {
  const { id } = await services.db.installation.findOneByOrFail({});
  const client = createClient(at);
  life.onStop(() => client.connection.close());
  return { installation: id, client, settings: { ...at, taskQueue: `ecms-${id}` } };
}

/** Checks that Temporal answers, and gives its namespace what our workflows need. */
export async function prepareTemporal({ client, settings }: Temporal): Promise<void> {
  try {
    await pingTemporal(client);
  } catch (error) {
    const temporal = `Temporal at ${settings.address}`;
    if (codeOf(error) === GRPC_NOT_FOUND)
      throw new UserError(
        `${temporal} has no namespace ${settings.namespace}. Create it, or set TEMPORAL_NAMESPACE.`,
      );
    if (GRPC_NOT_ALLOWED.includes(codeOf(error)))
      throw new UserError(`${temporal} refuses access. Check TEMPORAL_API_KEY.`);
    throw new UserError(
      `${temporal} does not answer. Check TEMPORAL_ADDRESS and the TLS settings, and that the server runs.`,
    );
  }
  // A hosted Temporal lets only its own console add them.
  await registerSearchAttributes(client).catch(async (error: unknown) => {
    if (!GRPC_NOT_ALLOWED.includes(codeOf(error))) throw error;
    if (!(await hasSearchAttributes(client)))
      throw new UserError(
        `Namespace ${settings.namespace} needs the keyword search attributes ${SEARCH_ATTRIBUTES.join(', ')}, and does not let OpenECMS add them. Add them in Temporal's console.`,
      );
  });
}

/** With a watch of its own beside it, which tells the operator of work that nobody takes up. */
export function runDispatcher(life: Lifetime, services: Services, temporal: Temporal): Dispatcher {
  life.own(watchForStandstill(services));
  return life.own(
    new Dispatcher(services, temporal.client, temporal.settings.taskQueue, () => temporal.worker?.client()),
  );
}

export async function runWorker(
  life: Lifetime,
  services: Services,
  temporal: Temporal,
  bundle?: string,
): Promise<RunningWorker> {
  const worker = life.own(await startWorker(services, temporal.settings, bundle));
  temporal.worker = worker;
  worker.ended.catch((error: unknown) => life.fail(new Error(`The worker has failed: ${messageOf(error)}`)));
  return worker;
}

/** What the API needs of Temporal. `uiUrl` is where its UI is, if that is known. */
export function temporalForApi(
  { client, installation, settings }: Temporal,
  uiUrl: string | null | undefined,
): Pick<Api, 'temporal' | 'installation' | 'workflowsUrl'> {
  const workflowsUrl = uiUrl
    ? `${uiUrl.replace(/\/$/, '')}/namespaces/${settings.namespace}/workflows`
    : null;
  return { temporal: client, installation, workflowsUrl };
}

export function explainListenFailure(error: unknown, port: number): never {
  const remedy = 'Choose another with --port';
  if (codeOf(error) === 'EADDRINUSE')
    throw new UserError(`Port ${port} is in use. ${remedy}, or stop what listens there.`);
  if (codeOf(error) === 'EACCES')
    throw new UserError(`This user may not listen on port ${port}. ${remedy}, above 1023.`);
  throw error;
}

export async function runApi(
  life: Lifetime,
  api: Api,
  at: Listening & { orAnyPort?: boolean },
  extraRoutes?: (Route | PublicRoute)[],
): Promise<RunningApi> {
  const running = await startApi(api, at, extraRoutes).catch((error: unknown) =>
    at.orAnyPort ? startApi(api, { ...at, port: 0 }, extraRoutes) : explainListenFailure(error, at.port),
  );
  return life.own(running);
}
