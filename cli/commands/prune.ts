import { hostname } from 'node:os';
import { resolve } from 'node:path';
import type { Services } from '../../activities/ledger/services';
import { addDays, isIsoDate, type IsoDate } from '../../domain/dates';
import { isMigrated } from '../../entities/database';
import { repositoriesOf } from '../../entities/repositories';
import { ownDatabaseUrl } from '../access-file';
import { Pruner } from '../pruner';
import { setting } from '../settings';
import { messageOf, UserError } from '../user-error';
import { withServices } from './backup';

export interface PruneOptions {
  dataDir: string;
  olderThan?: number;
  before?: string;
  uncollected?: true;
}

async function firstDateThatStays(
  { db }: Services,
  { olderThan = 0, before }: PruneOptions,
): Promise<IsoDate> {
  const { businessDate } = await db.installation.readClock();
  if (before !== undefined && before > businessDate)
    throw new UserError(`--before must not be after the business date, which is ${businessDate}.`);
  return before ?? addDays(businessDate, -olderThan);
}

async function run(services: Services, folder: string, options: PruneOptions): Promise<string[]> {
  const { database } = services;
  if (!(await isMigrated(database))) throw new UserError('The database is not up to date. Run: ecms migrate');
  if (!(await services.db.dayFiles.exists())) return ['No business date has ended yet.'];
  const before = await firstDateThatStays(services, options);
  if (!(await repositoriesOf(database.createQueryRunner().manager).pruning.takeTurn()))
    throw new UserError('Another "ecms prune" is running.');

  const by = `${setting('USER') ?? String(process.getuid?.())}@${hostname()}`;
  const pruner = new Pruner(services, { folder, by, uncollected: options.uncollected ?? false });
  await pruner.moveOut(before).catch((error: unknown) => {
    throw new UserError(
      `${messageOf(error)}. What has no proven copy is still in the database. Run it again to go on.`,
    );
  });
  const { files, records, kept, notHere } = pruner.done;
  const report = [
    `Moved ${files} files from before ${before} to ${folder}, and pruned ${records} messages and entries of the audit trail.`,
  ];
  if (kept > 0) report.push(`${kept} stay for now: they are uncollected, unread, or of an open instruction.`);
  if (notHere > 0)
    report.push(`Some of what ${notHere} files have stays, because they were moved to another folder.`);
  return report;
}

export async function prune(folder: string, options: PruneOptions): Promise<void> {
  const { olderThan, before, dataDir } = options;
  if ((olderThan === undefined) === (before === undefined))
    throw new UserError('Say what is old, with either --older-than or --before.');
  if (before !== undefined && !isIsoDate(before))
    throw new UserError('--before needs a date like 2022-12-30.');
  const report = await withServices(ownDatabaseUrl(dataDir), (services) =>
    run(services, resolve(folder), options),
  );
  console.log(report.join('\n'));
}
