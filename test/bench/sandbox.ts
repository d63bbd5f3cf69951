import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client as Database } from 'pg';
import { type Access, accessFileIn, readAccess } from '../../cli/access-file';
import { required } from '../../domain/collections';
import { Client } from '../../scenarios/client';

export interface Sandbox {
  folder: string;
  access: Access;
  database: Database;
  as(user: string): Client;
  /** Returns when all that can proceed has done so. Without a time, the clock stays. */
  moveClock(to?: string): Promise<void>;
  /** Throws unless the books agree. It is the last thing to do, and is done once. */
  audit(): Promise<void>;
  peakMebibytes(): Promise<number>;
  /** Stops it, and returns how many seconds the next start takes. */
  restart(): Promise<number>;
}

interface Running {
  stop(): Promise<unknown>;
  parts: Pick<Sandbox, 'access' | 'database'>;
}

async function start(main: string, folder: string, date: string): Promise<Running> {
  const args = [main, 'sandbox', '--data-dir', folder, '--port', '0', '--date', date];
  const child = spawn(process.execPath, [...process.execArgv, ...args], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const ended = once(child, 'exit');
  while (!existsSync(accessFileIn(folder))) {
    if (child.exitCode !== null || child.signalCode !== null) throw new Error('The sandbox has not started');
    await sleep(20);
  }
  const access = readAccess(folder);
  const database = new Database({ connectionString: access.databaseUrl });
  await database.connect();
  return {
    parts: { access, database },
    stop: () =>
      database
        .end()
        .finally(() => child.kill('SIGINT'))
        .then(() => ended),
  };
}

async function audit(sandbox: Sandbox): Promise<void> {
  const { checks } = await sandbox
    .as('operator')
    .call<{ checks: { differences: string[]; skipped?: string }[] }>('GET', '/audit');
  const faults = checks.flatMap(({ differences, skipped }) => skipped ?? differences.slice(0, 20));
  if (faults.length > 0) throw new Error(`The audit is not clean:\n${faults.join('\n')}`);
}

/** Measures in a throwaway sandbox, exactly as a user starts one. A figure counts only if the books agree afterwards. */
export async function inSandbox<Result>(
  date: string,
  measure: (sandbox: Sandbox) => Promise<Result>,
  main = require.resolve('../../cli/main'),
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'ecms-bench-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  let running = await start(main, folder, date).catch((error: unknown) => {
    remove();
    throw error;
  });
  let audited: Promise<void> | undefined;
  const sandbox: Sandbox = {
    ...running.parts,
    folder,
    as: (user) => new Client(sandbox.access.url, required(sandbox.access.users[user], user).token),
    async moveClock(to) {
      const operator = sandbox.as('operator');
      await operator.call('POST', '/sandbox/clock', {
        to: to ?? (await operator.call<{ now: string }>('GET', '/sandbox/clock')).now,
      });
    },
    audit: () => (audited ??= audit(sandbox)),
    async peakMebibytes() {
      const { text } = await sandbox.as('operator').request('GET', '/metrics');
      return Number(/^ecms_peak_memory_bytes (\d+)/m.exec(text)?.[1]) / 2 ** 20;
    },
    async restart() {
      await running.stop();
      const began = performance.now();
      running = await start(main, folder, date);
      Object.assign(sandbox, running.parts);
      return (performance.now() - began) / 1000;
    },
  };
  try {
    const result = await measure(sandbox);
    await sandbox.audit();
    return result;
  } finally {
    await running.stop();
    remove();
  }
}
