import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, extract } from 'tar';
import { backUp, restore } from '../../cli/backup';
import { withDatabase } from '../../cli/commands/backup';
import { Lifetime } from '../../cli/lifetime';
import { SIMULATOR_TABLES } from '../../cli/sandbox/simulators';
import { throwawaySystem } from '../../cli/sandbox/throwaway';
import { installRuntime } from '../../temporal-config/worker';
import { expectBooksToAgree } from '../support/books-check';
import { User } from '../support/client';
import { ecms, ROOT, useProcesses } from '../support/command';
import { freshInfrastructure, sql, testServers } from '../support/servers';
import { logInto, troubleIn, WORKFLOW_BUNDLE } from '../support/system';
import { fileOf } from '../upgrades/releases';

const processes = useProcesses();
const OLD = fileOf('0.2.0', 'database.tar.gz');

const newFile = () => join(processes.folder(), 'backup.tar.gz');
const saved = async (url, file = newFile()) => (
  await withDatabase(url, (database) => backUp(database, file)),
  file
);
const restoreInto = (url, file) => withDatabase(url, (database) => restore(database, file, SIMULATOR_TABLES));

/** A hash of each table that the search path finds in that schema. */
const contentsOf = (url, schema) =>
  sql(
    url,
    `SELECT relname, query_to_xml(format('SELECT md5(string_agg(t::text, '''' ORDER BY t::text)) FROM %I.%I t', schemaname, relname), true, true, '')::text
     FROM pg_stat_user_tables WHERE schemaname = $1 AND relname <> 'wakeup' ORDER BY 1`,
    [schema],
  );

const NEIGHBOUR = `
  CREATE SCHEMA other; CREATE TABLE other.pool (id serial PRIMARY KEY, parent integer REFERENCES other.pool);
  INSERT INTO other.pool DEFAULT VALUES; CREATE TABLE public.theirs (id serial PRIMARY KEY, pool integer REFERENCES other.pool);`;

const SEARCH_PATHS = {
  role: ({ role }) => `ALTER ROLE ${role} SET search_path = "Our Books"`,
  database: ({ database }) => `ALTER DATABASE ${database} SET search_path = "Our Books", public`,
  URL: ({ url }) => (url.searchParams.set('options', '-c search_path="Our\\ Books"'), ''),
};

/** An ordinary role with a schema of its own, in a database that it shares. */
async function sharedDatabase(where) {
  const { databaseUrl: admin, temporal } = await freshInfrastructure();
  const [role, password] = [`role_${randomUUID().slice(0, 8)}`, randomUUID()];
  const url = Object.assign(new URL(admin), { username: role, password });
  const database = url.pathname.slice(1);
  await sql(
    admin,
    `${NEIGHBOUR} CREATE ROLE ${role} LOGIN PASSWORD '${password}'; GRANT CREATE ON DATABASE ${database} TO ${role};
     CREATE SCHEMA "Our Books" AUTHORIZATION ${role}; ${SEARCH_PATHS[where]({ role, database, url })}`,
  );
  return { admin, databaseUrl: url.href, temporal };
}

let original, whole;
beforeAll(async () => {
  original = (await freshInfrastructure()).databaseUrl;
  expect((await ecms(['restore', OLD], { DATABASE_URL: original })).code).toBe(0);
  whole = await saved(original);
});

test.each(Object.keys(SEARCH_PATHS))(
  'with the search path of the %s, every row comes back, and the neighbours are left alone',
  async (where) => {
    const [{ admin, databaseUrl }, last] = [await sharedDatabase(where), await freshInfrastructure()];
    const keys = () => sql(admin, "SELECT oid FROM pg_constraint WHERE conname ~ '^(pool_parent|theirs)'");
    const neighbours = [await keys(), await contentsOf(admin, 'other'), await contentsOf(admin, 'public')];
    await restoreInto(databaseUrl, whole);
    expect([await keys(), await contentsOf(admin, 'other'), await contentsOf(admin, 'public')]).toEqual(
      neighbours,
    );
    await restoreInto(last.databaseUrl, await saved(databaseUrl));
    const expected = await contentsOf(original, 'public');
    expect(await contentsOf(admin, 'Our Books')).toEqual(expected);
    expect(await contentsOf(last.databaseUrl, 'public')).toEqual(expected);
  },
);

test('an old backup is migrated in such a schema, and the system and its simulators go on there', async () => {
  const [{ databaseUrl, temporal }, logged, life] = [await sharedDatabase('URL'), [], new Lifetime()];
  expect(await ecms(['restore', OLD], { DATABASE_URL: databaseUrl })).toMatchObject({ code: 0, stderr: '' });
  const log = logInto(logged);
  installRuntime(log);
  try {
    const settings = { databaseUrl, temporal, date: '2026-02-02', log, workflowBundle: WORKFLOW_BUNDLE };
    const { url, token } = await throwawaySystem(life, testServers(), settings);
    await new User(url, token).act('/sandbox/clock', { to: '2026-02-04T08:00' });
  } finally {
    await life.stop();
  }
  expect(troubleIn(logged)).toEqual([]);
  await expectBooksToAgree(databaseUrl);
});

