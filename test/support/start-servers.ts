import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Lifetime } from '../../cli/lifetime';
import { DataFolder } from '../../cli/sandbox/data-folder';
import { runPostgres } from '../../cli/sandbox/postgres';
import { runTemporal } from '../../cli/sandbox/temporal';
import { findTemporalBinary } from '../../cli/sandbox/temporal-binary';

/** One real PostgreSQL and one real Temporal for the whole run, started as the sandbox starts them. */
export default async function startServers() {
  if (!existsSync('../shared')) {
    console.warn('\n../shared is absent: tests on ECB data and the check against ISO schemas are skipped.');
  }
  const life = new Lifetime();
  Object.assign(globalThis, { servers: life });
  const path = mkdtempSync(join(tmpdir(), 'ecms-test-'));
  life.onStop(() => rmSync(path, { recursive: true, force: true }));

  const folder = new DataFolder(life, path);
  const binary = await findTemporalBinary(console.log, life.signal);
  process.env.TEST_TEMPORAL_BIN = binary.path;
  process.env.TEST_DATABASE_URL = await runPostgres(life, folder);
  process.env.TEST_TEMPORAL_ADDRESS = (await runTemporal(life, folder, binary)).address;
}
