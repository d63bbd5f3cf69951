import { spawn, type SpawnOptions } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { waitAtMost } from '../../domain/deadlines';
import type { Lifetime } from '../lifetime';
import { messageOf, UserError } from '../user-error';
import { recordProcess, stopRecordedProcess } from './processes';

const START_WITHIN_MS = 90_000;
const PROBE_WITHIN_MS = 15_000;
const MOST_FAILURES = 5;
const FORGIVEN_AFTER_MS = 10_000;

export interface ServiceSpec {
  name: string;
  /** Where its log and the record of its process go. */
  folder: string;
  command: string;
  args: string[];
  options: SpawnOptions;
  /** How often in a row it may stop soon after its start. */
  mostFailures?: number;
  beforeEachStart?(): void;
  /** Throws until the service is ready. */
  probe(): Promise<unknown>;
}

export const processFileOf = (folder: string, name: string): string =>
  join(folder, `${name.toLowerCase()}.pid`);

/** A server that the sandbox runs as its child. It is restarted when it dies, and does not outlive the sandbox. */
class Service {
  private readonly logFile: string;
  private readonly processFile: string;
  private failures = 0;
  private isStopping = false;
  private restart: NodeJS.Timeout | undefined;

  constructor(
    private readonly spec: ServiceSpec,
    private readonly life: Lifetime,
  ) {
    this.logFile = join(spec.folder, `${spec.name.toLowerCase()}.log`);
    this.processFile = processFileOf(spec.folder, spec.name);
  }

  async start(): Promise<void> {
    this.spawn();
    const deadline = Date.now() + START_WITHIN_MS;
    for (;;) {
      this.life.signal.throwIfAborted();
      try {
        if (
          await waitAtMost(
            PROBE_WITHIN_MS,
            this.spec.probe().then(() => true),
          )
        )
          return;
        throw new Error('it does not answer');
      } catch (error) {
        if (Date.now() > deadline) throw this.failure(`has not become ready (${messageOf(error)})`);
        await sleep(50);
      }
    }
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    clearTimeout(this.restart);
    await stopRecordedProcess(this.processFile);
  }

  private spawn(): void {
    const { command, args, options } = this.spec;
    this.spec.beforeEachStart?.();
    const log = openSync(this.logFile, 'a');
    // In a process group of its own, so that Ctrl-C reaches only us, and we stop things in order.
    const child = spawn(command, args, { ...options, detached: true, stdio: ['ignore', log, log] });
    closeSync(log);
    child.on('error', (error) => this.life.fail(this.failure(`cannot be run (${error.message})`)));
    if (child.pid === undefined) return;
    recordProcess(this.processFile, child.pid);

    // Its input closes when we die, even by kill -9, and it then stops the child.
    const watchdog = spawn('/bin/sh', ['-c', 'read -r _; kill -INT "$0"', String(child.pid)], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    const startedAt = Date.now();
    child.on('exit', () => {
      watchdog.kill();
      if (!this.isStopping) this.recover(Date.now() - startedAt);
    });
  }

  private recover(livedMs: number): void {
    this.failures = livedMs > FORGIVEN_AFTER_MS ? 1 : this.failures + 1;
    if (this.failures > (this.spec.mostFailures ?? MOST_FAILURES))
      return this.life.fail(this.failure('keeps stopping'));
    console.error(`${this.spec.name} has stopped, and is being restarted.`);
    this.restart = setTimeout(() => this.spawn(), 300 * Math.min(this.failures, MOST_FAILURES));
  }

  private failure(what: string): UserError {
    const lastLines = readFileSync(this.logFile, 'utf8').trimEnd().split('\n').slice(-5).join('\n');
    return new UserError(`${this.spec.name} ${what}. The end of ${this.logFile}:\n${lastLines}`);
  }
}

export function runService(life: Lifetime, spec: ServiceSpec): Promise<void> {
  return life.own(new Service(spec, life)).start();
}
