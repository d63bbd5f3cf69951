import { waitAtMost } from '../domain/deadlines';
import { messageOf } from './user-error';

const LAST_WORDS_MS = 500;

/** The parts share `all`. Once that is used up, each still gets `each`, to let go of what it holds. */
const PATIENCE_MS = { all: 25_000, each: 3000 };

/** What a long-running command has started. It ends on Ctrl-C or a failure, and stops things in reverse order. */
export class Lifetime {
  private readonly stoppers: (() => unknown)[] = [];
  private readonly ending = new AbortController();
  readonly ended = new Promise<undefined>((resolve) =>
    this.signal.addEventListener('abort', () => resolve(undefined)),
  );
  private failure: Error | undefined;

  constructor(private readonly patienceMs = PATIENCE_MS) {}

  get signal(): AbortSignal {
    return this.ending.signal;
  }

  onStop(stop: () => unknown): void {
    this.stoppers.push(stop);
  }

  own<Part extends { stop(): unknown }>(part: Part): Part {
    this.onStop(() => part.stop());
    return part;
  }

  fail(error: Error): void {
    this.failure ??= error;
    this.ending.abort();
  }

  async stop(): Promise<void> {
    const deadline = performance.now() + this.patienceMs.all;
    for (const stop of this.stoppers.splice(0).reverse()) {
      try {
        const stopped = Promise.resolve(stop()).then(() => true);
        if (!(await waitAtMost(Math.max(this.patienceMs.each, deadline - performance.now()), stopped)))
          console.error('While stopping: a part has not stopped in time, and is left behind');
      } catch (error) {
        console.error(`While stopping: ${messageOf(error)}`);
      }
    }
  }

  /** Starts, stays until told to end, and stops. An interruption while starting is not a failure. */
  async run(start: () => Promise<void>): Promise<void> {
    // A terminal and npm both pass Ctrl-C on, so a second signal must not be fatal.
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => this.ending.abort());
    try {
      const starting = start();
      // A start that waits for a server may never look at the signal.
      await Promise.race([starting, this.ended.then(() => waitAtMost(this.patienceMs.all, starting))]);
      await this.ended;
    } catch (error) {
      if (!this.signal.aborted) throw error;
    } finally {
      await this.stop();
      // A gRPC channel that never connected keeps the process alive even after it is closed.
      setTimeout(() => process.exit(), LAST_WORDS_MS).unref();
    }
    if (this.failure) throw this.failure;
  }

  /** Like `run`, for work that ends by itself. */
  runToTheEnd(work: () => Promise<void>): Promise<void> {
    return this.run(async () => {
      await work();
      this.ending.abort();
    });
  }
}
