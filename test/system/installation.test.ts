import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { useBrowser } from '../support/browser';
import { ROOT, useProcesses } from '../support/command';

const processes = useProcesses();
const installed = {};
const signedInAs = useBrowser(installed);

// npm hands its own settings down to a script, and a user's shell would not have them.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD)/.test(name))),
  JOBS: 'max',
};

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

const packagesIn = (folder) => JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8')).packages;

/** Of TypeORM, and of pg and its parts. A second copy of one would be listed too. */
const databaseVersions = (folder) =>
  Object.entries(packagesIn(folder))
    .filter(([path]) =>
      /node_modules\/(typeorm|pg|pg-(pool|protocol|connection-string|types|copy-streams))$/.test(path),
    )
    .map(([path, { version }]) => `${path.split('/').at(-1)} ${version}`)
    .sort();

const SOURCES = {
  async "npm pack's tarball"() {
    const folder = processes.folder();
    await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
    return join(folder, readdirSync(folder)[0]);
  },
  'a local git URL': () => `git+${pathToFileURL(ROOT)}`,
};

test.each(Object.keys(SOURCES))(
  'installed from %s, outside the checkout, it runs the main job with its GUI, and the job of the guide for integrators',
  async (source) => {
    const project = processes.folder();
    writeFileSync(join(project, 'package.json'), '{"private": true}');
    await run(
      project,
      'npm',
      'install',
      '--save-dev',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      await SOURCES[source](),
    );
    expect(databaseVersions(project)).toEqual(databaseVersions(ROOT));
    const main = join(project, 'node_modules/.bin/ecms');
    const ecms = (...args) => run(project, main, ...args);

    const sandbox = await processes.sandbox(join(project, '.ecms'), { main, cwd: project });
    expect(await ecms('send', '.ecms/first-mobilisation.xml')).toContain('settled: 10,000,000');
    expect(await ecms('audit')).toContain('The books agree');
    installed.url = sandbox.access.url;
    const person = await signedInAs();
    await person.page.goto(sandbox.access.signInUrl);
    await person.sees('DE-ALFA-01');
    expect(await sandbox.stop()).toBe(0);

    cpSync(join(project, 'node_modules/open-ecms/examples'), join(project, 'ecms'), { recursive: true });
    expect(
      await ecms(
        'scenario',
        'run',
        'ecms/connector/survives-an-outage.yaml',
        '--connector',
        'node ecms/connector/connector.mjs',
      ),
    ).toContain('1 passed, 0 failed');
  },
  1_200_000,
);
