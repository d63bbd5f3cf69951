import { Lifetime } from '../../cli/lifetime';
import { freePort } from '../../cli/sandbox/ports';
import { throwawayServers } from '../../cli/sandbox/throwaway';
import { newAsset } from '../support/assets';
import { certify } from '../support/certificates';
import { User } from '../support/client';
import { ecms, pidOf, useProcesses } from '../support/command';
import { eventually } from '../support/eventually';
import { holdLocks, waitersFor } from '../support/locks';
import { gist, instruction, NOVA } from '../support/messages';
import { sql } from '../support/servers';
import { guardTemporal } from '../support/temporal-gate';

const processes = useProcesses();
const life = new Lifetime();
const API_KEY = 'a-key-that-only-the-gate-knows';
const secrets = [API_KEY];
const parts = {};
let servers, env, urls, workerUrl, token, isin, date;

const health = async (url) => (await new User(url).request('GET', '/health')).body;
const mobilisation = (quantity) => instruction({ isin, date, quantity });

beforeAll(async () => {
  servers = await throwawayServers(life);
  const folder = processes.folder();
  const authority = certify(folder, 'authority', '/CN=Test authority');
  const [server, client] = ['temporal', 'ecms'].map((name) =>
    certify(folder, name, `/CN=${name}`, authority),
  );
  env = {
    DATABASE_URL: servers.databaseUrl,
    TEMPORAL_ADDRESS: life.own(
      await guardTemporal(servers.temporalAddress, { server, authority, apiKey: API_KEY }),
    ).address,
    TEMPORAL_API_KEY: API_KEY,
    TEMPORAL_TLS_SERVER_NAME: 'localhost',
    TEMPORAL_TLS_SERVER_CA_CERT_PATH: authority.cert,
    TEMPORAL_TLS_CLIENT_CERT_PATH: client.cert,
    TEMPORAL_TLS_CLIENT_KEY_PATH: client.key,
    ECMS_FEEDS_AT_ONCE: 'true',
    // The test assets' prices are years old.
    ECMS_FEED_GUARDS: 'warn',
    ECMS_LOG_LEVEL: 'debug',
  };
  await ecms(['migrate'], env);
  const [, password, operatorToken] = /Password +(\S+)\s+Token +(\S+)/.exec(
    (await ecms(['create-operator', 'first'], env)).stdout,
  );
  const ports = [await freePort(), await freePort(), await freePort()];
  [workerUrl, ...urls] = ports.map((port) => `http://127.0.0.1:${port}`);
  parts.workers = [
    processes.start(['worker', '--port', String(ports[0])], { env }),
    processes.start(['worker'], { env }),
  ];
  parts.apis = ports.slice(1).map((port) => processes.start(['serve', '--port', String(port)], { env }));
  for (const worker of parts.workers) await worker.says('The worker is polling');
  for (const api of parts.apis) await api.says('The API is listening');

  const operator = new User(urls[0], operatorToken);
  await new User(urls[1]).act('/session', { user: 'first', password });
  await operator.feed(
    'parties',
    `bic,name,type,ncb,riad_code,pool,account\nNCBADEF0XXX,NCB,ncb\nCSDADEF0XXX,CSD,csd\n${NOVA},Nova,counterparty,NCBADEF0XXX,DE1,DE-NOVA-01,DE-NOVA-SEC1`,
  );
  await operator.feed(
    'routes',
    'ncb,issuer_csd,counterparty_csd,channel,external_account\nNCBADEF0XXX,CLDE01,CSDADEF0XXX,domestic,OMNIBUS',
  );
  isin = await newAsset(operator, { MATURITY_DATE: '15/03/2199' });
  const tokenOf = async (party, role) =>
    (await operator.act('/users', { id: role, party, roles: [role] })).token;
  const tokens = {
    ECMS_T2S_TOKEN: await tokenOf('TRGTXE2SXXX', 't2s-a2a'),
    ECMS_CLM_TOKEN: await tokenOf('TRGTXEPMCLM', 'clm-a2a'),
  };
  token = await tokenOf(NOVA, 'counterparty-a2a');
  secrets.push(password, operatorToken, token, new URL(env.DATABASE_URL).password, ...Object.values(tokens));
  parts.simulators = processes.start(['simulators', '--url', urls[1]], {
    env: { DATABASE_URL: env.DATABASE_URL, ...tokens },
  });

  // The clock is the real one, so this moves the cut-offs out of the way, whatever the time of day.
  date = (await operator.get('/me')).businessDate;
  await sql(
    env.DATABASE_URL,
    "UPDATE day_event SET status = 'planned', scheduled_at = scheduled_at + interval '10 days' WHERE business_date > $1 OR name NOT IN ('start-of-day', 'settlement')",
    [date],
  );
}, 180_000);

