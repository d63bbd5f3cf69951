// A backup is a tar.gz: a manifest, and each table as COPY writes it, with a line for each row.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { create, extract } from 'tar';
import { z } from 'zod';
import { OWN_SCHEMA } from '../entities/back-office/catalogue';
import { piecesOf } from './files';
import { messageOf, UserError } from './user-error';

const MANIFEST = 'manifest.json';
const LINE_FEED = 10;
const PIECE = { chunkSize: 256 * 1024 };

const relation = z.string().regex(/^[a-z_][a-z0-9_]*\.[a-z_][a-z0-9_]*$/);

const manifestSchema = z.object({
  format: z.literal(1),
  migrations: z.array(z.string()),
  tables: z.array(
    z.object({
      name: relation,
      columns: z.array(z.string()),
      rows: z.number(),
      /** Releases up to 0.2.0 wrote none, and have only gzip's checksum. */
      sha256: z.string().optional(),
    }),
  ),
  sequences: z.array(z.object({ name: relation, value: z.number() })),
});
export type Manifest = z.output<typeof manifestSchema>;
export type SavedTable = Manifest['tables'][number];

export const rowsIn = (tables: SavedTable[]): number => tables.reduce((total, { rows }) => total + rows, 0);

/** `folder` has the tables' files. */
export function pack(folder: string, manifest: Manifest): AsyncIterable<Buffer> {
  writeFileSync(join(folder, MANIFEST), JSON.stringify(manifest));
  const names = [MANIFEST, ...manifest.tables.map(({ name }) => name)];
  return Readable.from(create({ cwd: folder, portable: true, strict: true }, names), {
    objectMode: false,
  }).compose(createGzip(PIECE)) as AsyncIterable<Buffer>;
}

function checkTable(folder: string, { name, rows, sha256 }: SavedTable): void {
  const hash = createHash('sha256');
  let lines = 0;
  for (const piece of piecesOf(join(folder, name))) {
    hash.update(piece);
    for (let at = piece.indexOf(LINE_FEED); at >= 0; at = piece.indexOf(LINE_FEED, at + 1)) lines++;
  }
  if (lines !== rows) throw new Error(`${name} has ${lines} rows, and should have ${rows}`);
  if (sha256 !== undefined && hash.digest('hex') !== sha256) throw new Error(`${name} fails its checksum`);
}

/** Returns only if the backup has an installation, and all that its manifest lists. */
export async function unpack(file: string, folder: string): Promise<Manifest> {
  try {
    const files = extract({
      cwd: folder,
      strict: true,
      preserveOwner: false,
      filter: (_, entry) => 'type' in entry && entry.type === 'File',
    });
    // tar itself would inflate all that it has read at once.
    await Promise.all([pipeline(createReadStream(file), createGunzip(PIECE), files), once(files, 'close')]);
    const manifest = manifestSchema.parse(JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')));
    if (!manifest.tables.some(({ name, rows }) => name === `${OWN_SCHEMA}.installation` && rows === 1))
      throw new Error(
        'it holds no installation. Releases up to 0.2.0 wrote such empty backups when the tables were not in the schema public',
      );
    for (const table of manifest.tables) checkTable(folder, table);
    return manifest;
  } catch (error) {
    throw new UserError(`${file} is not a whole backup: ${messageOf(error)}`);
  }
}
