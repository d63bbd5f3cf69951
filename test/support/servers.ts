import { Client } from 'pg';
import { freshInfrastructure as freshOn } from '../../cli/sandbox/fresh-infrastructure';

export async function sql(databaseUrl, text, parameters = []) {
  const client = new Client({ connectionString: databaseUrl });
  await client.connect();
  try {
    return (await client.query(text, parameters)).rows;
  } finally {
    await client.end();
  }
}

export const testServers = () => ({
  databaseUrl: process.env.TEST_DATABASE_URL,
  temporalAddress: process.env.TEST_TEMPORAL_ADDRESS,
});

export const freshInfrastructure = () => freshOn(testServers());
