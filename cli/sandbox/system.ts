import type { Logger } from 'winston';
import type { Services } from '../../activities/services';
import { sandboxRoutes } from '../../api/system/sandbox';
import type { IsoDate } from '../../domain/dates';
import { migrate } from '../../entities/database';
import type { ValidationOptions } from '../../messages/gateway/profiles';
import { A2aClient } from '../../simulators/a2a-client';
import { CLM } from '../../simulators/clm';
import { Simulator } from '../../simulators/simulator';
import { T2S } from '../../simulators/t2s';
import type { RunningWorker } from '../../temporal-config/worker';
import { foundWorld, type Tokens } from '../demo/world';
import type { Lifetime } from '../lifetime';
import {
  connectDatabase,
  connectTemporal,
  prepareTemporal,
  runApi,
  runDispatcher,
  runWorker,
  type Temporal,
} from '../parts';
import { LOOPBACK } from './ports';

export interface SystemSettings {
  databaseUrl: string;
  temporal: { address: string; namespace: string };
  port: number;
  orAnyPort?: boolean;
  /** The business date of a new database. */
  date: IsoDate;
  tokens: Tokens;
  log: Logger;
  validation: ValidationOptions;
  feedsAtOnce: boolean;
  workflowBundle?: string;
}

export interface System {
  url: string;
  services: Services;
  temporal: Temporal;
  worker: RunningWorker;
}

/** The API, the worker and the simulators in one process, with the demo world's parties and users. */
export async function startSystem(life: Lifetime, settings: SystemSettings): Promise<System> {
  const { databaseUrl, log, tokens, validation, feedsAtOnce } = settings;
  const services = await connectDatabase(life, databaseUrl, log);
  await migrate(services.database);
  const temporal = await connectTemporal(life, services, settings.temporal);
  await prepareTemporal(temporal);
  await foundWorld(services, settings.date, tokens);

  const worker = await runWorker(life, services, temporal, settings.workflowBundle);
  runDispatcher(life, services, temporal);
  const simulators = [new Simulator(T2S, databaseUrl, log), new Simulator(CLM, databaseUrl, log)];
  const at = { host: LOOPBACK, port: settings.port, orAnyPort: settings.orAnyPort };
  const { url } = await runApi(
    life,
    { services, temporal: temporal.client, validation, feedsAtOnce },
    at,
    sandboxRoutes(simulators),
  );
  for (const simulator of simulators)
    await life.own(simulator).start(new A2aClient(url, tokens(`${simulator.name}-a2a`)));
  return { url, services, temporal, worker };
}
