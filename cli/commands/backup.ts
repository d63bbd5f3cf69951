import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DataSource } from 'typeorm';
import type { Services } from '../../activities/ledger/services';
import { migrate } from '../../entities/database';
import { ownDatabaseUrl } from '../access-file';
import { backUp, restore } from '../backup';
import { Lifetime } from '../lifetime';
import { createQuietLog } from '../logging';
import { connectDatabase } from '../parts';
import { SIMULATOR_TABLES } from '../sandbox/simulators';
import { databaseUrl } from '../settings';
import { codeOf, messageOf, UserError } from '../user-error';

/** For a command that works on the database itself, for as long as that takes. */
export async function withServices<Result>(
  url: string,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const life = new Lifetime();
  try {
    return await work(await connectDatabase(life, url, createQuietLog(), { allowsCopy: true }));
  } catch (error) {
    throw codeOf(error) === undefined ? error : new UserError(`Nothing was done: ${messageOf(error)}`);
  } finally {
    await life.stop();
  }
}

export const withDatabase = <Result>(
  url: string,
  work: (database: DataSource) => Promise<Result>,
): Promise<Result> => withServices(url, ({ database }) => work(database));

export async function makeBackup(file: string, { dataDir }: { dataDir: string }): Promise<void> {
  if (existsSync(file)) throw new UserError(`${file} exists. Choose a new name.`);
  if (!existsSync(dirname(file))) throw new UserError(`There is no folder ${dirname(file)}.`);
  const rows = await withDatabase(ownDatabaseUrl(dataDir), (database) => backUp(database, file));
  console.log(`${rows} rows are saved in ${file}. It was read back, and is whole.`);
}

export async function restoreBackup(file: string): Promise<void> {
  const rows = await withDatabase(databaseUrl(), async (database) => {
    const restored = await restore(database, file, SIMULATOR_TABLES, (table) =>
      console.log(`${table} is left out: it is no table of the ECMS.`),
    );
    await migrate(database).catch((error: unknown) => {
      throw new UserError(
        `The rows are restored, but not up to date: ${messageOf(error)}. Run: ecms migrate`,
      );
    });
    return restored;
  });
  console.log(`${rows} rows are restored and up to date. Start the system in a new Temporal namespace.`);
}
