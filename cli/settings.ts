import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import type { Listening } from '../api/server';
import { GUARD_MODES, type GuardMode } from '../domain/market-data/guards';
import type { ValidationOptions } from '../messages/gateway/profiles';
import { readUserFile, UserError } from './user-error';
import type { TemporalSettings } from '../temporal-config/client';

/** An empty variable counts as unset. */
export function setting(name: string): string | undefined {
  const value = process.env[name];
  return value === '' ? undefined : value;
}

function requiredSetting(name: string, example: string): string {
  const value = setting(name);
  if (value === undefined) throw new UserError(`Set ${name}, for example ${name}=${example}`);
  return value;
}

export const databaseUrl = (): string =>
  requiredSetting('DATABASE_URL', 'postgres://ecms:secret@localhost/ecms');

function fileSetting(name: string): Buffer | undefined {
  const file = setting(name);
  return file === undefined ? undefined : readUserFile(file);
}

function flagSetting(name: string, usually: boolean): boolean {
  const value = setting(name) ?? String(usually);
  if (value !== 'true' && value !== 'false') throw new UserError(`${name} is ${value}. Use true or false.`);
  return value === 'true';
}

/** By the names that Temporal's own tools use. A key or a certificate turns TLS on. */
export function temporalSettings(): Omit<TemporalSettings, 'taskQueue'> {
  const [serverRootCACertificate, crt, key] = ['SERVER_CA_CERT', 'CLIENT_CERT', 'CLIENT_KEY'].map((name) =>
    fileSetting(`TEMPORAL_TLS_${name}_PATH`),
  );
  if ((crt === undefined) !== (key === undefined))
    throw new UserError(
      'Set both TEMPORAL_TLS_CLIENT_CERT_PATH and TEMPORAL_TLS_CLIENT_KEY_PATH, or neither.',
    );
  const [apiKey, serverNameOverride] = [setting('TEMPORAL_API_KEY'), setting('TEMPORAL_TLS_SERVER_NAME')];
  const isSecure = flagSetting(
    'TEMPORAL_TLS',
    (apiKey ?? serverRootCACertificate ?? crt ?? serverNameOverride) !== undefined,
  );
  return {
    address: requiredSetting('TEMPORAL_ADDRESS', 'localhost:7233'),
    namespace: setting('TEMPORAL_NAMESPACE') ?? 'default',
    tls: isSecure && {
      serverRootCACertificate,
      serverNameOverride,
      clientCertPair: crt && key && { crt, key },
    },
    apiKey,
  };
}

function numberSetting(name: string, most = Infinity): number | undefined {
  const value = setting(name);
  if (value === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(value)) throw new UserError(`${name} is ${value}. Use a whole number above zero.`);
  if (Number(value) > most) throw new UserError(`${name} is ${value}. Use at most ${most}.`);
  return Number(value);
}

export const requestsAMinute = (): number | undefined => numberSetting('ECMS_REQUESTS_A_MINUTE');

function isAddressRange(text: string): boolean {
  const [, address = '', bits] = /^([^/%]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  const family = isIP(address);
  return family !== 0 && Number(bits ?? 1) <= (family === 4 ? 32 : 128);
}

export function proxySettings(): Pick<Listening, 'trustedProxies' | 'keepAliveSeconds'> {
  const trustedProxies =
    setting('ECMS_TRUSTED_PROXIES')
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? [];
  const faulty = trustedProxies.find((each) => each !== 'loopback' && !isAddressRange(each));
  if (faulty !== undefined)
    throw new UserError(
      `ECMS_TRUSTED_PROXIES names ${faulty}. Use addresses, ranges like 10.0.0.0/24, or loopback. A range cannot be everybody.`,
    );
  return { trustedProxies, keepAliveSeconds: numberSetting('ECMS_KEEP_ALIVE_SECONDS', 86_400) };
}

export function validationOptions(): ValidationOptions {
  const extraSchemaFolder = setting('ECMS_XSD_DIR');
  if (extraSchemaFolder !== undefined && !existsSync(extraSchemaFolder)) {
    throw new UserError(
      `ECMS_XSD_DIR names ${extraSchemaFolder}, which does not exist. Correct it, or unset it.`,
    );
  }
  return { extraSchemaFolder };
}

export const feedsAtOnce = (usually: boolean): boolean => flagSetting('ECMS_FEEDS_AT_ONCE', usually);

export function feedGuards(): GuardMode | undefined {
  const value = setting('ECMS_FEED_GUARDS');
  const mode = GUARD_MODES.find((each) => each === value);
  if (value !== undefined && !mode) throw new UserError(`ECMS_FEED_GUARDS is ${value}. Use hold or warn.`);
  return mode;
}

export const pushHosts = (): string[] =>
  setting('ECMS_PUSH_HOSTS')
    ?.toLowerCase()
    .split(/[\s,]+/) ?? [];

export function tlsSettings(): Listening['tls'] {
  const [cert, key, ca] = ['ECMS_TLS_CERT', 'ECMS_TLS_KEY', 'ECMS_TLS_CLIENT_CA'].map(fileSetting);
  if ((cert ?? key ?? ca) === undefined) return undefined;
  if (!cert || !key) throw new UserError('TLS needs both ECMS_TLS_CERT and ECMS_TLS_KEY, as PEM files.');
  return { cert, key, ...(ca && { ca }) };
}
