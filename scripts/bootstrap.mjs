// Installs and builds whatever is missing, so that `npm start` and `npm test` need nothing before them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** npm writes its own record of node_modules last, so an interrupted install does not pass. */
function dependenciesAreInstalled() {
  if (!existsSync('node_modules/.package-lock.json')) return false;
  const installed = readJson('node_modules/.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  fail(`OpenECMS needs Node.js 20.19 or later, and this is ${process.version}. Install a newer one.`);
}

if (!dependenciesAreInstalled()) {
  console.error(
    'Installing dependencies. The XML validator may have to compile, which takes a few minutes...',
  );
  const { status } = spawnSync(
    'npm',
    ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'],
    {
      stdio: ['ignore', 2, 2],
      env: { JOBS: 'max', ...process.env },
    },
  );
  if (status !== 0) {
    fail(
      'The install failed. If libxmljs2 did not compile, install a C++ compiler, make and Python 3 ' +
        '(Debian: apt-get install build-essential python3; macOS: xcode-select --install) and try again.',
    );
  }
}

await import('./build.mjs');
