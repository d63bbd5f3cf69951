// Installs and builds whatever is missing, so that `npm start` and `npm test` need nothing before them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fetchTemporalAhead } from './fetch-temporal.mjs';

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
const runs = (command) => spawnSync(command, ['--version']).status === 0;

/** npm drops an optional package that fails, and does not say why. */
function whyNoLibxmljs() {
  if (major > 22) return `does not compile on Node.js ${major}`;
  const tools = {
    'a C++ compiler': process.env.CXX?.split(' ')[0] || 'c++',
    make: 'make',
    'Python 3': 'python3',
  };
  const missing = Object.keys(tools).filter((name) => !runs(tools[name]));
  return missing.length > 0
    ? `cannot be compiled without ${missing.join(' and ')}`
    : 'was not installed ("npm ci --foreground-scripts" shows why)';
}

function install() {
  const { status, signal, error } = spawnSync(
    'npm',
    ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund', '--loglevel=error'],
    {
      stdio: ['ignore', 2, 2],
      env: { JOBS: 'max', ...process.env },
    },
  );
  if (error) fail(`npm cannot be started: ${error.message}`);
  if (signal) fail(`The install was ended by ${signal}.`);
  if (status !== 0) fail('The install failed; the cause is above.');
  if (!existsSync('node_modules/libxmljs2')) {
    console.error(`libxmljs2 ${whyNoLibxmljs()}, so libxml2-wasm validates XML. There is nothing to do.`);
  }
}

// The build tools need a Node that can require an ES module.
if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  fail(
    `OpenECMS needs Node.js 20.19, or 22.12 or later, and this is ${process.version}. Install a newer one.`,
  );
}

if (!dependenciesAreInstalled()) {
  console.error('Installing dependencies, which takes a few minutes...');
  fetchTemporalAhead();
  install();
}

await import('./build.mjs');
