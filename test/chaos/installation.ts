import { randomBytes } from 'node:crypto';
import { moveClock } from '../../activities/day/sandbox-clock';
import type { Services } from '../../activities/ledger/services';
import { foundWorld } from '../../cli/demo/world';
import type { Lifetime } from '../../cli/lifetime';
import { createLog } from '../../cli/logging';
import { connectDatabase, connectTemporal } from '../../cli/parts';
import type { DataFolder } from '../../cli/sandbox/data-folder';
import { freePort, LOOPBACK } from '../../cli/sandbox/ports';
import { runService } from '../../cli/sandbox/service';
import { createSimulators } from '../../cli/sandbox/simulators';
import { throwawayServers } from '../../cli/sandbox/throwaway';
import { required } from '../../domain/collections';
import { parseMoment } from '../../domain/dates';
import { migrate } from '../../entities/database';
import { SIMULATORS } from '../../scenarios/format';
import { triggerOfSchedules } from '../../temporal-config/schedules';
import { PatientClient, patiently } from './patient-client';
import { FIRST_DAY, type Venue } from './world';

// The parts as they run in live mode, each a process of its own, on a clock that the run moves.

const REST_WITHIN_MS = 600_000;

export const PARTS = ['PostgreSQL', 'Temporal', 'API-1', 'API-2', 'Worker-1', 'Worker-2', 'Simulators'];

export interface Installation extends Venue {
  folder: DataFolder;
  services: Services;
  databaseUrl: string;
  temporalAddress: string;
  /** Answers that no outage excuses. */
  faults: string[];
}

export async function install(life: Lifetime): Promise<Installation> {
  const { databaseUrl, temporalAddress, folder } = await throwawayServers(life);
  const log = createLog(folder.file('chaos.log'));
  const services = await connectDatabase(life, databaseUrl, log);
  const secret = randomBytes(24).toString('base64url');
  const tokenOf = (user: string): string => `${secret}-${user}`;
  await migrate(services.database);
  await foundWorld(services, FIRST_DAY, tokenOf);
  // These never start. They only reach into the books of the simulators' own process.
  const simulators = createSimulators(services, databaseUrl, log).map((each) => life.own(each));
  for (const simulator of simulators) await simulator.prepare();

  const env = {
    PATH: process.env.PATH,
    DATABASE_URL: databaseUrl,
    TEMPORAL_ADDRESS: temporalAddress,
    ECMS_FEEDS_AT_ONCE: 'true',
    ECMS_LOG_LEVEL: 'warn',
    ...Object.fromEntries(
      SIMULATORS.map((name) => [`ECMS_${name.toUpperCase()}_TOKEN`, tokenOf(`${name}-a2a`)]),
    ),
  };
  const run = (
    name: string,
    args: string[],
    probe: () => Promise<unknown> = () => Promise.resolve(),
  ): Promise<void> =>
    runService(life, {
      name,
      folder: folder.path,
      command: process.execPath,
      args: [require.resolve('../../cli/main'), ...args],
      options: { env },
      probe,
      mostFailures: Infinity,
    });
  const urls: string[] = [];
  for (const number of [1, 2]) {
    const port = await freePort();
    urls.push(`http://${LOOPBACK}:${port}`);
    await run(`Worker-${number}`, ['worker']);
    await run(`API-${number}`, ['serve', '--port', String(port)], () =>
      fetch(`http://${LOOPBACK}:${port}/health`),
    );
  }
  await run('Simulators', ['simulators', '--url', required(urls[0], 'An API')]);

  const temporal = await connectTemporal(life, services, { address: temporalAddress, namespace: 'default' });
  const trigger = triggerOfSchedules(temporal.client, temporal.settings.taskQueue);
  const faults: string[] = [];
  return {
    ...{ folder, services, databaseUrl, temporalAddress, faults, tokenOf },
    user: (token) => new PatientClient(urls, token, faults),
    simulate: (name, changes) =>
      patiently(() =>
        required(
          simulators.find((each) => each.name === name),
          name,
        ).setBehaviour(changes),
      ),
    moveClock: (to) =>
      patiently(
        () => moveClock(services, simulators, required(parseMoment(to), 'A time'), life.signal, trigger),
        REST_WITHIN_MS,
      ),
  };
}
