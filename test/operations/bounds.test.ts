import { ApiClient } from '../../cli/api-client';
import { Lifetime } from '../../cli/lifetime';
import { describeError } from '../../cli/logging';
import { proxySettings } from '../../cli/settings';
import { describeStandstill } from '../../activities/system/standstill';
import { BOUNDS, withBounds } from '../../entities/bounds';
import { openDatabase } from '../../entities/database';
import { isDatabaseDown, isTransient } from '../../entities/outages';
import { A2aClient } from '../../simulators/a2a-client';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { eventually } from '../support/eventually';
import { holdLocks } from '../support/locks';
import { freshInfrastructure, sql } from '../support/servers';
import { muteServer } from './proxies';

const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

describe('the database', () => {
  let url, database;
  const SHOW = `SELECT concat_ws(' ', current_setting('lock_timeout'), current_setting('statement_timeout'),
    current_setting('idle_in_transaction_session_timeout')) AS bounds`;
  const boundsOf = async (manager) => (await manager.query(SHOW))[0].bounds;
  const briefly = (bound, work) => withBounds({ ...BOUNDS.usual, [bound]: 0.05 }, work);

  beforeAll(async () => {
    url = (await freshInfrastructure()).databaseUrl;
    await sql(url, 'CREATE TABLE thing (id integer)');
    database = await openDatabase(url, () => undefined);
  });
  afterAll(() => database.destroy());

  test('has bounds for all work, and longer ones just for work that asks', async () => {
    const [usual, bulk] = ['30s 2min 1min', '5min 30min 10min'];
    const inBulk = (manager) => withBounds(BOUNDS.bulk, () => boundsOf(manager));
    expect([await boundsOf(database), await inBulk(database), await boundsOf(database)]).toEqual([
      usual,
      bulk,
      usual,
    ]);
    const inside = await database.transaction(async (manager) => [
      await inBulk(manager),
      await boundsOf(manager),
      await inBulk(manager),
    ]);
    expect([...inside, await boundsOf(database)]).toEqual([bulk, usual, bulk, usual]);
    await failureOf(
      withBounds(BOUNDS.bulk, () => database.transaction((manager) => manager.query('SELECT 1 / 0'))),
    );
    expect(await inBulk(database)).toBe(bulk);

    const forCopy = await openDatabase(url, () => undefined, { allowsCopy: true });
    expect(await boundsOf(forCopy).finally(() => forCopy.destroy())).toBe('1h 12h 12h');
  });

  test('ends a wait for a lock, and the statements behind it name that cause', async () => {
    const blocker = await holdLocks(url, 'LOCK thing');
    const failures = await briefly('lock', () =>
      database.transaction((manager) =>
        Promise.all(['TABLE thing', 'SELECT 1'].map((text) => failureOf(manager.query(text, [])))),
      ),
    ).finally(() => blocker.end());
    expect(failures.map((error) => [error.code, isTransient(error)])).toEqual(Array(2).fill(['55P03', true]));
  });

  test('ends a long statement, and a transaction that is left open', async () => {
    expect(
      isTransient(await failureOf(briefly('statement', () => database.query('SELECT pg_sleep(80)')))),
    ).toBe(true);
    const leftOpen = briefly('idle', () =>
      database.transaction(async (manager) => {
        await manager.query('LOCK thing');
        await sql(url, 'TABLE thing');
      }),
    );
    expect(isDatabaseDown(await failureOf(leftOpen))).toBe(true);
  });

  test('is down while it is read-only, and no connection to it outlives that', async () => {
    const name = new URL(url).pathname.slice(1);
    await sql(url, `ALTER DATABASE ${name} SET default_transaction_read_only = on`);
    const demoted = await openDatabase(url, () => undefined);
    const all = (text) => Promise.all([1, 2, 3].map(() => demoted.query(text)));
    await all('SELECT pg_sleep(0.05)');
    await (
      await holdLocks(url, `SET TRANSACTION READ WRITE; ALTER DATABASE ${name} RESET ALL; COMMIT`)
    ).end();
    expect(isDatabaseDown(await failureOf(demoted.query('INSERT INTO thing VALUES (1)')))).toBe(true);
    await eventually(() => expect(demoted.driver.master.totalCount).toBe(0), 10);
    await all('INSERT INTO thing VALUES (1)').finally(() => demoted.destroy());
  });

  test.each([
    ['25006', 'cannot execute UPDATE in a read-only transaction', true],
    ['57P01', 'terminating connection due to administrator command', true],
    ['57P03', 'the database system is starting up', true],
    ['40001', 'canceling statement due to conflict with recovery', true],
    ['55000', 'recovery is in progress', true],
    ['EHOSTUNREACH', 'connect EHOSTUNREACH', true],
    ['55000', 'currval of sequence "arrival" is not yet defined in this session', false],
    ['23514', 'new row violates check constraint', false],
  ])('%s, "%s", is an outage: %s', (code, message, isOutage) => {
    expect([isDatabaseDown({ code, message }), isTransient({ code, message })]).toEqual([isOutage, isOutage]);
  });
});

