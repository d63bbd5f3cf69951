import { audit, type Check } from '../../audit';
import { BOUNDS } from '../../entities/bounds';
import { WatchedConnection } from '../../entities/watched-connection';
import { ownDatabaseUrl } from '../access-file';
import { ApiClient, type ClientOptions } from '../api-client';
import { messageOf, UserError } from '../user-error';

const MOST_DIFFERENCES_SHOWN = 20;

export async function auditDatabase(url: string): Promise<Check[]> {
  const client = new WatchedConnection({ connectionString: url, connectionTimeoutMillis: 20_000 });
  await client.connect().catch((error: unknown) => {
    throw new UserError(`PostgreSQL cannot be reached: ${messageOf(error)}. Is it running?`);
  });
  try {
    await client.keepTo(BOUNDS.maintenance);
    await client.query('BEGIN');
    return await audit(async <Row>(sql: string) => (await client.query(sql)).rows as Row[]);
  } finally {
    await client.end();
  }
}

/** Straight from the database where there is one, so that it works while the API is down. */
async function runChecks(options: ClientOptions): Promise<Check[]> {
  if (options.url !== undefined)
    return (await ApiClient.from(options).json<{ checks: Check[] }>('GET', '/api/v1/audit')).checks;
  return auditDatabase(ownDatabaseUrl(options.dataDir));
}

export async function runAudit(options: ClientOptions): Promise<number> {
  const checks = await runChecks(options);
  for (const { name, compared, differences, skipped } of checks) {
    const verdict = differences.length > 0 ? 'DIFFERS' : skipped ? 'skipped' : 'ok';
    console.log(`${verdict.padEnd(8)} ${name}: ${skipped ?? `${compared} compared`}`);
    for (const difference of differences.slice(0, MOST_DIFFERENCES_SHOWN))
      console.log(`           ${difference}`);
  }
  const count = checks.flatMap(({ differences }) => differences).length;
  console.log(
    count === 0 ? '\nThe books agree.' : `\n${count} ${count === 1 ? 'difference' : 'differences'}.`,
  );
  return count === 0 ? 0 : 1;
}
