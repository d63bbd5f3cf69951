// The thread that large-files.ts starts. It runs whole requests, on connections of its own.
import { Writable } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';
import { createLogger, format, transports } from 'winston';
import { followPools } from '../../activities/credit/follow-pools';
import { Intake } from '../../activities/ledger/intake';
import { Metrics } from '../../activities/ledger/metrics';
import type { Services } from '../../activities/ledger/services';
import { required } from '../../domain/collections';
import { BOUNDS, withBounds } from '../../entities/bounds';
import { openDatabase } from '../../entities/database';
import { Notifications } from '../../entities/notifications';
import { repositoriesOf } from '../../entities/repositories';
import { asProblem } from '../requests/as-problem';
import { RUNNERS } from '../requests/run';
import { type Api, keyOf, type Route } from '../route';
import { ROUTES } from '../routes';
import type { FromThread, ThreadSettings, ToThread } from './large-files';

const { databaseUrl, ...settings } = workerData as ThreadSettings;
const tell = (message: FromThread): void => parentPort?.postMessage(message);

const plain = (_key: string, value: unknown): unknown =>
  value instanceof Error ? (value.stack ?? value.message) : value;
const toParent = new Writable({
  objectMode: true,
  write(entry: object, _encoding, done) {
    tell({ logged: JSON.stringify(entry, plain) });
    done();
  },
});
const log = createLogger({
  level: 'debug',
  format: format((entry) => entry)(),
  transports: [new transports.Stream({ stream: toParent })],
});

const notifications = new Notifications(databaseUrl);
const metrics = new Metrics();
const underWay = new Map<number, AbortController>();
let connecting: Promise<Services> | undefined;

function connect(): Promise<Services> {
  return (connecting ??= openDatabase(databaseUrl, () => undefined).then(
    (database) => ({
      database,
      db: repositoriesOf(database.manager),
      followPools,
      notifications,
      log,
      metrics,
      intake: new Intake(),
    }),
    (error: unknown) => {
      connecting = undefined;
      throw error;
    },
  ));
}

async function answer({
  id,
  key,
  runner,
  identity,
  input,
}: Required<ToThread>['request'] & { id: number }): Promise<void> {
  const ended = new AbortController();
  underWay.set(id, ended);
  try {
    const route = required(
      ROUTES.find((each): each is Route => each.access !== 'public' && keyOf(each) === key),
      key,
    );
    // No route that takes a file calls Temporal: it leaves wake-ups.
    const api = { ...settings, services: await connect() } as Api;
    const file = Buffer.from(input.file.buffer, input.file.byteOffset, input.file.byteLength);
    const { status, body, type, headers } = await withBounds(BOUNDS.bulk, () =>
      RUNNERS[runner]({ ...api, ...identity, signal: ended.signal }, route, { ...input, file }),
    );
    tell({
      id,
      counted: await metrics.takeCounts(),
      reply: { status, type, headers, body: typeof body === 'string' ? body : JSON.stringify(body) },
    });
  } catch (error) {
    tell({ id, counted: await metrics.takeCounts(), problem: JSON.stringify(asProblem(error, log)) });
  } finally {
    underWay.delete(id);
  }
}

parentPort?.on('message', ({ id, request }: ToThread) => {
  if (request) void answer({ id, ...request });
  else underWay.get(id)?.abort();
});
