import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, UserError } from './user-error';
import { setting } from './settings';

/** How to reach a running sandbox. */
export interface Access {
  url: string;
  /** Opens the GUI, signed in. */
  signInUrl: string;
  /** Null when Temporal is the user's own. */
  temporalUiUrl: string | null;
  temporalAddress: string;
  databaseUrl: string;
  users: Record<string, { token: string; party: string; password?: string }>;
}

export const accessFileIn = (dataFolder: string): string => join(dataFolder, 'access.json');

export function readAccess(dataFolder: string): Access {
  try {
    return JSON.parse(readFileSync(accessFileIn(dataFolder), 'utf8')) as Access;
  } catch (error) {
    if (codeOf(error) === 'EACCES')
      throw new UserError(`The sandbox in ${dataFolder} belongs to another user. Run as that user.`);
    if (codeOf(error) !== 'ENOENT') throw error;
    throw new UserError(
      `No sandbox is running in ${dataFolder}. Start one with "ecms sandbox", or give --data-dir, or --url and --token.`,
    );
  }
}

/** That of the sandbox which runs in the folder, or else DATABASE_URL. */
export function ownDatabaseUrl(dataFolder: string): string {
  const own = existsSync(accessFileIn(dataFolder)) ? undefined : setting('DATABASE_URL');
  return own ?? readAccess(dataFolder).databaseUrl;
}
