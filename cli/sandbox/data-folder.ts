import { createHmac, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Lifetime } from '../lifetime';
import { codeOf, messageOf, UserError } from '../user-error';
import { recordedProcess, recordProcess } from './processes';

/** Whole or not at all, and for its owner's eyes only. */
export function writePrivateFile(file: string, content: string): void {
  writeFileSync(`${file}.new`, content, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}

/** Where a sandbox keeps everything. Only one sandbox at a time has it. */
export class DataFolder {
  readonly path: string;
  private readonly secret: string;

  constructor(life: Lifetime, path: string) {
    this.path = resolve(path);
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      this.refuseForeignData();
      this.lock(life);
      if (!existsSync(this.file('secret')))
        writePrivateFile(this.file('secret'), randomBytes(32).toString('hex'));
      this.secret = readFileSync(this.file('secret'), 'utf8');
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      throw new UserError(
        `${this.path} cannot be used (${messageOf(error)}). Choose a folder of yours with --data-dir.`,
      );
    }
  }

  file(name: string): string {
    return join(this.path, name);
  }

  /** The same bytes for the same purpose at every start, so that tokens and passwords survive a restart. */
  derive(purpose: string): Buffer {
    return createHmac('sha256', this.secret).update(purpose).digest();
  }

  /** The servers' folders are replaced when they look unfinished, so they must never be somebody else's. */
  private refuseForeignData(): void {
    const isOurs =
      existsSync(this.file('secret')) && /^[0-9a-f]{64}$/.test(readFileSync(this.file('secret'), 'utf8'));
    const taken = ['secret', 'postgres', 'temporal'].find((name) => existsSync(this.file(name)));
    if (taken && !isOurs)
      throw new UserError(`${this.file(taken)} is not a sandbox's. Choose an empty folder with --data-dir.`);
  }

  private lock(life: Lifetime): void {
    const file = this.file('sandbox.pid');
    const holder = recordedProcess(file);
    if (holder !== undefined) {
      throw new UserError(
        `A sandbox is already running in ${this.path} (process ${holder}). Stop it, or choose another --data-dir.`,
      );
    }
    if (existsSync(file)) rmSync(file);
    recordProcess(file, process.pid, 'wx');
    life.onStop(() => rmSync(file, { force: true }));
  }
}
