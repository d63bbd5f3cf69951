// Compiles the source into dist/, unless dist/ was built from exactly this source.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/.source-hash';

function sourceHash() {
  // An image is built without test/.
  const folders = [...JSON.parse(readFileSync('tsconfig.json', 'utf8')).include, 'gui'].filter(existsSync);
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name)),
  );
  const hash = createHash('sha256');
  for (const file of [...files.sort(), 'tsconfig.json', 'package.json']) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

// Standard output stays clean for the command that the build precedes.
const node = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });

const hash = sourceHash();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
  console.error('Building OpenECMS...');
  rmSync('dist', { recursive: true, force: true });
  try {
    node('node_modules/typescript/bin/tsc');
    // Temporal's bundler copies all of node:fs, and with it a constant that Node 24 warns of.
    node('--disable-warning=DEP0176', 'dist/temporal-config/bundle-workflows.js');
    node('node_modules/vite/bin/vite.js', 'build', 'gui');
  } catch {
    console.error('The build failed; the cause is above.');
    process.exit(1);
  }
  writeFileSync(STAMP, hash);
}
