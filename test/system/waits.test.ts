import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Lifetime } from '../../cli/lifetime';
import { runWorker } from '../../cli/parts';
import { freshInfrastructure } from '../../cli/sandbox/fresh-infrastructure';
import { freePort } from '../../cli/sandbox/ports';
import { startSystem } from '../../cli/sandbox/system';
import { throwawayServers } from '../../cli/sandbox/throwaway';
import { createSchedules } from '../../temporal-config/schedules';
import { installRuntime } from '../../temporal-config/worker';
import { databaseProxy, muteServer } from '../operations/proxies';
import { newAsset, PAR } from '../support/assets';
import { Bank } from '../support/bank';
import { expectBooksToAgree } from '../support/books-check';
import { User } from '../support/client';
import { useProcesses } from '../support/command';
import { eventually } from '../support/eventually';
import { holdLocks } from '../support/locks';
import { gist, TODAY } from '../support/messages';
import { sql, testServers } from '../support/servers';
import { logInto, WORKFLOW_BUNDLE } from '../support/system';

// These tests wait out the real bounds, so they run side by side, each with a system of its own.
jest.setTimeout(240_000);
installRuntime(logInto([]));
const processes = useProcesses();

// One PostgreSQL has too few connections for them all.
const spareLife = new Lifetime();
let spareServers;
beforeAll(async () => (spareServers = await throwawayServers(spareLife)));
afterAll(() => spareLife.stop());
const withSystem = (work) => withSystemOn(testServers(), work);
const withSystemApart = (work) => withSystemOn(spareServers, work);

async function withSystemOn(servers, work) {
  const life = new Lifetime();
  const { databaseUrl, temporal } = await freshInfrastructure(servers);
  const proxy = life.own(await databaseProxy(databaseUrl));
  const mute = life.own(await muteServer());
  const logged = [];
  try {
    const system = await startSystem(life, {
      databaseUrl: proxy.url,
      temporal,
      port: 0,
      date: TODAY,
      tokens: (user) => `token-of-${user}`,
      signInKey: 'key',
      pushHosts: [mute.host],
      log: logInto(logged),
      validation: {},
      feedsAtOnce: true,
      workflowBundle: WORKFLOW_BUNDLE,
    });
    const operator = new User(system.url, 'token-of-operator');
    await newAsset(operator, { ISIN_CODE: PAR });
    const query = (text, parameters) => sql(databaseUrl, text, parameters);
    const tasks = () =>
      query("SELECT kind, status, text FROM alert WHERE kind IN ('work-waits', 'step-failed')");
    await work({
      ...system,
      life,
      databaseUrl,
      proxy,
      mute,
      operator,
      query,
      tasks,
      bank: await Bank.found(operator),
    });
  } finally {
    await life.stop();
  }
  await expectBooksToAgree(databaseUrl);
  expect(logged.filter(({ level }) => level === 'error')).toEqual([]);
}

const taskIs = (tasks, status, text) =>
  eventually(
    async () =>
      expect(await tasks()).toEqual([{ kind: 'work-waits', status, text: expect.stringMatching(text) }]),
    120,
  );

test.concurrent('a locked pool holds up only its own bank, and becomes a task', () =>
  withSystem(async ({ bank, operator, databaseUrl, query, tasks }) => {
    const other = await Bank.found(operator);
    const blocker = await holdLocks(
      databaseUrl,
      `SELECT FROM pool WHERE id = '${bank.poolId}' FOR NO KEY UPDATE`,
    );
    const ids = [];
    const waiters = async () =>
      (
        await query(
          "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
        )
      ).length;
    try {
      for (let count = 0; count < 16; count++)
        ids.push(await bank.send(bank.mobilisation({ quantity: '1' })));
      await eventually(async () => expect(await waiters()).toBe(3));
      await other.mobilise('1000');
      await taskIs(tasks, 'open', `mobilisation ${bank.bic} .* A worker runs`);
      expect(await waiters()).toBeLessThanOrEqual(3);
      const { status, body } = await operator.request('GET', '/health');
      expect([status, body.oldestWakeupSeconds >= 60]).toEqual([200, true]);
      const [, seconds] = /^ecms_oldest_wakeup_seconds (\d+)$/m.exec(
        (await operator.request('GET', '/metrics')).text,
      );
      expect(Number(seconds)).toBeGreaterThanOrEqual(60);
    } finally {
      await blocker.end();
    }
    for (const id of ids) expect(gist((await bank.ended(id)).at(-1))).toBe('sese.025');
    await taskIs(tasks, 'lapsed', '');
  }),
);

/** Makes the first statement of a kind take long. A sequence counts the tries, because it is not rolled back. */
const slowOnce = (query, name, when, seconds) =>
  query(`CREATE SEQUENCE ${name};
    CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN IF nextval('${name}') = 1 THEN PERFORM pg_sleep(${seconds}); END IF; RETURN NULL; END $$;
    CREATE TRIGGER ${name} AFTER ${when} EXECUTE FUNCTION ${name}()`);

test.concurrent('a step that Temporal has timed out stops in the database too', () =>
  withSystem(async ({ bank, query }) => {
    // Each is within the bound of a statement, and together they are over the step's minute.
    await slowOnce(query, 'first', 'INSERT ON step', 35);
    await slowOnce(query, 'second', 'INSERT ON journal_line', 55);
    const id = await bank.send(bank.mobilisation());
    const sleeping =
      "SELECT backend_xid::text AS xid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";
    const { xid } = await eventually(
      async () => (await query(sleeping))[0] ?? Promise.reject(new Error('Not begun')),
    );
    await eventually(
      async () =>
        expect(await query('SELECT pg_xact_status($1::xid8) AS fate', [xid])).toEqual([{ fate: 'aborted' }]),
      120,
    );
    expect(gist((await bank.ended(id)).at(-1))).toBe('sese.025');
  }),
);

