import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../cli/sandbox/ports';
import { User } from '../support/client';
import { ecms, useProcesses } from '../support/command';
import { expectAllSentIsValidIso } from '../support/iso-check';
import { gist, instruction } from '../support/messages';
import { freshInfrastructure, sql } from '../support/servers';

const processes = useProcesses();

async function freshEnvironment() {
  const { databaseUrl, temporal } = await freshInfrastructure();
  return {
    DATABASE_URL: databaseUrl,
    TEMPORAL_ADDRESS: temporal.address,
    TEMPORAL_NAMESPACE: temporal.namespace,
  };
}

test('a message accepted while Temporal cannot be reached settles once it can', async () => {
  const [env, folder] = [await freshEnvironment(), processes.folder()];
  const first = await processes.sandbox(folder, { env });
  expect(['postgres', 'temporal'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  expect(await first.stop()).toBe(0);

  const port = await freePort();
  const api = processes.start(['serve', '--port', String(port)], {
    env: { ...env, TEMPORAL_ADDRESS: `127.0.0.1:${await freePort()}` },
  });
  await api.says('The API is listening');
  const nova = new User(`http://127.0.0.1:${port}`, first.access.users['nova-a2a'].token);
  expect(await nova.request('GET', '/health')).toMatchObject({
    status: 503,
    body: { database: 'up', temporal: 'down' },
  });
  expect((await nova.request('GET', '/api/v1/sandbox/clock')).status).toBe(404);
  const id = await nova.send(instruction({ isin: 'DE000DEMO015' }));
  await api.says('Workflows cannot be woken');
  await api.stop('SIGKILL');

  const worker = processes.start(['worker'], { env });
  await worker.says('instruction.instructed');
  expect(await worker.stop('SIGTERM')).toBe(0);

  const second = await processes.sandbox(folder, { env });
  expect((await second.as('nova-a2a').ended(id)).map(gist)).toEqual([
    'sese.024 AckdAccptd',
    'sese.024 Mtchd',
    'sese.025',
  ]);
  await expectAllSentIsValidIso(env.DATABASE_URL);
});

test('live mode needs a migrated database, has no demo users, and a sandbox keeps out of it', async () => {
  const env = await freshEnvironment();
  expect(await ecms(['serve', '--port', '0'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Run: ecms migrate'),
  });
  expect((await ecms(['migrate'], env)).code).toBe(0);
  expect(await sql(env.DATABASE_URL, 'SELECT id FROM party_user')).toEqual([]);

  expect((await ecms(['create-operator', 'real'], env)).code).toBe(0);
  expect(await ecms(['sandbox', '--data-dir', processes.folder()], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('live installation'),
  });
});

test('a server that is not there, or not named, is reported with the variable to check', async () => {
  const [env, nowhere] = [await freshEnvironment(), `127.0.0.1:${await freePort()}`];
  const sandbox = (changes) => ecms(['sandbox', '--data-dir', processes.folder()], { ...env, ...changes });
  expect((await sandbox({ DATABASE_URL: `postgres://ecms@${nowhere}/ecms` })).stderr).toMatch(
    /cannot be reached.*Check DATABASE_URL/,
  );
  expect((await sandbox({ TEMPORAL_ADDRESS: nowhere })).stderr).toMatch(/Check TEMPORAL_ADDRESS/);
  expect((await sandbox({ TEMPORAL_NAMESPACE: 'absent' })).stderr).toMatch(/no namespace absent/);
  expect((await ecms(['migrate'])).stderr).toMatch(/Set DATABASE_URL/);
});
