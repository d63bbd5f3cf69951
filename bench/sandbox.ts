import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { accessFileIn, readAccess, type Access } from '../cli/access-file';
import { auditDatabase } from '../cli/commands/audit';

/** Measures in a throwaway sandbox, exactly as a user starts one. A figure counts only if the books agree afterwards. */
export async function inSandbox<Result>(
  date: string,
  measure: (access: Access) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'ecms-bench-'));
  const args = [
    require.resolve('../cli/main'),
    'sandbox',
    '--data-dir',
    folder,
    '--port',
    '0',
    '--date',
    date,
  ];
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
    const differences = (await auditDatabase(access.databaseUrl)).flatMap((check) => check.differences);
    if (differences.length > 0)
      throw new Error(`The audit has found differences:\n${differences.join('\n')}`);
    return result;
  } finally {
    sandbox.kill('SIGINT');
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
}
