import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '../../cli/sandbox/ports';
import { migrate, openDatabase, runOnly } from '../../entities/database';
import { openDayFile } from '../../entities/back-office/day-file-content';
import { differencesIn } from '../support/books-check';
import { ecms, ROOT, useProcesses } from '../support/command';
import { freshInfrastructure, sql } from '../support/servers';
import { useSystem } from '../support/system';

const MIB = 1024 * 1024;
const SIZE = Number(process.env.DAY_FILE_MIB ?? 260) * MIB;
const [DATE, NAME_LENGTH] = ['2022-12-28', 1000];
const PARTIES = Math.ceil(SIZE / NAME_LENGTH);
const PATH = `/api/v1/day-files/${DATE}/data-feed/parties.csv`;

const processes = useProcesses();
const system = useSystem();

/** The file does not fit into the heap. Buffers lie outside it, so each process also notes the most memory that it had. */
let small, peaks;
beforeAll(() => {
  const [hook, folder] = [join(processes.folder(), 'peak.js'), (peaks = processes.folder())];
  writeFileSync(
    hook,
    `process.on('exit', () => require('fs').writeFileSync('${folder}/' + process.argv[2], String(process.resourceUsage().maxRSS)))`,
  );
  small = { NODE_OPTIONS: `--max-old-space-size=160 --require ${hook}`, DATABASE_URL: system.databaseUrl };
});

const succeeds = async (args, env) =>
  expect(await ecms(args, { ...small, ...env })).toMatchObject({ code: 0, stderr: '' });

// The view hides the table from this connection only.
const WRITE_THE_FEED = `
  const from = (path) => require('${ROOT}/dist/' + path);
  from('cli/commands/backup').withDatabase(process.env.DATABASE_URL, (database) => database.transaction(async (manager) => {
    await manager.query(\`CREATE TEMPORARY VIEW party AS SELECT n::text AS bic, repeat('ü', ${NAME_LENGTH / 2}) AS name,
      'csd' AS type, NULL AS ncb, NULL AS riad_code FROM generate_series(1, ${PARTIES}) AS n\`);
    await from('activities/back-office/data-feed').writeDataFeed({ db: from('entities/repositories').repositoriesOf(manager), time: { businessDate: '${DATE}' }, record() {} });
  }));`;

function expectedFile() {
  const hash = createHash('sha256').update('"business_date","bic","name","type","ncb","riad_code"\n');
  const name = Buffer.from('ü'.repeat(NAME_LENGTH / 2));
  for (let bic = 1; bic <= PARTIES; bic++)
    hash.update(`"${DATE}","${bic}","`).update(name).update('","csd",,\n');
  return { name: 'parties.csv', rows: PARTIES, sha256: hash.digest('hex') };
}

test('a day file above 256 MiB is written and sealed', async () => {
  await promisify(execFile)(process.execPath, ['-e', WRITE_THE_FEED, 'the', 'writer'], { env: small });
  const { files } = JSON.parse(
    (await system.operator.request('GET', PATH.replace('parties.csv', 'manifest.json'))).text,
  );
  expect(files).toContainEqual(expectedFile());
});

test('it is downloaded and verified, while one client stalls and another leaves', async () => {
  const [port, folder] = [await freePort(), processes.folder()];
  const { address, namespace } = system.temporal.settings;
  const api = processes.start(['serve', '--port', String(port)], {
    env: { ...small, TEMPORAL_ADDRESS: address, TEMPORAL_NAMESPACE: namespace },
  });
  await api.says('The API is listening');
  const [url, { token }] = [`http://127.0.0.1:${port}`, system.operator];
  const begin = async () =>
    (await once(get(url + PATH, { headers: { authorization: `Bearer ${token}` } }), 'response'))[0];
  const [stalled, leaving] = [await begin(), await begin()];
  leaving.destroy();
  await api.says('A download was cut short');

  await succeeds(['download', 'data-feed', folder, '--url', url, '--token', token]);
  await succeeds(['verify', folder]);
  const { size } = statSync(join(folder, DATE, 'parties.csv'));
  expect([size > SIZE, stalled.headers['content-length']]).toEqual([true, String(size)]);
  stalled.destroy();
  expect(await api.stop()).toBe(0);
});

test('it is backed up, restored and audited', async () => {
  const [file, { databaseUrl }] = [join(processes.folder(), 'backup.tar.gz'), await freshInfrastructure()];
  await succeeds(['backup', file]);
  await succeeds(['restore', file], { DATABASE_URL: databaseUrl });
  await succeeds(['audit'], { DATABASE_URL: databaseUrl });
}, 240_000);

test('it is moved out, and a download that this overtakes does not pass for whole', async () => {
  const folder = processes.folder();
  const overtaken = await fetch(system.url + PATH, {
    headers: { authorization: `Bearer ${system.operator.token}` },
  });
  await succeeds(['prune', folder, '--older-than', '0']);
  await succeeds(['verify', join(folder, 'data-feed')]);
  expect(await system.sql('SELECT FROM day_file_part')).toEqual([]);
  await expect(overtaken.arrayBuffer()).rejects.toThrow();
  expect(system.logged.splice(0).filter(({ level }) => level === 'error')).toMatchObject([
    { message: 'A download was cut short' },
  ]);
});

test('none of these processes has needed more than 400 MiB', () => {
  const mebibytes = readdirSync(peaks).map((name) => [name, readFileSync(join(peaks, name), 'utf8') / 1024]);
  if (process.env.DAY_FILE_MIB) console.log(mebibytes);
  expect(mebibytes.filter(([, peak]) => peak > 400)).toEqual([]);
});

test('the files of an earlier release keep their bytes, and the audit finds a lost part', async () => {
  const { databaseUrl } = await freshInfrastructure();
  const database = await openDatabase(databaseUrl, () => undefined);
  const sizes = [0, 4 * MIB + 1, 36 * MIB, 36 * MIB + 1];
  const contentOf = (size) => Buffer.alloc(size, 'eleven long');
  const hashOf = (content) => createHash('sha256').update(content).digest('hex');
  try {
    const earlier = database.migrations.slice(0, 15).map(({ name }) => name);
    await database.transaction((manager) => runOnly(manager, earlier));
    for (const size of sizes)
      await sql(databaseUrl, "INSERT INTO day_file VALUES ($1, 'data-feed', $2, 1, $3, $4)", [
        DATE,
        String(size),
        hashOf(contentOf(size)),
        contentOf(size),
      ]);
    await migrate(database);
    for (const size of sizes) {
      const file = { businessDate: DATE, fileSet: 'data-feed', name: String(size) };
      const { bytes, pieces } = await openDayFile(database.manager, file);
      const read = [];
      for await (const piece of pieces) read.push(piece);
      expect([bytes, hashOf(Buffer.concat(read))]).toEqual([size, hashOf(contentOf(size))]);
    }
    expect(await differencesIn(databaseUrl)).toEqual([]);
    await expect(database.query('DELETE FROM day_file_part')).rejects.toThrow('append-only');
    await database.query(
      'ALTER TABLE day_file_part DISABLE TRIGGER append_only; DELETE FROM day_file_part WHERE part = 9',
    );
    expect(await differencesIn(databaseUrl)).toEqual([
      expect.stringContaining(`data-feed/${36 * MIB + 1} is`),
    ]);
  } finally {
    await database.destroy();
  }
});