test("a superuser's restore leaves a neighbour in its schema alone, and says that it has left out its table", async () => {
  const withNeighbour = async () => {
    const { admin } = await sharedDatabase('role');
    const [{ owner }] = await sql(
      admin,
      "SELECT nspowner::regrole AS owner FROM pg_namespace WHERE nspname = 'Our Books'",
    );
    await sql(admin, `ALTER TABLE theirs OWNER TO ${owner}`);
    return admin;
  };
  const [first, second] = [await withNeighbour(), await withNeighbour()];
  await restoreInto(first, whole);
  await sql(first, 'INSERT INTO theirs DEFAULT VALUES');
  expect((await ecms(['restore', await saved(first)], { DATABASE_URL: second })).stdout).toContain(
    'theirs is left out',
  );
  expect(await sql(second, 'SELECT is_called, (SELECT count(*) FROM theirs) FROM theirs_id_seq')).toEqual([
    { is_called: false, count: '0' },
  ]);
});

describe('a backup that cannot be whole leaves no file', () => {
  async function expectFailure(url, cause) {
    const folder = processes.folder();
    await expect(saved(url, join(folder, 'backup.tar.gz'))).rejects.toThrow(cause);
    expect(readdirSync(folder)).toEqual([]);
  }

  test('without an installation, without one of its tables, or with rows that are hidden', async () => {
    const { databaseUrl } = await sharedDatabase('role');
    await expectFailure(databaseUrl, 'no installation');
    await restoreInto(databaseUrl, whole);
    await sql(databaseUrl, 'ALTER TABLE step ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY');
    await expectFailure(databaseUrl, 'row-level security');
    await sql(databaseUrl, 'DROP TABLE invoice');
    await expectFailure(databaseUrl, 'missing, or may not be read: invoice');
  });

  test('when the disk takes no more', async () => {
    const folder = processes.folder();
    const command = [
      process.execPath,
      join(ROOT, 'dist/cli/main.js'),
      'backup',
      join(folder, 'backup.tar.gz'),
    ];
    const [error, , stderr] = await new Promise((done) =>
      execFile(
        '/bin/sh',
        ['-c', 'ulimit -f 100; exec "$@"', 'sh', ...command],
        { env: { DATABASE_URL: original } },
        (...all) => done(all),
      ),
    );
    expect([error.code, stderr, readdirSync(folder)]).toEqual([
      1,
      expect.stringMatching(/^ecms: .*EFBIG/),
      [],
    ]);
  });
});

describe('a restore changes nothing', () => {
  function repacked(file, change) {
    const [folder, result] = [processes.folder(), newFile()];
    extract({ file, cwd: folder, sync: true });
    const edit = (name, how) =>
      writeFileSync(join(folder, name), how(readFileSync(join(folder, name), 'utf8')));
    edit('manifest.json', (text) => {
      const manifest = JSON.parse(text);
      change(manifest, edit);
      return JSON.stringify(manifest);
    });
    create({ file: result, cwd: folder, gzip: true, sync: true }, readdirSync(folder));
    return result;
  }
  function cut(file, end) {
    const result = newFile();
    writeFileSync(result, readFileSync(file).subarray(0, end));
    return result;
  }
  const keeping = (wanted) => (manifest) =>
    (manifest.tables = manifest.tables.filter(({ name }) => wanted(name)));

  let databaseUrl;
  beforeAll(async () => ({ databaseUrl } = await freshInfrastructure()));

  test.each([
    [
      'an empty backup of 0.2.0',
      () =>
        repacked(
          OLD,
          keeping(() => false),
        ),
      'holds no installation',
    ],
    [
      'one with only the simulators',
      () =>
        repacked(
          OLD,
          keeping((name) => !name.startsWith('public')),
        ),
      'holds no installation',
    ],
    [
      'one without a table',
      () =>
        repacked(
          OLD,
          keeping((name) => name !== 'public.step'),
        ),
      'lacks all of public.step',
    ],
    [
      'a lost row',
      () => repacked(OLD, (_, edit) => edit('public.step', (text) => text.replace(/.*\n/, ''))),
      'public.step has',
    ],
    [
      'a changed digit',
      () => repacked(whole, (_, edit) => edit('public.journal_line', (text) => text.replace('1000', '2000'))),
      'fails its checksum',
    ],
    ['an empty file', () => cut(whole, 0), 'not a whole backup'],
    ['half a file', () => cut(whole, 200_000), 'not a whole backup'],
    ['a file without its last byte', () => cut(OLD, -1), 'not a whole backup'],
  ])('for %s', async (_, file, cause) => {
    await expect(restoreInto(databaseUrl, file())).rejects.toThrow(cause);
    expect(await sql(databaseUrl, 'SELECT FROM pg_stat_user_tables')).toEqual([]);
  });

  test('if the search path names no schema', () =>
    expect(restoreInto(`${databaseUrl}?options=-csearch_path=absent`, whole)).rejects.toThrow(
      'Create it first',
    ));
});

test('a migration refuses to found a second installation in a schema in front of the first', async () => {
  const { databaseUrl } = await freshInfrastructure();
  await ecms(['migrate'], { DATABASE_URL: databaseUrl });
  await sql(databaseUrl, 'CREATE SCHEMA empty');
  const { stderr } = await ecms(['migrate'], {
    DATABASE_URL: `${databaseUrl}?options=-csearch_path=empty,public`,
  });
  expect(stderr).toContain('Put public first');
  expect(await sql(databaseUrl, "SELECT FROM pg_tables WHERE schemaname = 'empty'")).toEqual([]);
});
