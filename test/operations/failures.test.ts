import { EventEmitter, once } from 'node:events';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { publicRoute } from '../../api/route';
import { startApi } from '../../api/server';
import { useBrowser } from '../support/browser';
import { User } from '../support/client';
import { eventually } from '../support/eventually';
import { holdLocks, waitersFor } from '../support/locks';
import { file, gist } from '../support/messages';
import { troubleIn, useSystem } from '../support/system';

const system = useSystem();
const signedInAs = useBrowser(system);

const metric = async (name) =>
  Number(
    (await new User(system.url).request('GET', '/metrics')).text
      .split('\n')
      .find((line) => line.startsWith(`${name} `))
      ?.split(' ')
      .at(-1),
  );

const failedSteps = async () => (await system.operator.get('/alerts?status=open&search=step-failed')).items;

/** A fault that no retry gets past, until it is mended. */
async function poison(table, condition) {
  await system.sql(`ALTER TABLE ${table} ADD CONSTRAINT poison CHECK (NOT (${condition})) NOT VALID`);
  return async () => {
    await system.sql(`ALTER TABLE ${table} DROP CONSTRAINT poison`);
    expect(troubleIn(system.logged.splice(0)).map(({ message }) => message)).toContain(
      'A step keeps failing, and waits for the operator',
    );
  };
}

test("a step that keeps failing stops nobody else, becomes the operator's task, and goes on when it is tried again", async () => {
  const [bank, other] = [await system.newBank(), await system.newBank()];
  const mend = await poison('journal_line', 'amount = 666');
  const id = await bank.send(bank.mobilisation({ quantity: '666' }));
  await other.mobilise('1000');
  await bank.mobilise('1000');
  await system.nextDay();
  const [task, ...others] = await failedSteps();
  expect([task.text, others]).toEqual([
    expect.stringMatching(`mobilisation ${bank.bic} ${id} .* acceptOrReject .*poison`),
    [],
  ]);
  expect([await metric('ecms_processes_parked'), await bank.replies(id)]).toEqual([1, []]);
  expect((await system.as('ncb-de').request('POST', `/api/v1/alerts/${task.id}/retry`)).status).toBe(403);

  await mend();
  const operator = await signedInAs('operator');
  await operator.open('/tasks');
  await operator.press('Try again');
  await operator.submit();
  await bank.hears(id, 'sese.024 AckdAccptd');
  await system.rest();
  expect([(await bank.pool()).collateral, await metric('ecms_processes_parked')]).toEqual(['1666.00', 0]);
  expect((await system.operator.request('POST', `/api/v1/alerts/${task.id}/retry`)).status).toBe(409);
  system.logged.splice(0);
});

test('an event of the day that keeps failing stops the clock, and says so', async () => {
  const mend = await poison('audit_event', "action = 'event.done'");
  await expect(system.today('17:00')).rejects.toThrow('relocation waits for the operator');
  expect(await metric('ecms_day_events_overdue')).toBe(1);
  await mend();
  await system.operator.act(`/alerts/${(await failedSteps())[0].id}/retry`);
  await system.today('17:00');
  system.logged.splice(0);
});

test("one bank's flood of instructions does not go before another's single one", async () => {
  const [flooder, other] = [await system.newBank(), await system.newBank()];
  const date = (await system.clock()).businessDate;
  const flood = Array.from({ length: 80 }, () => flooder.mobilisation({ date, quantity: '0' }));
  let id;
  await system.withoutWorker(async () => {
    await flooder.send(file(flood));
    id = await other.send(other.mobilisation({ date, quantity: '0' }));
    await eventually(async () =>
      expect(await system.sql('SELECT FROM wakeup WHERE tries > 0')).toHaveLength(16 + 1),
    );
  });
  await system.rest();
  const ended = await system.sql(
    "SELECT party FROM audit_event WHERE action = 'instruction.rejected' ORDER BY id",
  );
  expect([ended.length, gist((await other.replies(id))[0])]).toEqual([81, 'sese.024 Rjctd DQUA']);
  expect(ended.findIndex(({ party }) => party === other.bic)).toBeLessThan(40);
});

test("requests that wait for a bank's own pool leave the database's connections to the others", async () => {
  const [flooder, other] = [await system.newBank(), await system.newBank()];
  const blocker = await holdLocks(
    system.databaseUrl,
    `SELECT FROM pool WHERE id = '${flooder.poolId}' FOR UPDATE`,
  );
  const flood = Promise.all(Array.from({ length: 40 }, () => flooder.freeze('0')));
  await other.mobilise('1000');
  await blocker.end();
  expect(await flood).toHaveLength(40);
});

test('an API that stops waits for a request whose client has hung up', async () => {
  const [gate, order] = [new EventEmitter(), []];
  const held = publicRoute({
    method: 'get',
    path: '/held',
    summary: 'Ends when the test says so',
    answer: z.number(),
    async handle() {
      gate.emit('reached');
      await once(gate, 'open');
      return order.push('handled');
    },
  });
  const api = await startApi({ services: system.services }, { host: '127.0.0.1', port: 0 }, [held]);
  const client = get(`${api.url}/held`).on('error', () => order.push('hung up'));
  await once(gate, 'reached');
  client.destroy();
  const stopped = api.stop().then(() => order.push('stopped'));
  await Promise.race([stopped, sleep(500)]);
  gate.emit('open');
  await stopped;
  expect(order).toEqual(['hung up', 'handled', 'stopped']);
});

test('a long poll that is being let in when the API stops is answered, and not cut off', async () => {
  const bank = await system.newBank();
  const api = await startApi({ services: system.services }, { host: '127.0.0.1', port: 0 });
  const blocker = await holdLocks(system.databaseUrl, 'LOCK party_user');
  const polled = new User(api.url, bank.token).messages('after=1000&wait=300');
  await eventually(async () => expect(await waitersFor(system.databaseUrl, 'party_user')).not.toEqual([]));
  const stopped = api.stop();
  await blocker.end();
  expect(await polled).toEqual([]);
  await stopped;
});

test('/health tells of the worker and of T2S, and /metrics has rates, latencies and backlogs', async () => {
  const health = async () => (await new User(system.url).request('GET', '/health')).body;
  const allUp = {
    status: 'up',
    database: 'up',
    temporal: 'up',
    worker: 'up',
    t2s: 'up',
    clm: 'up',
    oldestWakeupSeconds: expect.any(Number),
  };
  expect(await health()).toEqual(allUp);
  await system.withoutWorker(async () => expect(await health()).toEqual({ ...allUp, worker: 'down' }));

  const bank = await system.newBank();
  const counts = () =>
    Promise.all(
      [
        'ecms_messages_received_total{status="accepted"}',
        'ecms_step_duration_seconds_count{step="acceptOrReject",outcome="done"}',
      ].map(metric),
    );
  const before = await counts();
  await system.simulate('t2s', { down: true });
  await bank.send(bank.mobilisation({ date: (await system.clock()).businessDate }));
  await system.rest();
  expect(await counts()).toEqual(before.map((count) => count + 1));
  await eventually(async () => expect(await metric('ecms_outbox_waiting_for_infrastructure')).toBe(1));
  await system.sql("UPDATE delivery SET asked_at = asked_at - interval '30 seconds'");
  expect(await health()).toEqual({ ...allUp, t2s: 'down' });
});
