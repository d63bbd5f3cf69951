import type { Logger } from 'winston';
import type { Trigger } from '../../activities/day/sandbox-clock';
import type { Services } from '../../activities/ledger/services';
import { Pusher } from '../../api/gateway/push';
import { sandboxRoutes } from '../../api/system/sandbox';
import type { IsoDate } from '../../domain/dates';
import type { GuardMode } from '../../domain/market-data/guards';
import { StoredGuards, User } from '../../entities';
import type { ValidationOptions } from '../../messages/gateway/profiles';
import { A2aClient } from '../../simulators/a2a-client';
import type { TemporalSettings } from '../../temporal-config/client';
import { createPausedSchedules, triggerOfSchedules } from '../../temporal-config/schedules';
import type { RunningWorker } from '../../temporal-config/worker';
import { movePrices } from '../demo/moving-prices';
import { foundWorld, peopleOf, type Tokens } from '../demo/world';
import type { Lifetime } from '../lifetime';
import {
  applyFeedGuards,
  connectDatabase,
  connectTemporal,
  migrateOrExplain,
  prepareTemporal,
  runApi,
  runDispatcher,
  runWorker,
  type Temporal,
  temporalForApi,
} from '../parts';
import { proxySettings } from '../settings';
import { LOOPBACK } from './ports';
import { createSimulators } from './simulators';

export interface SystemSettings {
  databaseUrl: string;
  temporal: Omit<TemporalSettings, 'taskQueue'> & { uiUrl?: string | null };
  port: number;
  orAnyPort?: boolean;
  /** The business date of a new database. */
  date: IsoDate;
  tokens: Tokens;
  /** The key in the link that signs in as any demo user. */
  signInKey: string;
  pushHosts: string[];
  log: Logger;
  validation: ValidationOptions;
  feedsAtOnce: boolean;
  feedGuards?: GuardMode | undefined;
  requestsAMinute?: number | undefined;
  workflowBundle?: string;
  isLargeWorld?: boolean;
  /** Without one, the demo prices stay as they are. */
  priceSeed?: number | undefined;
}

export interface System {
  url: string;
  services: Services;
  temporal: Temporal;
  worker: RunningWorker;
}

/** The API, the worker and the simulators in one process, with the demo world's parties and users. */
export async function startSystem(life: Lifetime, settings: SystemSettings): Promise<System> {
  const { databaseUrl, log, tokens, validation, feedsAtOnce, pushHosts, requestsAMinute } = settings;
  const services = await connectDatabase(life, databaseUrl, log);
  await migrateOrExplain(services);
  const temporal = await connectTemporal(life, services, settings.temporal);
  await prepareTemporal(temporal);
  await createPausedSchedules(temporal.client, temporal.settings.taskQueue);
  const { manager } = services.database;
  // Nobody feeds a sandbox each day, so a new one only warns.
  if (!(await manager.exists(User))) await manager.update(StoredGuards, { mode: 'hold' }, { mode: 'warn' });
  await foundWorld(services, settings.date, tokens, settings.isLargeWorld);
  await applyFeedGuards(services, settings.feedGuards);

  const worker = await runWorker(life, services, temporal, settings.workflowBundle);
  runDispatcher(life, services, temporal);
  life.own(new Pusher(services, pushHosts));
  const simulators = createSimulators(services, databaseUrl, log);
  const startEvent = triggerOfSchedules(temporal.client, temporal.settings.taskQueue);
  const trigger: Trigger = async (event) => {
    if (event === 'end-of-day' && settings.priceSeed !== undefined)
      await movePrices(services, settings.priceSeed);
    await startEvent(event);
  };
  const at = { host: LOOPBACK, port: settings.port, orAnyPort: settings.orAnyPort, ...proxySettings() };
  const { url } = await runApi(
    life,
    {
      services,
      ...temporalForApi(temporal, settings.temporal.uiUrl),
      validation,
      feedsAtOnce,
      pushHosts,
      requestsAMinute,
    },
    at,
    sandboxRoutes(
      simulators,
      { key: settings.signInKey, users: peopleOf(settings.isLargeWorld ?? false) },
      trigger,
    ),
  );
  for (const simulator of simulators) await life.own(simulator).prepare();
  for (const simulator of simulators) simulator.start(new A2aClient(url, tokens(`${simulator.name}-a2a`)));
  return { url, services, temporal, worker };
}
