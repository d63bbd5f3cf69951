import { fireDueEvent, planFirstDay } from '../../activities/day/plan';
import type { Services } from '../../activities/services';
import { transact } from '../../activities/transaction';
import { isMigrated, migrate } from '../../entities/database';
import { createSchedules } from '../../temporal-config/schedules';
import { installRuntime } from '../../temporal-config/worker';
import { Lifetime } from '../lifetime';
import { createLog } from '../logging';
import {
  connectDatabase,
  connectTemporal,
  prepareTemporal,
  runApi,
  runDispatcher,
  runWorker,
  type Temporal,
} from '../parts';
import { feedsAtOnce, requiredSetting, temporalNamespace, validationOptions } from '../settings';
import { UserError } from '../user-error';

const databaseUrl = (): string => requiredSetting('DATABASE_URL', 'postgres://ecms:secret@localhost/ecms');

/** The API and the worker each carry wake-ups to Temporal, so neither depends on the other for that. */
async function connect(life: Lifetime): Promise<{ services: Services; temporal: Temporal }> {
  const address = requiredSetting('TEMPORAL_ADDRESS', 'localhost:7233');
  const services = await connectDatabase(life, databaseUrl(), createLog());
  if (!(await isMigrated(services.database)))
    throw new UserError('The database is not up to date. Run: ecms migrate');
  await planFirstDay(services.database);
  const temporal = await connectTemporal(life, services, { address, namespace: temporalNamespace() });
  runDispatcher(life, services, temporal);
  return { services, temporal };
}

export function serve(at: { host: string; port: number }): Promise<void> {
  const life = new Lifetime();
  return life.run(async () => {
    const { services, temporal } = await connect(life);
    const { url } = await runApi(
      life,
      {
        services,
        temporal: temporal.client,
        validation: validationOptions(),
        feedsAtOnce: feedsAtOnce(false),
      },
      at,
    );
    services.log.info('The API is listening', { url });
  });
}

export function work(): Promise<void> {
  const life = new Lifetime();
  return life.run(async () => {
    const { services, temporal } = await connect(life);
    await prepareTemporal(temporal);
    installRuntime(services.log);
    await runWorker(life, services, temporal);
    await createSchedules(temporal.client, temporal.settings.taskQueue);
    // Whatever fell due while nothing ran need not wait for the next Schedule.
    await transact(services, {}, fireDueEvent);
    services.log.info('The worker is polling', { taskQueue: temporal.settings.taskQueue });
  });
}

export async function migrateDatabase(): Promise<void> {
  const life = new Lifetime();
  try {
    const ran = await migrate((await connectDatabase(life, databaseUrl(), createLog())).database);
    console.log(ran.length === 0 ? 'The database is up to date.' : `Ran ${ran.join(', ')}.`);
  } finally {
    await life.stop();
  }
}
