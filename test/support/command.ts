import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { User } from './client';
import { eventually } from './eventually';

export const ROOT = resolve(__dirname, '../..');
const MAIN = join(ROOT, 'dist/cli/main.js');

const environment = (extra) => ({
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  ECMS_TEMPORAL_BIN: process.env.TEST_TEMPORAL_BIN,
  ...extra,
});

/** Runs the built command to its end. */
export function ecms(args, env = {}) {
  return new Promise((done) => {
    execFile(
      process.execPath,
      [MAIN, ...args],
      { env: environment(env), timeout: 80_000, killSignal: 'SIGKILL' },
      (error, stdout, stderr) => done({ code: error?.signal ?? error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Scratch folders and long-running commands, all gone when the test file ends. */
export function useProcesses() {
  const [folders, running] = [[], []];
  afterAll(async () => {
    await Promise.all(running.map((each) => each.stop()));
    for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  function folder() {
    folders.push(mkdtempSync(join(tmpdir(), 'ecms-test-')));
    return folders.at(-1);
  }

  function start(args, { env = {}, main = MAIN, ...options } = {}) {
    const child = spawn(process.execPath, [main, ...args], { env: environment(env), ...options });
    const exited = once(child, 'exit');
    const command = {
      output: '',
      async stop(signal = 'SIGINT') {
        child.kill(signal);
        return (await exited)[0];
      },
      async says(text) {
        await eventually(() => expect(child.exitCode !== null || command.output.includes(text)).toBe(true));
        expect(command.output).toContain(text);
      },
    };
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => (command.output += chunk));
    running.push(command);
    return command;
  }

  async function sandbox(dataFolder, { date = '2022-12-29', ...options } = {}) {
    const command = start(['sandbox', '--data-dir', dataFolder, '--port', '0', '--date', date], options);
    await command.says('OpenECMS is ready');
    const access = JSON.parse(readFileSync(join(dataFolder, 'access.json'), 'utf8'));
    return Object.assign(command, { access, as: (user) => new User(access.url, access.users[user].token) });
  }

  return { folder, start, sandbox };
}

export const pidOf = (dataFolder, name) =>
  Number(readFileSync(join(dataFolder, `${name}.pid`), 'utf8').split('\n')[0]);

/** A zombie counts as ended: nothing collects orphans in some containers. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc/self') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
