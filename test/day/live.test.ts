import { addDays, berlinDate, berlinTimestamp } from '../../domain/dates';
import { previousBusinessDay } from '../../domain/day/calendar';
import { usualBusinessDateAt } from '../../domain/day/events';
import { createClient } from '../../temporal-config/client';
import { expectBooksToAgree } from '../support/books-check';
import { useProcesses } from '../support/command';
import { eventually } from '../support/eventually';
import { expectAllSentIsValidIso } from '../support/iso-check';
import { holdLocks, waitersFor } from '../support/locks';
import { freshInfrastructure, sql } from '../support/servers';

const processes = useProcesses();

// A database with the demo world, two business days ago, and from then on only `ecms worker` on the real clock.
let env, temporal, worker, firstDay;
const query = (text, parameters) => sql(env.DATABASE_URL, text, parameters);
const done = async () =>
  (await query("SELECT subject FROM audit_event WHERE action = 'event.done' ORDER BY id")).map(
    ({ subject }) => subject,
  );

async function startWorker() {
  worker = processes.start(['worker'], { env });
  await worker.says('The worker is polling');
}

beforeAll(async () => {
  const infrastructure = await freshInfrastructure();
  const { address, namespace } = infrastructure.temporal;
  env = {
    DATABASE_URL: infrastructure.databaseUrl,
    TEMPORAL_ADDRESS: address,
    TEMPORAL_NAMESPACE: namespace,
  };
  temporal = createClient(infrastructure.temporal);
  firstDay = previousBusinessDay(previousBusinessDay(berlinDate(new Date())));
  const sandbox = await processes.sandbox(processes.folder(), { env, date: firstDay });
  await sandbox.as('operator').ok('POST', '/api/v1/sandbox/clock', { to: `${firstDay}T18:30` });
  await sandbox.stop();
  await query('UPDATE installation SET pinned_time = NULL');
});

afterAll(async () => {
  await temporal.connection.close();
  await expectAllSentIsValidIso(env.DATABASE_URL);
  await expectBooksToAgree(env.DATABASE_URL);
});

test('a worker killed in the middle of the end of day finishes it once, and catches up in order', async () => {
  // The end of day cannot send its reports while this lock is held, so the kill finds it half done.
  const blocker = await holdLocks(env.DATABASE_URL, 'LOCK TABLE mailbox');
  await startWorker();
  await eventually(async () => {
    expect(await query("SELECT stages_done FROM day_event WHERE status = 'running'")).toEqual([
      { stages_done: ['alertConcentrations', 'alertUnmatchedPayments'] },
    ]);
    expect(await waitersFor(env.DATABASE_URL, 'mailbox')).toHaveLength(1);
  });
  await worker.stop('SIGKILL');
  await blocker.end();

  await startWorker();
  await eventually(async () => {
    expect(await query("SELECT FROM day_event WHERE status <> 'done' AND scheduled_at < now()")).toEqual([]);
    expect(await query('SELECT business_date::text FROM installation')).toEqual([
      { business_date: usualBusinessDateAt(new Date()) },
    ]);
  });
  const planned = await query(
    "SELECT business_date || '/' || name AS subject FROM day_event WHERE status = 'done' AND finished_at IS NOT NULL ORDER BY scheduled_at",
  );
  expect(planned.length).toBeGreaterThan(12);
  expect(await done()).toEqual(planned.map(({ subject }) => subject));
  const closings = await query(
    "SELECT xml FROM outbound_message WHERE recipient = 'TRGTXEPMCLM' AND xml LIKE '%CLSG%'",
  );
  expect(closings.filter(({ xml }) => xml.includes(`<Dt>${firstDay}</Dt>`))).toHaveLength(1);
});

describe('the Schedules', () => {
  const scheduleOf = async (event) =>
    temporal.schedule.getHandle(`ecms-${(await query('SELECT id FROM installation'))[0].id}/${event}`);

  test.each([
    ['2027-03-26', '2027-03-29', '+01:00', '+02:00'],
    ['2027-10-29', '2027-11-01', '+02:00', '+01:00'],
  ])('keep Berlin time from %s to %s', async (friday, monday, before, after) => {
    const second = (date) => ({ seconds: Date.parse(date) / 1000 });
    const { startTime } = await temporal.workflowService.listScheduleMatchingTimes({
      namespace: env.TEMPORAL_NAMESPACE,
      scheduleId: (await scheduleOf('start-of-day')).scheduleId,
      startTime: second(friday),
      endTime: second(addDays(monday, 1)),
    });
    expect(startTime.map(({ seconds }) => berlinTimestamp(new Date(Number(seconds) * 1000)))).toEqual([
      `${friday}T18:45:00${before}`,
      `${monday}T18:45:00${after}`,
    ]);
  });

  test('fire the event that is due', async () => {
    const [next] = await query(
      `UPDATE day_event SET scheduled_at = now() WHERE scheduled_at = (SELECT min(scheduled_at) FROM day_event WHERE status = 'planned')
       RETURNING business_date || '/' || name AS subject, name`,
    );
    const schedule = await scheduleOf(next.name);
    await schedule.update((current) => ({ ...current, spec: { intervals: [{ every: '2 seconds' }] } }));
    await eventually(async () => expect((await done()).at(-1)).toBe(next.subject));
    await eventually(async () => expect((await schedule.describe()).info.numActionsTaken).toBeGreaterThan(0));
    await schedule.delete();
  });
});
