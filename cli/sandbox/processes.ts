import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 10_000;

/** A process id is reused, and its start time is not. Nothing for a process that has ended. */
function startTimeOf(pid: number): string | undefined {
  try {
    if (!existsSync('/proc/self/stat'))
      return execFileSync('ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8' }).trim();
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return state === 'Z' ? undefined : `${boot}/${fields[18] ?? ''}`;
  } catch {
    return undefined;
  }
}

export function recordProcess(file: string, pid: number, flag: 'w' | 'wx' = 'w'): void {
  writeFileSync(file, `${pid}\n${startTimeOf(pid) ?? ''}`, { flag });
}

/** The id of the recorded process, if that very process still runs. */
export function recordedProcess(file: string): number | undefined {
  if (!existsSync(file)) return undefined;
  const [pid, startTime] = readFileSync(file, 'utf8').split('\n');
  return startTime && startTimeOf(Number(pid)) === startTime ? Number(pid) : undefined;
}

/** Asks the recorded process to stop, insists if it does not, and removes the record. */
export async function stopRecordedProcess(file: string): Promise<void> {
  for (const signal of ['SIGINT', 'SIGKILL'] as const) {
    const pid = recordedProcess(file);
    if (pid === undefined) break;
    try {
      process.kill(pid, signal);
    } catch {
      break;
    }
    const deadline = Date.now() + PATIENCE_MS;
    while (recordedProcess(file) !== undefined && Date.now() < deadline) await sleep(25);
  }
  rmSync(file, { force: true });
}
