import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import limitConcurrency from 'p-limit';
import { PACKAGE_ROOT } from '../../messages/package-root';
import { Problem } from '../problem';
import type { Jobs } from './jobs';

/** A thread runs compiled code, even when this file runs from the source. */
const THREAD_FILE = join(PACKAGE_ROOT, 'dist', 'api', 'threads', 'jobs.js');

const GIVE_UP_AFTER_MS = 120_000;

/** Each may take a core, and some hundred megabytes. */
const inTurn = limitConcurrency(2);

/** Does a job in a thread of its own, which ends with the job, or as soon as `signal` says that nobody waits for it. */
export async function offThread<Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>[0],
  signal: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  const output = await inTurn(async () => {
    const ended = new Problem(503, 'The work was given up before it had ended. Nothing was stored.');
    if (signal.aborted) throw ended;
    const thread = new Worker(THREAD_FILE, { workerData: { job, input }, execArgv: [] });
    const stop = (): void => void thread.terminate();
    const timer = setTimeout(stop, GIVE_UP_AFTER_MS);
    signal.addEventListener('abort', stop);
    try {
      return await new Promise((resolve, reject) => {
        thread
          .once('message', resolve)
          .once('error', reject)
          .once('exit', () => reject(ended));
      });
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      stop();
    }
  });
  return output as Awaited<ReturnType<Jobs[Job]>>;
}
