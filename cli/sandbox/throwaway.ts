import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Logger } from 'winston';
import type { IsoDate } from '../../domain/dates';
import type { Lifetime } from '../lifetime';
import { validationOptions } from '../settings';
import { checkXmlValidator } from '../xml-validator';
import { DataFolder } from './data-folder';
import { freshInfrastructure, type Servers } from './fresh-infrastructure';
import { runPostgres } from './postgres';
import { startSystem, type SystemSettings } from './system';
import { runTemporal } from './temporal';
import { findTemporalBinary } from './temporal-binary';

/** PostgreSQL and Temporal in a folder that goes when `life` ends, so neither waits for the disk. */
export async function throwawayServers(
  life: Lifetime,
): Promise<Servers & { folder: DataFolder; temporalBinary: string }> {
  checkXmlValidator();
  const path = mkdtempSync(join(tmpdir(), 'ecms-'));
  life.onStop(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  const folder = new DataFolder(life, path);
  const binary = await findTemporalBinary((text) => console.error(`${text}...`), life.signal);
  const starting = [
    runPostgres(life, folder, { isDurable: false }),
    runTemporal(life, folder, binary, { isDurable: false }),
  ] as const;
  // If one fails, the other must have started before it can be stopped.
  await Promise.allSettled(starting);
  const [databaseUrl, { address }] = await Promise.all(starting);
  return { databaseUrl, temporalAddress: address, folder, temporalBinary: binary.path };
}

/** A whole system with the demo world's parties and no history, on a database of its own. */
export async function throwawaySystem(
  life: Lifetime,
  servers: Servers,
  settings: { date: IsoDate; log: Logger } & Partial<SystemSettings>,
): Promise<{ url: string; token: string; databaseUrl: string }> {
  const secret = randomBytes(24).toString('base64url');
  const tokens = (user: string): string => `${secret}-${user}`;
  const infrastructure = await freshInfrastructure(servers);
  const usual = {
    port: 0,
    tokens,
    signInKey: secret,
    pushHosts: [],
    validation: validationOptions(),
    feedsAtOnce: true,
  };
  const { url } = await startSystem(life, { ...infrastructure, ...usual, ...settings });
  return { url, token: tokens('operator'), databaseUrl: infrastructure.databaseUrl };
}
