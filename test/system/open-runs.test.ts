import { ApplicationFailure } from '@temporalio/common';
import { NativeConnection, Worker } from '@temporalio/worker';
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { extract } from 'tar';
import { fireDueEvent } from '../../activities/day/plan';
import { transact } from '../../activities/ledger/transaction';
import { Client } from '../../scenarios/client';
import { startWorker } from '../../temporal-config/worker';
import { COURSES, OLD_ACTIVITIES } from '../../workflows/release-0.2.0/courses';
import { Workload } from '../chaos/workload';
import { FIRST_DAY } from '../chaos/world';
import { ROOT } from '../support/command';
import { eventually } from '../support/eventually';
import { useSystem, WORKFLOW_BUNDLE } from '../support/system';

// The first process of each type is begun by the workflow code of release 0.2.0, whose worker then stops for good.

const system = useSystem({ date: FIRST_DAY });

const BUNDLE = `require('@temporalio/worker')
  .bundleWorkflowCode({ workflowsPath: path.resolve('workflows/index.ts') })
  .then(({ code }) => fs.writeFileSync('bundle.js', code))`;

let oldBundle, connection;

beforeAll(async () => {
  // Inside the checkout, where its imports can be found.
  const folder = mkdtempSync(join(ROOT, 'dist/old-workflows-'));
  await extract({ file: join(ROOT, 'test/upgrades/workflows-0.2.0.tar.gz'), cwd: folder });
  // The bundler does not run inside jest.
  await promisify(execFile)(process.execPath, ['-e', BUNDLE], { cwd: folder });
  oldBundle = { code: readFileSync(join(folder, 'bundle.js'), 'utf8') };
  rmSync(folder, { recursive: true });
  connection = await NativeConnection.connect({ address: system.temporal.settings.address });
  system.life.onStop(() => connection.close());
});

/** A record's workflow comes to wait for a signal. Any other is between two tries of its first activity. */
function oldActivityOf(course) {
  const [status] = Object.keys(course.steps ?? {});
  return async () => {
    if (status) return { status, turn: 0, waits: true };
    throw ApplicationFailure.create({
      message: 'The database is away',
      category: 'BENIGN',
      nextRetryDelay: '5100 milliseconds',
    });
  };
}

async function leaveOpen(type, workflowId, id) {
  const { client, settings } = system.temporal;
  const taskQueue = `of-old-${type}`;
  const old = await Worker.create({
    connection,
    namespace: settings.namespace,
    taskQueue,
    workflowBundle: oldBundle,
    maxCachedWorkflows: 0,
    activities: Object.fromEntries(OLD_ACTIVITIES.map((name) => [name, oldActivityOf(COURSES[type])])),
  });
  const { firstExecutionRunId: runId } = await client.workflow.start(type, {
    workflowId,
    taskQueue,
    args: [id],
  });
  const run = client.workflow.getHandle(workflowId, runId);
  await old.runUntil(() =>
    eventually(async () =>
      expect((await run.fetchHistory()).events.some((each) => each.markerRecordedEventAttributes)).toBe(true),
    ),
  );
  system.life.own(await startWorker(system.services, { ...settings, taskQueue }, WORKFLOW_BUNDLE));
  return run;
}

test('a run of each type that release 0.2.0 has left open hands over, and its process ends', async () => {
  const { client } = system.temporal;
  const oldRuns = new Map();
  const signalWithStart = client.workflow.signalWithStart.bind(client.workflow);
  // So that every start comes by this way.
  system.worker.client = () => undefined;
  client.schedule.getHandle = () => ({ trigger: () => transact(system.services, {}, fireDueEvent) });
  client.workflow.signalWithStart = async (type, options) => {
    // Outside the dispatcher's deadline for a call.
    const withoutHurry = (work) => client.withDeadline(Date.now() + 60_000, work);
    if (type in COURSES && !oldRuns.has(type))
      oldRuns.set(
        type,
        withoutHurry(() => leaveOpen(type, options.workflowId, options.args[0].id)),
      );
    await oldRuns.get(type);
    return withoutHurry(() => signalWithStart(type, options));
  };

  const venue = {
    tokenOf: (user) => system.as(user).token,
    user: (token) => new Client(system.url, token),
    simulate: system.simulate,
    moveClock: system.moveTo,
  };
  const workload = new Workload(venue, { seed: 1, banks: 4, days: 2, instructions: 200 });
  await workload.windDown(await workload.run((_kind, work) => work));
  expect(workload.faults).toEqual([]);

  const endings = {};
  for (const [type, leaving] of oldRuns) {
    const run = await leaving;
    const { status } = await run.describe();
    const { events } = await run.fetchHistory();
    const { newExecutionRunId } = events.at(-1).workflowExecutionContinuedAsNewEventAttributes ?? {};
    const heir = client.workflow.getHandle(run.workflowId, newExecutionRunId);
    endings[type] = [status.name, (await heir.describe()).status.name];
  }
  // Where the activity that was left open is the only one, there is nothing to hand over.
  const endingOf = ({ stages }) => [stages?.length === 0 ? 'COMPLETED' : 'CONTINUED_AS_NEW', 'COMPLETED'];
  expect(endings).toEqual(
    Object.fromEntries(Object.entries(COURSES).map(([type, course]) => [type, endingOf(course)])),
  );
}, 600_000);
