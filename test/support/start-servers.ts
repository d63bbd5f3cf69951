import { existsSync } from 'node:fs';
import { Lifetime } from '../../cli/lifetime';
import { throwawayServers } from '../../cli/sandbox/throwaway';

/** One real PostgreSQL and one real Temporal for the whole run, started as the sandbox starts them. */
export default async function startServers() {
  if (!existsSync('../shared')) {
    console.warn('\n../shared is absent: tests on ECB data and the check against ISO schemas are skipped.');
  }
  const life = new Lifetime();
  Object.assign(globalThis, { servers: life });
  const { databaseUrl, temporalAddress, temporalBinary } = await throwawayServers(life);
  process.env.TEST_TEMPORAL_BIN = temporalBinary;
  process.env.TEST_DATABASE_URL = databaseUrl;
  process.env.TEST_TEMPORAL_ADDRESS = temporalAddress;
}
