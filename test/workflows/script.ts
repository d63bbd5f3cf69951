import { TestWorkflowEnvironment } from '@temporalio/testing';
import { Worker } from '@temporalio/worker';
import { randomUUID } from 'node:crypto';
import { createActivities } from '../../activities';
import { registerSearchAttributes } from '../../temporal-config/search-attributes';
import { installRuntime } from '../../temporal-config/worker';
import { eventually } from '../support/eventually';
import { freshInfrastructure } from '../support/servers';
import { logInto, WORKFLOW_BUNDLE } from '../support/system';

/** A step that the workflow must take next, and its answer: the record can go on in this status. */
export const goesOn = (step, status, more = {}) => ({ step, answer: { status, waits: false, ...more } });
/** Likewise, but the record rests in this status. */
export const rests = (step, status, more = {}) => ({ step, answer: { status, waits: true, ...more } });
/** In a process that works in rounds: the step finds that another is due. */
export const findsDue = (step, status, due) => goesOn(step, status, { due });

/** Likewise, the step finds that this is awaited, and the workflow must wait for it. */
export const findsAwaited = (step, status, what, signal) => [
  rests(step, status, { waitsFor: what }),
  waitsFor(what, signal),
];

/** The workflow must now wait for this, and is then sent the signal. */
export const waitsFor = (what, signal, ...details) => ({ what, signal, details });

/**
 * Plays workflows on a real Temporal against scripted activities, to test their order and branches alone.
 * `play` returns the workflow's result, and fails if it leaves the script or ends before it.
 */
export function useScripts() {
  const scripts = new Map();
  let environment, worker, running;

  function answer(name, id, turn) {
    const { lines, strayed } = scripts.get(id);
    if (lines[0]?.step === name) return { turn: turn + 1, ...lines.shift().answer };
    strayed(new Error(`It took ${name}, and the script has ${JSON.stringify(lines[0])}`));
    return { status: 'strayed', waits: true, turn };
  }

  beforeAll(async () => {
    installRuntime(logInto([]));
    environment = await TestWorkflowEnvironment.createFromExistingServer(
      (await freshInfrastructure()).temporal,
    );
    await registerSearchAttributes(environment.client);
    const names = Object.keys(createActivities());
    worker = await Worker.create({
      connection: environment.nativeConnection,
      namespace: environment.namespace,
      taskQueue: 'scripts',
      workflowBundle: { codePath: WORKFLOW_BUNDLE },
      activities: Object.fromEntries(
        names.map((name) => [name, async (id, turn) => name !== 'endWorkflowTask' && answer(name, id, turn)]),
      ),
    });
    running = worker.run();
  });

  afterAll(async () => {
    worker.shutdown();
    await running;
    await environment.teardown();
  });

  async function follow(handle, lines) {
    for (const wait of lines.filter(({ what }) => what)) {
      await eventually(async () => {
        expect(lines[0]).toBe(wait);
        expect((await handle.query('story')).waitsFor).toBe(wait.what);
      });
      lines.shift();
      await handle.signal(wait.signal, ...wait.details);
    }
    const result = await handle.result();
    expect(lines).toEqual([]);
    return result;
  }

  return async function play(type, script, facts = {}) {
    const [id, lines] = [randomUUID(), [...script]];
    const straying = new Promise((_resolve, strayed) => scripts.set(id, { lines, strayed }));
    const args = [{ id, about: type, ...facts }];
    const handle = await environment.client.workflow.start(type, {
      workflowId: id,
      taskQueue: 'scripts',
      args,
    });
    return Promise.race([straying, follow(handle, lines)]);
  };
}
