// One PostgreSQL and one Temporal for many stories, each with a system of its own on them.
import { Writable } from 'node:stream';
import { Client } from 'pg';
import { createLogger, format, type Logger, transports } from 'winston';
import { Lifetime } from '../../cli/lifetime';
import type { Servers } from '../../cli/sandbox/fresh-infrastructure';
import { throwawayServers, throwawaySystem } from '../../cli/sandbox/throwaway';
import { messageOf } from '../../cli/user-error';
import { describeMessage } from '../../messages/describe';
import { START } from './cast';
import { TAPS } from './post';

export interface Venue {
  url: string;
  token: string;
  database: Client;
  /** What the system has logged as an error. */
  errors: string[];
}

async function connect(life: Lifetime, connectionString: string): Promise<Client> {
  const client = new Client({ connectionString }).on('error', () => undefined);
  await client.connect();
  life.onStop(() => client.end());
  return client;
}

function logInto(errors: string[]): Logger {
  const stream = new Writable({
    write(line: Buffer, _, done) {
      errors.push(line.toString().trim());
      done();
    },
  });
  const brief = format.printf(({ message, error, report }) => {
    const cause =
      typeof report === 'string' && report.startsWith('<')
        ? describeMessage(report)
        : messageOf(error ?? report ?? '');
    return `${String(message)}: ${cause}`;
  });
  return createLogger({ level: 'error', format: brief, transports: [new transports.Stream({ stream })] });
}

/** PostgreSQL copies each new database from template1, so the demo world is founded there, once. */
export async function startServers(life: Lifetime): Promise<Servers> {
  const servers = await throwawayServers(life);
  const databaseUrl = Object.assign(new URL(servers.databaseUrl), { pathname: 'template1' }).href;
  const founding = new Lifetime();
  try {
    await throwawaySystem(founding, servers, { date: START, log: logInto([]), databaseUrl });
    const template = await connect(founding, databaseUrl);
    // No story has a crash, so none need wait for the disk.
    for (const sql of [TAPS, 'ALTER SYSTEM SET synchronous_commit = off', 'SELECT pg_reload_conf()'])
      await template.query(sql);
  } finally {
    await founding.stop();
  }
  return servers;
}

export async function inVenue<Result>(
  servers: Servers,
  work: (venue: Venue) => Promise<Result>,
): Promise<Result> {
  const life = new Lifetime();
  const errors: string[] = [];
  try {
    const { url, token, databaseUrl } = await throwawaySystem(life, servers, {
      date: START,
      log: logInto(errors),
    });
    const database = await connect(life, databaseUrl);
    return await work({ url, token, database, errors });
  } finally {
    await life.stop();
  }
}
