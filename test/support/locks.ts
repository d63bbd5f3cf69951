import { Client } from 'pg';
import { sql } from './servers';

/** Stops the system at a chosen statement. The locks last until the returned connection ends. */
export async function holdLocks(databaseUrl, statements) {
  const client = new Client({ connectionString: databaseUrl });
  await client.connect();
  await client.query(`BEGIN; ${statements}`);
  return client;
}

/** A row for each statement that waits for a lock on the table. */
export const waitersFor = (databaseUrl, table) =>
  sql(databaseUrl, 'SELECT FROM pg_locks WHERE NOT granted AND relation = $1::regclass', [table]);
