import { existsSync } from 'node:fs';
import type { Listening } from '../api/server';
import type { ValidationOptions } from '../messages/gateway/profiles';
import { readUserFile, UserError } from './user-error';

/** An empty variable counts as unset. */
export function setting(name: string): string | undefined {
  const value = process.env[name];
  return value === '' ? undefined : value;
}

export function requiredSetting(name: string, example: string): string {
  const value = setting(name);
  if (value === undefined) throw new UserError(`Set ${name}, for example ${name}=${example}`);
  return value;
}

export const temporalNamespace = (): string => setting('TEMPORAL_NAMESPACE') ?? 'default';

export function validationOptions(): ValidationOptions {
  const extraSchemaFolder = setting('ECMS_XSD_DIR');
  if (extraSchemaFolder !== undefined && !existsSync(extraSchemaFolder)) {
    throw new UserError(
      `ECMS_XSD_DIR names ${extraSchemaFolder}, which does not exist. Correct it, or unset it.`,
    );
  }
  return { extraSchemaFolder };
}

export function feedsAtOnce(usually: boolean): boolean {
  const value = setting('ECMS_FEEDS_AT_ONCE') ?? String(usually);
  if (value !== 'true' && value !== 'false')
    throw new UserError(`ECMS_FEEDS_AT_ONCE is ${value}. Use true or false.`);
  return value === 'true';
}

export const pushHosts = (): string[] =>
  setting('ECMS_PUSH_HOSTS')
    ?.toLowerCase()
    .split(/[\s,]+/) ?? [];

export function tlsSettings(): Listening['tls'] {
  const [cert, key, ca] = ['ECMS_TLS_CERT', 'ECMS_TLS_KEY', 'ECMS_TLS_CLIENT_CA'].map(setting);
  if ((cert ?? key ?? ca) === undefined) return undefined;
  if (cert === undefined || key === undefined)
    throw new UserError('TLS needs both ECMS_TLS_CERT and ECMS_TLS_KEY, as PEM files.');
  return {
    cert: readUserFile(cert),
    key: readUserFile(key),
    ...(ca !== undefined && { ca: readUserFile(ca) }),
  };
}
