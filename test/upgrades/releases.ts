import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** What `npm run record` has saved of each release, oldest first. */
export const RELEASES = readdirSync(join(__dirname, 'releases')).sort((a, b) =>
  a.localeCompare(b, 'en', { numeric: true }),
);

export const fileOf = (release, name) => join(__dirname, 'releases', release, name);

export const recorded = (release, name) =>
  JSON.parse(gunzipSync(readFileSync(fileOf(release, `${name}.json.gz`))).toString());
