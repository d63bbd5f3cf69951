import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { DayFileView, Page } from '../../api/types';
import { addDays, isIsoDate } from '../../domain/dates';
import { MANIFEST } from '../../messages/back-office/manifest';
import { ApiClient, type ClientOptions } from '../api-client';
import { makeFolder, sha256OfFile, writeProven } from '../files';
import { faultsOfDay, hashOf } from '../saved-days';
import { messageOf, UserError } from '../user-error';

async function* listFiles(client: ApiClient, fileSet: string, date?: string): AsyncIterable<DayFileView> {
  const query = new URLSearchParams({
    fileSet,
    ...(date !== undefined && { date }),
    sort: 'businessDate',
  }).toString();
  for (let [seen, total] = [0, 1]; seen < total;) {
    const page = await client.json<Page<DayFileView>>(
      'GET',
      `/api/v1/day-files?${query}&limit=1000&offset=${seen}`,
    );
    if (page.items.length === 0)
      throw new UserError('There are no such files. They are written when a business date ends.');
    yield* page.items;
    [seen, total] = [seen + page.items.length, page.total];
  }
}

async function save(client: ApiClient, { name, path, sha256 }: DayFileView, day: string): Promise<void> {
  const prove = (written: string): void => {
    if (sha256OfFile(written) !== sha256) throw new Error('what has arrived does not have its hash');
  };
  try {
    makeFolder(day);
    await writeProven(join(day, name), (await client.request('GET', path)).body ?? [], { prove });
  } catch (error) {
    throw new UserError(`${join(day, name)} was not saved: ${messageOf(error)}`);
  }
}

/** Into one folder for each business date. A file that is there already is not fetched again. */
export async function download(
  fileSet: string,
  folder: string,
  options: ClientOptions & { date?: string },
): Promise<void> {
  const client = ApiClient.from(options);
  let [saved, moved] = [0, 0];
  let lastMoved: DayFileView | undefined;
  for await (const file of listFiles(client, fileSet, options.date)) {
    const day = join(folder, file.businessDate);
    const isThere = hashOf(join(day, file.name)) === file.sha256;
    if (!isThere && file.movedAt) {
      [moved, lastMoved] = [moved + 1, file];
      continue;
    }
    if (!isThere) await save(client, file, day);
    saved++;
  }
  console.log(`Saved ${saved} files in ${folder}.`);
  if (lastMoved)
    console.log(
      `${moved} more were moved out, the last on ${lastMoved.movedAt?.slice(0, 10) ?? ''} to ${lastMoved.movedTo ?? ''}. ` +
        `Their seals are here: ecms verify ${folder} --moved-before ${addDays(lastMoved.businessDate, 1)}`,
    );
}

/** Offline. `folder` is one day, or holds a run of them. A seal that was kept elsewhere vouches for the whole chain. */
export function verify(
  folder: string,
  { seal, movedBefore }: { seal?: string; movedBefore?: string },
): number {
  if (movedBefore !== undefined && !isIsoDate(movedBefore))
    throw new UserError('--moved-before needs a date like 2022-12-30.');
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  const days = names.includes(MANIFEST)
    ? [folder]
    : names.filter((name) => /^\d{4}-\d\d-\d\d$/.test(name)).map((name) => join(folder, name));
  if (days.length === 0)
    throw new UserError(
      names.includes('archive')
        ? `${folder} holds no days. Did you mean ${join(folder, 'archive')}?`
        : `${folder} holds no archive. Fetch one with: ecms download archive FOLDER`,
    );
  const seals = days.map((day) => hashOf(join(day, MANIFEST)) ?? 'missing');
  const faults = days.flatMap((day, index) => [
    ...faultsOfDay(day, { previousSeal: seals[index - 1], movedBefore }),
  ]);
  if (seal !== undefined && seal !== seals.at(-1)) faults.push(`The last seal is not ${seal}`);
  const proviso = movedBefore === undefined ? '' : `, as far as the files before ${movedBefore} are here`;
  console.log(
    faults.length > 0
      ? faults.join('\n')
      : `${days.length === 1 ? 'The day is' : `All ${days.length} days are`} intact${proviso}. The last seal is ${seals.at(-1) ?? ''}.`,
  );
  return faults.length > 0 ? 1 : 0;
}
