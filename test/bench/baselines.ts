import { bundleWorkflowCode, DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Pool } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { Client } from '../../scenarios/client';
import { createClient } from '../../temporal-config/client';
import type { Sandbox } from './sandbox';
import { perSecond, secondsOf } from './timing';
// What the same machine and the same servers do without the ECMS.

const logger = new DefaultLogger('ERROR');
Runtime.install({ logger, shutdownSignals: [] });

/** `measure` is given what runs one bare workflow to its end. */
export async function withBareWorkflow<Result>(
  { access }: Sandbox,
  measure: (run: () => Promise<unknown>) => Promise<Result>,
): Promise<Result> {
  const [taskQueue, firstSteps] = ['bare', new EventEmitter().setMaxListeners(0)];
  const connection = await NativeConnection.connect({ address: access.temporalAddress });
  const worker = await Worker.create({
    connection,
    taskQueue,
    workflowBundle: await bundleWorkflowCode({ workflowsPath: require.resolve('./bare-workflow'), logger }),
    activities: {
      first: (id: string) => Promise.resolve(void firstSteps.emit(id)),
      second: () => Promise.resolve(),
    },
  });
  const client = createClient({ address: access.temporalAddress, namespace: 'default' });
  const run = async (): Promise<void> => {
    const workflowId = randomUUID();
    const [, handle] = await Promise.all([
      once(firstSteps, workflowId),
      client.workflow.start('bare', { workflowId, taskQueue }),
    ]);
    await handle.signal('wake');
    await handle.result();
  };
  return worker
    .runUntil(measure(run))
    .finally(() => Promise.all([connection.close(), client.connection.close()]));
}

export async function bareRoutePerSecond({ access, database }: Sandbox, bodies: string[]): Promise<number> {
  await database.query(
    'CREATE SCHEMA IF NOT EXISTS bench; CREATE TABLE bench.message (id bigserial PRIMARY KEY, body bytea)',
  );
  const server = fork(require.resolve('./bare-route'), { env: { DATABASE_URL: access.databaseUrl } });
  const [port] = (await once(server, 'message')) as [number];
  const client = new Client(`http://127.0.0.1:${port}`, '');
  const burst = (): Promise<number> =>
    perSecond(bodies.length, (index) => client.request('POST', '/', bodies[index]));
  // The first burst warms it up, as the mobilisations have the API.
  return burst()
    .then(burst)
    .finally(() => server.disconnect());
}

/** Into a table of text, without indexes. */
export async function copySeconds({ database }: Sandbox, csv: string): Promise<number> {
  const columns = csv
    .slice(0, csv.indexOf('\n'))
    .split(',')
    .map((_, index) => `c${index} text`);
  await database.query(`CREATE SCHEMA IF NOT EXISTS bench; CREATE TABLE bench.copied (${columns.join()})`);
  const seconds = await secondsOf(() =>
    pipeline(
      Readable.from([csv]),
      database.query(copyFrom('COPY bench.copied FROM STDIN (FORMAT csv, HEADER)')),
    ),
  );
  await database.query('DROP TABLE bench.copied');
  return seconds;
}

export const rewriteSeconds = ({ database }: Sandbox): Promise<number> =>
  secondsOf(() =>
    database.query(
      'WITH positions AS (UPDATE position SET value = value) UPDATE pool SET securities = securities',
    ),
  );

/** Small transactions on 32 connections. One that notifies holds a lock of the whole cluster while it commits. */
export async function commitsPerSecond({ access, database }: Sandbox, notifies: boolean): Promise<number> {
  await database.query(
    'CREATE SCHEMA IF NOT EXISTS bench; CREATE TABLE IF NOT EXISTS bench.commits (number integer)',
  );
  const pool = new Pool({ connectionString: access.databaseUrl, max: 32 });
  const commit = (): Promise<unknown> =>
    pool.query(`INSERT INTO bench.commits VALUES (1); ${notifies ? 'NOTIFY bench' : 'SELECT'}`);
  return perSecond(500, commit)
    .then(() => perSecond(5000, commit))
    .finally(() => pool.end());
}
