import { randomUUID } from 'node:crypto';
import { Client } from 'pg';
import { createClient } from '../../temporal-config/client';
import { KEEP_CLOSED_RUNS } from './temporal';

export interface Servers {
  /** Of a user that may create databases. */
  databaseUrl: string;
  temporalAddress: string;
}

export interface Infrastructure {
  databaseUrl: string;
  temporal: { address: string; namespace: string };
}

/** A database and a Temporal namespace that nothing else uses. */
export async function freshInfrastructure({
  databaseUrl,
  temporalAddress,
}: Servers): Promise<Infrastructure> {
  const name = `ecms_${randomUUID().slice(0, 8)}`;
  const database = new Client({ connectionString: databaseUrl });
  await database.connect();
  await database.query(`CREATE DATABASE ${name}`).finally(() => database.end());
  const temporal = { address: temporalAddress, namespace: name };
  const client = createClient(temporal);
  await client.workflowService
    .registerNamespace({ namespace: name, workflowExecutionRetentionPeriod: KEEP_CLOSED_RUNS })
    .finally(() => client.connection.close());
  return { databaseUrl: Object.assign(new URL(databaseUrl), { pathname: name }).href, temporal };
}
