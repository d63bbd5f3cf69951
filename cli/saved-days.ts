// The folder of one day of a data feed or an archive.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST, manifestSchema, SEAL, sha256Of, type Manifest } from '../messages/back-office/manifest';
import { sha256OfFile } from './files';
import { messageOf, readUserFile, UserError } from './user-error';

function readManifest(content: Buffer): Manifest | undefined {
  try {
    return manifestSchema.parse(JSON.parse(content.toString()));
  } catch {
    return undefined;
  }
}

/** Nothing if it is not there. */
export function hashOf(file: string): string | undefined {
  try {
    return existsSync(file) ? sha256OfFile(file) : undefined;
  } catch (error) {
    throw new UserError(`${file} cannot be read: ${messageOf(error)}`);
  }
}

/** A day before `movedBefore` may lack the files that its manifest lists. Those that it has are checked all the same. */
export function* faultsOfDay(
  day: string,
  { previousSeal, movedBefore = '' }: { previousSeal?: string; movedBefore?: string } = {},
): Iterable<string> {
  const read = (name: string): Buffer =>
    existsSync(join(day, name)) ? readUserFile(join(day, name)) : Buffer.alloc(0);
  const manifest = readManifest(read(MANIFEST));
  if (!manifest || read(SEAL).toString() !== `${sha256Of(read(MANIFEST))}  ${MANIFEST}\n`)
    yield `${join(day, MANIFEST)} does not match its seal`;
  if (!manifest) return;
  if (previousSeal !== undefined && manifest.previousSeal !== previousSeal)
    yield `${day} does not follow the day before it`;
  for (const { name, sha256 } of manifest.files) {
    const found = hashOf(join(day, name));
    if (found === undefined && manifest.businessDate < movedBefore) continue;
    if (found !== sha256) yield `${join(day, name)} is changed or missing`;
  }
  const listed = [MANIFEST, SEAL, ...manifest.files.map(({ name }) => name)];
  for (const name of readdirSync(day))
    if (!listed.includes(name)) yield `${join(day, name)} is not in the manifest`;
}
