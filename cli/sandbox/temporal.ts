import { google } from '@temporalio/proto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createClient, pingTemporal } from '../../temporal-config/client';
import type { Lifetime } from '../lifetime';
import { UserError } from '../user-error';
import { type DataFolder, writePrivateFile } from './data-folder';
import { freePort, LOOPBACK } from './ports';
import { stopRecordedProcess } from './processes';
import { processFileOf, runService } from './service';
import type { TemporalBinary } from './temporal-binary';

const NAME = 'Temporal';
export const KEEP_CLOSED_RUNS = google.protobuf.Duration.fromObject({ seconds: 30 * 24 * 60 * 60 });

export interface EmbeddedTemporal {
  address: string;
  namespace: string;
  uiUrl: string;
}

/** The version file is written after the first start, because a kill during that start can break the database. */
function prepareFolder(data: string, versionFile: string, { version }: TemporalBinary): void {
  if (!existsSync(versionFile)) {
    rmSync(data, { recursive: true, force: true });
    mkdirSync(data, { mode: 0o700 });
    return;
  }
  const madeWith = readFileSync(versionFile, 'utf8');
  if (madeWith === version) return;
  throw new UserError(
    `${data} was made with Temporal CLI ${madeWith}, and ${version} cannot upgrade it. ` +
      `Set ECMS_TEMPORAL_BIN to version ${madeWith}, or choose a new --data-dir.`,
  );
}

/** Starts the folder's own Temporal server with its UI, durable and on loopback. */
export async function runTemporal(
  life: Lifetime,
  folder: DataFolder,
  binary: TemporalBinary,
  { isDurable = true } = {},
): Promise<EmbeddedTemporal> {
  await stopRecordedProcess(processFileOf(folder.path, NAME));
  const data = folder.file('temporal');
  const versionFile = join(data, 'version');
  prepareFolder(data, versionFile, binary);

  const [port, uiPort] = [await freePort(), await freePort()];
  const server = {
    address: `${LOOPBACK}:${port}`,
    namespace: 'default',
    uiUrl: `http://${LOOPBACK}:${uiPort}`,
  };
  const client = createClient(server);
  try {
    await runService(life, {
      name: NAME,
      folder: folder.path,
      command: binary.path,
      args: [
        ...['server', 'start-dev', '--ip', LOOPBACK, '--port', String(port), '--ui-port', String(uiPort)],
        ...['--db-filename', join(data, 'temporal.db'), '--log-level', 'warn'],
        ...[
          '--sqlite-pragma',
          'journal_mode=WAL',
          '--sqlite-pragma',
          `synchronous=${isDurable ? 'FULL' : 'OFF'}`,
        ],
        // Without this, every step of a workflow waits up to 50 ms.
        ...['--dynamic-config-value', 'history.transferProcessorMaxPollRPS=1000'],
        // Without this flag and the variable below, it calls home.
        '--ui-disable-news-fetch',
      ],
      options: { env: { PATH: process.env.PATH, HOME: data, TEMPORAL_VERSION_CHECK_DISABLED: '1' } },
      probe: async () => {
        await (await fetch(server.uiUrl, { signal: AbortSignal.timeout(2000) })).arrayBuffer();
        await pingTemporal(client);
      },
    });
    if (!existsSync(versionFile)) {
      const config = { workflowExecutionRetentionTtl: KEEP_CLOSED_RUNS };
      await client.workflowService.updateNamespace({ namespace: server.namespace, config });
      writePrivateFile(versionFile, binary.version);
    }
  } finally {
    await client.connection.close();
  }
  return server;
}
