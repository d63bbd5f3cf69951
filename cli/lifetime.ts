import { messageOf } from './user-error';

const LAST_WORDS_MS = 500;

/** What a long-running command has started. It ends on Ctrl-C or a failure, and stops things in reverse order. */
export class Lifetime {
  private readonly stoppers: (() => unknown)[] = [];
  private readonly ending = new AbortController();
  readonly ended = new Promise<undefined>((resolve) =>
    this.signal.addEventListener('abort', () => resolve(undefined)),
  );
  private failure: Error | undefined;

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
    for (const stop of this.stoppers.splice(0).reverse()) {
      try {
        await stop();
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
      await start();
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
