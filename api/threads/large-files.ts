import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { LogEntry } from 'winston';
import type { Counted } from '../../activities/ledger/metrics';
import { PACKAGE_ROOT } from '../../messages/package-root';
import { Problem } from '../problem';
import type { Input } from '../requests/read';
import type { RUNNERS } from '../requests/run';
import { type Api, type Caller, type Identity, keyOf, Reply, type Route } from '../route';

/** A thread runs compiled code, even when this file runs from the source. */
const THREAD_FILE = join(PACKAGE_ROOT, 'dist', 'api', 'threads', 'file-thread.js');

/** Its end gives its memory back. */
const IDLE_MS = 10_000;

const LARGE_BYTES = 256 * 1024;

/** A workbook or an archive holds about ten times its size. */
export function isLarge(file: Buffer): boolean {
  const isPacked = file.length > 1 && [0x504b, 0x1f8b].includes(file.readUInt16BE());
  return file.length * (isPacked ? 10 : 1) > LARGE_BYTES;
}

export type ThreadSettings = Omit<Api, 'services' | 'temporal'> & { databaseUrl: string };

/** Without a request, it says that nobody waits for the answer any more. */
export interface ToThread {
  id: number;
  request?: { key: string; runner: keyof typeof RUNNERS; identity: Identity; input: Input };
}

type Answered = { id: number; counted: Counted } & (
  { reply: Pick<Reply, 'status' | 'type' | 'headers' | 'body'> } | { problem: string }
);
export type FromThread = Answered | { logged: string };

/** Reading a large file takes seconds without a pause. So such a request runs in a thread, and the server goes on answering others. */
export class LargeFiles {
  private thread: Worker | undefined;
  private idle: NodeJS.Timeout | undefined;
  private lastId = 0;
  private readonly waiting = new Map<number, (answer: Answered | undefined) => void>();

  constructor(private readonly api: Api) {}

  async run(
    runner: keyof typeof RUNNERS,
    { actor, session, signal }: Caller,
    route: Route,
    { params, query, file }: Input,
  ): Promise<Reply> {
    clearTimeout(this.idle);
    const [thread, id] = [(this.thread ??= this.start()), ++this.lastId];
    const tell = (message: ToThread): void => thread.postMessage(message);
    const giveUp = (): void => tell({ id });
    const answer = await new Promise<Answered | undefined>((resolve) => {
      this.waiting.set(id, resolve);
      tell({
        id,
        request: {
          key: keyOf(route),
          runner,
          identity: { actor, session },
          input: { params: { ...params }, query: { ...query }, file },
        },
      });
      signal.addEventListener('abort', giveUp);
    });
    signal.removeEventListener('abort', giveUp);
    this.waiting.delete(id);
    if (this.waiting.size === 0) this.idle = setTimeout(() => void this.stop(), IDLE_MS).unref();

    if (!answer) throw new Error('The thread for large files has ended');
    this.api.services.metrics.addCounts(answer.counted);
    if ('reply' in answer)
      return new Reply(answer.reply.status, answer.reply.body, answer.reply.type, answer.reply.headers);
    const { status, detail, ...extensions } = JSON.parse(answer.problem) as {
      status: number;
      detail: string;
    };
    throw new Problem(status, detail, extensions);
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    clearTimeout(this.idle);
    await thread?.terminate();
  }

  private start(): Worker {
    const { services, validation, feedsAtOnce, pushHosts, installation, workflowsUrl } = this.api;
    const { url: databaseUrl } = services.database.options as { url: string };
    const workerData: ThreadSettings = {
      databaseUrl,
      validation,
      feedsAtOnce,
      pushHosts,
      installation,
      workflowsUrl,
    };
    const thread = new Worker(THREAD_FILE, { workerData, execArgv: [] });
    return thread
      .on('message', (message: FromThread) => {
        if ('logged' in message) services.log.log(JSON.parse(message.logged) as LogEntry);
        else this.waiting.get(message.id)?.(message);
      })
      .on('error', (error) => services.log.error('The thread for large files has failed', { error }))
      .on('exit', () => {
        if (this.thread !== thread && this.thread !== undefined) return;
        this.thread = undefined;
        for (const end of this.waiting.values()) end(undefined);
      });
  }
}