test.concurrent('a stage of the day may take longer than that, and is no task meanwhile', () =>
  withSystem(async ({ operator, query, tasks }) => {
    await slowOnce(query, 'slow', 'UPDATE OF business_date ON installation', 75);
    const { businessDate } = await operator.act('/sandbox/clock', { to: `${TODAY}T18:46` });
    expect([
      businessDate,
      await query('SELECT last_value::integer AS tries FROM slow'),
      await tasks(),
    ]).toEqual(['2022-12-30', [{ tries: 1 }], []]);
  }),
);

test.concurrent('connections that go silent are replaced, and on SIGTERM none is waited for', () =>
  withSystemApart(async ({ bank, operator, proxy, query, databaseUrl, life, temporal }) => {
    const listeners = () =>
      query(
        "SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'ecms-listener'",
      );
    await bank.mobilise('1');
    // At rest, because a transaction that is cut in the middle would wait out its own bound.
    await operator.act('/sandbox/clock', { to: `${TODAY}T08:00` });
    proxy.silence();
    const xml = bank.mobilisation({ quantity: '2' });
    const id = await eventually(() => bank.send(xml));
    await eventually(async () => expect((await bank.replies(id)).map(gist)).toContain('sese.025'), 180);
    // The server has not heard that the first has ended.
    await eventually(async () => expect(await listeners()).toHaveLength(2));

    const [second, port] = [life.own(await databaseProxy(databaseUrl)), await freePort()];
    const { address, namespace } = temporal.settings;
    const env = { DATABASE_URL: second.url, TEMPORAL_ADDRESS: address, TEMPORAL_NAMESPACE: namespace };
    const api = processes.start(['serve', '--port', String(port)], { env });
    await api.says('The API is listening');
    second.silence({ newOnesToo: true });
    const statusOf = async (path) => (await new User(`http://127.0.0.1:${port}`).request('GET', path)).status;
    expect(await Promise.all(['/health', '/health/ready', '/health/live'].map(statusOf))).toEqual([
      503, 503, 200,
    ]);
    expect(await api.stop('SIGTERM')).toBe(0);
  }),
);

test.concurrent('pushes, Schedules, long ids and a missing worker', () =>
  withSystemApart(async ({ bank, mute, query, tasks, life, services, temporal, worker }) => {
    const { client, settings } = temporal;

    // A push's time-out survives garbage collection.
    setFlagsFromString('--expose-gc');
    await bank.ok('PUT', '/a2a/push', { url: `http://${mute.host}/` });
    await bank.mobilise('1');
    await eventually(() => expect(mute.sockets).not.toEqual([]));
    runInNewContext('gc')();
    await eventually(async () =>
      expect(await query('SELECT last_failure FROM delivery WHERE recipient = $1', [bank.bic])).toEqual([
        { last_failure: expect.stringContaining('No answer within 10 seconds') },
      ]),
    );
    await bank.ok('PUT', '/a2a/push', { url: null });

    // A run that began under a long id stays the only one, and a new one gets a short id.
    await worker.stop();
    const [old, young] = ['€', '₣'].map((sign) => sign.repeat(35));
    const oldId = `mobilisation/${bank.bic}/${encodeURIComponent(old)}`;
    const [{ next }] = await query('SELECT last_value + 1 AS next FROM arrival');
    await client.workflow.start('mobilisation', {
      workflowId: oldId,
      taskQueue: settings.taskQueue,
      args: [`SEC${next.padStart(10, '0')}`],
    });
    const ids = [];
    for (const reference of [old, young]) ids.push(await bank.send(bank.mobilisation({ reference })));

    // Nobody takes them up, which the API's side tells.
    await eventually(async () => expect(await query('SELECT FROM wakeup WHERE tries = 0')).toEqual([]));
    await query(
      "UPDATE wakeup SET process = process || jsonb_build_object('dueAt', now() - interval '1 minute')",
    );
    await taskIs(tasks, 'open', 'No worker runs');
    await runWorker(life, services, temporal, WORKFLOW_BUNDLE);
    for (const id of ids) expect(gist((await bank.ended(id)).at(-1))).toBe('sese.025');
    await taskIs(tasks, 'lapsed', '');
    const runOf = async (reference) =>
      client.workflow.getHandle((await bank.instruction(reference)).workflowId).describe();
    expect((await runOf(young)).workflowId.length).toBeLessThanOrEqual(255);
    await expect(runOf(old)).rejects.toThrow('not found');

    // A Schedule that differs is put right, and stays paused. The others are left alone.
    await createSchedules(client, 'other');
    const [changed, ...untouched] = ['start-of-day', 'end-of-day', 'silence'].map((name) =>
      client.schedule.getHandle(`other/${name}`),
    );
    await changed.update((current) => ({
      ...current,
      spec: { calendars: [{ hour: 3 }] },
      state: { paused: true, note: 'Ours' },
    }));
    const hourOf = async () => (await changed.describe()).spec.calendars[0].hour[0].start;
    await eventually(async () => expect(await hourOf()).toBe(3));
    await createSchedules(client, 'other');
    await eventually(async () => expect(await hourOf()).toBe(18));
    expect((await changed.describe()).state).toMatchObject({ paused: true, note: 'Ours' });
    for (const schedule of untouched) expect((await schedule.describe()).info.lastUpdatedAt).toBeUndefined();
  }),
);
