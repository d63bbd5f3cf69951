import { randomUUID } from 'node:crypto';
import { Client } from 'pg';
import { createClient } from '../../temporal-config/client';

export async function sql(databaseUrl, text, parameters = []) {
  const client = new Client({ connectionString: databaseUrl });
  await client.connect();
  try {
    return (await client.query(text, parameters)).rows;
  } finally {
    await client.end();
  }
}

/** A database and a Temporal namespace that no other test uses. */
export async function freshInfrastructure() {
  const name = `test_${randomUUID().slice(0, 8)}`;
  await sql(process.env.TEST_DATABASE_URL, `CREATE DATABASE ${name}`);

  const temporal = { address: process.env.TEST_TEMPORAL_ADDRESS, namespace: name };
  const client = createClient(temporal);
  await client.workflowService.registerNamespace({
    namespace: name,
    workflowExecutionRetentionPeriod: { seconds: 86_400 },
  });
  await client.connection.close();
  return { databaseUrl: process.env.TEST_DATABASE_URL.replace(/postgres$/, name), temporal };
}