afterAll(async () => {
  await Promise.all(
    Object.values(parts)
      .flat()
      .map((part) => part.stop()),
  );
  await life.stop();
});

test('two APIs and two workers share the work, through TLS and an API key, with simulators that run apart', async () => {
  const banks = urls.map((url) => new User(url, token));
  const messages = Array.from({ length: 10 }, () => mobilisation('100'));
  const endings = await Promise.all(messages.flatMap((xml) => banks.map((bank) => bank.run(xml))));
  expect(endings.map((replies) => gist(replies.at(-1)))).toEqual(Array(20).fill('sese.025'));
  expect((await banks[0].steadyPool('DE-NOVA-01')).creditLine.real).toBe('1000.00');
  expect(await health(workerUrl)).toEqual({
    status: 'up',
    database: 'up',
    temporal: 'up',
    worker: 'up',
    t2s: 'up',
    clm: 'up',
    oldestWakeupSeconds: expect.any(Number),
  });
  expect((await new User(workerUrl, token).request('GET', '/api/v1/pools')).status).toBe(404);
  expect((await ecms(['audit'], env)).code).toBe(0);
});

test('a wrong key or a missing certificate is named at the start', async () => {
  expect((await ecms(['worker'], { ...env, TEMPORAL_API_KEY: 'wrong' })).stderr).toContain(
    'Check TEMPORAL_API_KEY',
  );
  expect(
    (await ecms(['worker'], { ...env, TEMPORAL_TLS_CLIENT_CERT_PATH: '', TEMPORAL_TLS_CLIENT_KEY_PATH: '' }))
      .stderr,
  ).toContain('the TLS settings');
});

test('/health says so when Temporal hangs', async () => {
  const pid = pidOf(servers.folder.path, 'temporal');
  process.kill(pid, 'SIGSTOP');
  const [told, ready] = await Promise.all([
    health(urls[0]),
    new User(urls[0]).request('GET', '/health/ready'),
  ]).finally(() => process.kill(pid, 'SIGCONT'));
  expect(ready.status).toBe(200);
  expect(told).toMatchObject({ status: 'down', database: 'up', temporal: 'down' });
  await eventually(async () => expect((await health(urls[0])).status).toBe('up'));
});

test('/health says so when PostgreSQL has died, and all goes on when it is back', async () => {
  process.kill(pidOf(servers.folder.path, 'postgresql'), 'SIGKILL');
  await eventually(async () =>
    expect(await health(urls[0])).toMatchObject({ status: 'down', database: 'down', worker: 'unknown' }),
  );
  await eventually(async () => expect((await health(urls[0])).status).toBe('up'));
  await new User(urls[0], token).settle(mobilisation('1'));
});

test('on SIGTERM an API answers the request that it has, and a worker finishes its step', async () => {
  const waitingFor = (table) =>
    eventually(async () => expect(await waitersFor(env.DATABASE_URL, table)).not.toEqual([]));
  const blocker = await holdLocks(
    env.DATABASE_URL,
    'LOCK TABLE journal_line IN SHARE MODE; SAVEPOINT inbox; LOCK TABLE inbound_message IN SHARE MODE',
  );
  const sending = new User(urls[0], token).post(mobilisation('7'));
  await waitingFor('inbound_message');
  const api = parts.apis[0].stop('SIGTERM');
  await eventually(() => expect(health(urls[0])).rejects.toThrow());
  await blocker.query('ROLLBACK TO inbox');
  expect([(await sending).status, await api]).toEqual([202, 0]);

  await waitingFor('journal_line');
  const workers = Promise.all(parts.workers.map((worker) => worker.stop('SIGTERM')));
  await eventually(() => expect(health(workerUrl)).rejects.toThrow());
  await blocker.end();
  expect(await workers).toEqual([0, 0]);
  expect(
    await sql(env.DATABASE_URL, "SELECT FROM instruction WHERE quantity = 7 AND status <> 'received'"),
  ).toHaveLength(1);
  expect((await health(urls[1])).worker).toBe('down');
});

test('no log holds a token, a password or the key, even when a sender puts one into its message', async () => {
  await new User(urls[1], token).post(mobilisation(token));
  await parts.apis[1].says('message.rejected');
  const logs = Object.values(parts)
    .flat()
    .map(({ output }) => output)
    .join('');
  expect(logs).toContain('instruction.settled');
  expect(secrets.filter((secret) => logs.includes(secret))).toEqual([]);
});
