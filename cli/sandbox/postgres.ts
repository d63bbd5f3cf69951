import { execFile, type SpawnOptions } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Client } from 'pg';
import type { Lifetime } from '../lifetime';
import { messageOf, UserError } from '../user-error';
import type { DataFolder } from './data-folder';
import { freePort, LOOPBACK } from './ports';
import { postgresBinaries, postgresUser, postgresUserReaches } from './postgres-binaries';
import { stopRecordedProcess } from './processes';
import { processFileOf, runService } from './service';

const NAME = 'PostgreSQL';

/**
 * Under a folder that only root may enter, `nobody` cannot reach the data by its path. A process may stay in
 * the folder that it was started in, though, and Linux has a name for that folder.
 */
function startingIn(data: string): { path: string; options: SpawnOptions } {
  const options = { ...postgresUser(), cwd: data, env: { PATH: process.env.PATH, LC_ALL: 'C' } };
  if (postgresUserReaches(data)) return { path: data, options };
  if (existsSync('/proc/self/cwd')) return { path: '/proc/self/cwd', options };
  throw new UserError(
    `PostgreSQL cannot run as root, and no other user can reach ${data}. Run as a normal user.`,
  );
}

/** In a folder of another name, so that an interrupted first start leaves nothing that looks finished. */
async function initialise(
  folder: DataFolder,
  binaries: string,
  data: string,
  password: string,
): Promise<void> {
  for (const name of readdirSync(folder.path).filter((each) => each.startsWith('postgres-unfinished-'))) {
    rmSync(folder.file(name), { recursive: true, force: true, maxRetries: 5 });
  }
  const unfinished = mkdtempSync(folder.file('postgres-unfinished-'));
  const user = postgresUser();
  if (user) chownSync(unfinished, user.uid, user.gid);

  const { path, options } = startingIn(unfinished);
  const args = [
    '-D',
    path,
    '-U',
    'ecms',
    '--auth=scram-sha-256',
    '--pwfile=/dev/stdin',
    '--encoding=UTF8',
    '--locale=C',
  ];
  // Through a pipe of its own user's, so that the password is neither in a file nor in a command line.
  const script = 'printf "%s\\n" "$PASSWORD" | "$0" "$@"';
  try {
    const env = { ...options.env, PASSWORD: password };
    await promisify(execFile)('/bin/sh', ['-c', script, join(binaries, 'initdb'), ...args], {
      ...user,
      cwd: unfinished,
      env,
    });
  } catch (error) {
    throw new UserError(
      `PostgreSQL could not be set up: ${messageOf(error)}\n` +
        'If a library is missing, run "npm rebuild". Or set DATABASE_URL to a server of your own.',
    );
  }
  renameSync(unfinished, data);
}

async function connectOnce(url: string): Promise<void> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: 2000 }).on(
    'error',
    () => undefined,
  );
  await client.connect();
  await client.end();
}

/** Starts the folder's own PostgreSQL, on loopback and with a password, and returns its URL. */
export async function runPostgres(
  life: Lifetime,
  folder: DataFolder,
  { isDurable = true } = {},
): Promise<string> {
  await stopRecordedProcess(processFileOf(folder.path, NAME));
  const binaries = postgresBinaries();
  const data = folder.file('postgres');
  const password = folder.derive('postgres').toString('hex');
  if (!existsSync(data)) await initialise(folder, binaries, data, password);
  if (statSync(data).uid !== (postgresUser()?.uid ?? process.getuid?.())) {
    throw new UserError(
      `${folder.path} was set up by another user. Run as that user, or choose another --data-dir.`,
    );
  }

  const port = await freePort();
  const url = `postgres://ecms:${password}@${LOOPBACK}:${port}/postgres`;
  const { path, options } = startingIn(data);
  const settings = [
    `listen_addresses=${LOOPBACK}`,
    'unix_socket_directories=',
    `fsync=${isDurable ? 'on' : 'off'}`,
    // Each of the scenarios that play side by side may need 35.
    'max_connections=300',
    'jit=off',
    'shared_buffers=512MB',
    'max_wal_size=4GB',
  ];
  await runService(life, {
    name: NAME,
    folder: folder.path,
    command: join(binaries, 'postgres'),
    args: ['-D', path, '-p', String(port), ...settings.flatMap((each) => ['-c', each])],
    options,
    // The last server has ended by now, but its process id may be another process's, which would stop this one.
    beforeEachStart: () => rmSync(join(data, 'postmaster.pid'), { force: true }),
    probe: () => connectOnce(url),
  });
  return url;
}