test('our HTTP clients give up on a server that says nothing', async () => {
  const server = await muteServer();
  const url = `http://${server.host}`;
  const { signal } = new AbortController();
  const failures = await Promise.all(
    [
      new A2aClient(url, 'token', 0.05).deliver('<Document/>', signal),
      new A2aClient(url, 'token', 0.05).collect(0, 0, signal),
      new ApiClient(url, 'token', { usual: 0.05 }).request('GET', '/api/v1/me'),
    ].map(failureOf),
  ).finally(() => server.stop());
  expect(failures.map(({ message }) => message)).toEqual(
    Array(3).fill(expect.stringContaining('No answer within')),
  );
});

test('a part that does not stop is left behind, and the others are stopped', async () => {
  const complaint = jest.spyOn(console, 'error').mockImplementation(() => undefined);
  const [life, stopped] = [new Lifetime({ all: 20, each: 20 }), []];
  life.onStop(() => stopped.push('database'));
  life.onStop(() => new Promise(() => undefined));
  await life.stop();
  expect([stopped, complaint.mock.calls]).toEqual([['database'], [[expect.stringContaining('left behind')]]]);
  complaint.mockRestore();
});

test('a logged error has all its causes, also when they go round', () => {
  const refused = new AggregateError([new Error('connect ECONNREFUSED')], 'no address answers');
  const error = new Error('Failed to start Workflow', {
    cause: new Error('14 UNAVAILABLE', { cause: refused }),
  });
  expect(describeError(error)).toMatch(
    /Failed to start.*Caused by: .*UNAVAILABLE.*Caused by: .*no address.*Caused by: .*ECONNREFUSED/s,
  );
  refused.cause = error;
  expect(describeError(error)).toContain('ECONNREFUSED');
});

test('a workflow id has at most 255 characters, and one that fits is not changed', () => {
  const idOf = (reference) => workflowIdOf({ type: 'mobilisation', key: ['NOVADEF0XXX', reference] });
  const fitting = 'A'.repeat(255 - 'mobilisation/NOVADEF0XXX/'.length);
  expect(idOf(fitting)).toBe(`mobilisation/NOVADEF0XXX/${fitting}`);
  const long = [`${fitting}A`, '€'.repeat(35), `${'€'.repeat(34)}A`, `A${'€'.repeat(34)}`].map(idOf);
  for (const id of long)
    expect(id).toMatch(/^(?=.{1,255}$)mobilisation\/NOVADEF0XXX\/(A|%[0-9A-F]{2})+#[0-9a-f]{64}$/);
  expect(new Set(long).size).toBe(4);
});

test.each([
  [{ wakeup: 59, event: 119, hasWorker: false }, undefined],
  [
    { wakeup: 60, event: 0, hasWorker: false },
    expect.stringMatching(/^transfer BANK T-1 has waited a minute .* No worker runs/),
  ],
  [
    { wakeup: 0, event: 120, hasWorker: true },
    expect.stringMatching(/end-of-day has been due for 2 minutes.* Schedules/),
  ],
])('work that waits, %j', ({ wakeup, event, hasWorker }, text) => {
  const process = { type: 'transfer', key: ['BANK', 'T-1'] };
  expect(
    describeStandstill({
      wakeup: { process, seconds: wakeup },
      event: { name: 'end-of-day', seconds: event },
      hasWorker,
    }),
  ).toEqual(text);
});

describe('the settings for proxies', () => {
  afterEach(() => {
    delete process.env.ECMS_TRUSTED_PROXIES;
    delete process.env.ECMS_KEEP_ALIVE_SECONDS;
  });

  test('trust nobody unless told', () => {
    expect(proxySettings().trustedProxies).toEqual([]);
    Object.assign(process.env, {
      ECMS_TRUSTED_PROXIES: 'loopback, 192.0.2.0/24 ::1',
      ECMS_KEEP_ALIVE_SECONDS: '75',
    });
    expect(proxySettings()).toEqual({
      trustedProxies: ['loopback', '192.0.2.0/24', '::1'],
      keepAliveSeconds: 75,
    });
  });

  test.each(['true', '1', '*', '0.0.0.0/0', '192.0.2.0/33', 'proxy.example'])('refuse %s', (value) => {
    process.env.ECMS_TRUSTED_PROXIES = value;
    expect(proxySettings).toThrow(`ECMS_TRUSTED_PROXIES names ${value}`);
  });
});
