import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DayFileView, Page } from '../../api/types';
import { MANIFEST, manifestSchema, SEAL, sha256Of, type Manifest } from '../../messages/back-office/manifest';
import { ApiClient, type ClientOptions } from '../api-client';
import { readUserFile, UserError } from '../user-error';

/** Into one folder for each business date. */
export async function download(
  fileSet: string,
  folder: string,
  options: ClientOptions & { date?: string },
): Promise<void> {
  const client = ApiClient.from(options);
  const query = new URLSearchParams({
    fileSet,
    ...(options.date !== undefined && { date: options.date }),
    sort: 'businessDate',
  }).toString();
  let saved = 0;
  for (let total = 1; saved < total;) {
    const page = await client.json<Page<DayFileView>>(
      'GET',
      `/api/v1/day-files?${query}&limit=1000&offset=${saved}`,
    );
    if (page.items.length === 0)
      throw new UserError('There are no such files. They are written when a business date ends.');
    for (const { businessDate, name, path } of page.items) {
      mkdirSync(join(folder, businessDate), { recursive: true });
      writeFileSync(
        join(folder, businessDate, name),
        Buffer.from(await (await client.request('GET', path)).arrayBuffer()),
      );
    }
    [saved, total] = [saved + page.items.length, page.total];
  }
  console.log(`Saved ${saved} files in ${folder}.`);
}

function readManifest(content: Buffer): Manifest | undefined {
  try {
    return manifestSchema.parse(JSON.parse(content.toString()));
  } catch {
    return undefined;
  }
}

function* faultsOfDay(day: string, previousSeal: string | undefined): Iterable<string> {
  const read = (name: string): Buffer =>
    existsSync(join(day, name)) ? readUserFile(join(day, name)) : Buffer.alloc(0);
  const manifest = readManifest(read(MANIFEST));
  if (!manifest || read(SEAL).toString() !== `${sha256Of(read(MANIFEST))}  ${MANIFEST}\n`)
    yield `${join(day, MANIFEST)} does not match its seal`;
  if (!manifest) return;
  if (previousSeal !== undefined && manifest.previousSeal !== previousSeal)
    yield `${day} does not follow the day before it`;
  for (const { name, sha256 } of manifest.files)
    if (sha256Of(read(name)) !== sha256) yield `${join(day, name)} is changed or missing`;
  const listed = [MANIFEST, SEAL, ...manifest.files.map(({ name }) => name)];
  for (const name of readdirSync(day))
    if (!listed.includes(name)) yield `${join(day, name)} is not in the manifest`;
}

/** Offline. `folder` is one day, or holds a run of them. A seal that was kept elsewhere vouches for the whole chain. */
export function verify(folder: string, { seal }: { seal?: string }): number {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  const days = names.includes(MANIFEST)
    ? [folder]
    : names.filter((name) => /^\d{4}-\d\d-\d\d$/.test(name)).map((name) => join(folder, name));
  if (days.length === 0)
    throw new UserError(`${folder} holds no archive. Fetch one with: ecms download archive FOLDER`);
  const seals = days.map((day) =>
    existsSync(join(day, MANIFEST)) ? sha256Of(readUserFile(join(day, MANIFEST))) : 'missing',
  );
  const faults = days.flatMap((day, index) => [...faultsOfDay(day, seals[index - 1])]);
  if (seal !== undefined && seal !== seals.at(-1)) faults.push(`The last seal is not ${seal}`);
  console.log(
    faults.length > 0
      ? faults.join('\n')
      : `${days.length === 1 ? 'The day is' : `All ${days.length} days are`} intact. The last seal is ${seals.at(-1) ?? ''}.`,
  );
  return faults.length > 0 ? 1 : 0;
}
