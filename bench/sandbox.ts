import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { accessFileIn, readAccess, type Access } from '../cli/access-file';
import { ApiClient } from '../cli/api-client';

/** Measures in a throwaway sandbox, exactly as a user starts one. A figure counts only if the books agree afterwards. */
export async function inSandbox<Result>(
  date: string,
  measure: (access: Access) => Promise<Result>,
  main = require.resolve('../cli/main'),
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'ecms-bench-'));
  const args = [main, 'sandbox', '--data-dir', folder, '--port', '0', '--date', date];
  const sandbox = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const ended = once(sandbox, 'exit');
  try {
    while (!existsSync(accessFileIn(folder))) {
      if (sandbox.exitCode !== null || sandbox.signalCode !== null)
        throw new Error('The sandbox has not started');
      await sleep(50);
    }
    const access = readAccess(folder);
    const result = await measure(access);
    const differences = (
      await new ApiClient(access.url, access.users.operator?.token ?? '').json<{
        checks: { differences: string[] }[];
      }>('GET', '/api/v1/audit')
    ).checks.flatMap((check) => check.differences);
    if (differences.length > 0)
      throw new Error(`The audit has found differences:\n${differences.join('\n')}`);
    return result;
  } finally {
    sandbox.kill('SIGINT');
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
}
