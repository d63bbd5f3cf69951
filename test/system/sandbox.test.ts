import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expectBooksToAgree } from '../support/books-check';
import { ecms, isRunning, pidOf, ROOT, useProcesses } from '../support/command';
import { eventually } from '../support/eventually';
import { expectAllSentIsValidIso } from '../support/iso-check';
import { gist, instruction } from '../support/messages';
import { sql } from '../support/servers';
import { examplePath } from '../support/shared';

const processes = useProcesses();
const DEMO_BOND = 'DE000DEMO015';

describe('one sandbox through its life', () => {
  let folder, sandbox;
  const client = (...args) => ecms([...args, '--data-dir', folder]);
  const children = () => ['postgresql', 'temporal'].map((name) => pidOf(folder, name));

  beforeAll(async () => {
    // As root, nobody else can enter this folder: PostgreSQL has to run in it all the same.
    folder = join(processes.folder(), 'data folder');
    sandbox = await processes.sandbox(folder);
  });

  test('starts with the demo world, private tokens and the Temporal UI', async () => {
    expect(['access.json', 'secret'].map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([
      0o600, 0o600,
    ]);
    expect((await fetch(sandbox.access.temporalUiUrl)).status).toBe(200);
    expect(await sandbox.as('operator').get('/sandbox/clock')).toEqual({
      now: '2022-12-29T08:00:00+01:00',
      businessDate: '2022-12-29',
    });
    expect((await sandbox.as('nova-a2a').get('/pools/DE-NOVA-01')).collateral).toBe('0.00');
    expect((await sandbox.as('alfa-a2a').get('/pools/DE-ALFA-01/positions')).total).toBe(5);
  });

  test('runs the commands that it suggests', async () => {
    expect(sandbox.output).toContain(`send '${folder}/first-mobilisation.xml' --data-dir '${folder}'`);
    const sent = await client('send', join(folder, 'first-mobilisation.xml'));
    expect(sent).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`settled: 10,000,000 of ${DEMO_BOND} into DE-NOVA-SEC1`),
    });
    // 10,000,000 x (99.40 + 2.5 x 304/365) / 100 x (1 - 0.027)
    expect((await client('pool', 'DE-NOVA-01')).stdout).toMatch(/Collateral +9,874,217\.26/);
  });

  test('takes every example that a user would send or load', async () => {
    for (const name of readdirSync(examplePath('feeds')).sort()) {
      const loaded = await client('feed', name.replace('.csv', ''), examplePath(`feeds/${name}`));
      expect(loaded).toEqual({
        code: 0,
        stdout: expect.stringMatching(/^Loaded \d+ rows? of [a-z-]+\.\n$/),
        stderr: '',
      });
    }
    for (const [name, code, lastWords] of [
      ['mobilise.xml', 0, 'settled'],
      ['demobilise.xml', 0, 'settled'],
      ['file.xml', 0, 'settled'],
      ['transfer.xml', 0, 'out of DE-ALFA-SEC1'],
      ['mobilise-next-week.xml', 2, 'FUTU'],
      ['cancel.xml', 0, 'cancelled'],
      ['marginal-lending.xml', 0, 'completed'],
      ['early-repayment.xml', 0, 'completed'],
      ['credit-freezing.xml', 0, 'completed'],
      ['maximum-credit-line.xml', 0, 'completed'],
      ['limits.xml', 0, 'completed'],
      ['pool-report.xml', 0, 'DE-NOVA-01: collateral'],
    ]) {
      const sent = await client('send', examplePath(`messages/${name}`), '--wait', code === 2 ? '4' : '60');
      expect(sent).toMatchObject({ code, stdout: expect.stringContaining(lastWords) });
    }
  });

  test.each([
    [['send', examplePath('messages/mobilise.xml'), '--as', 'alfa-a2a'], /M009.*sender is NOVADEF0XXX/],
    [['send', examplePath('feeds/prices.csv')], /M001.*Malformed XML/],
    [['send', 'no-such.xml'], /no-such.xml cannot be read/],
    [['feed', 'prizes', examplePath('feeds/prices.csv')], /no feed prizes.*prices/],
    [['feed', 'prices', examplePath('feeds/parties.csv')], /missing: isin, date, clean_price/],
    [['pool', 'DE-NOVA-01', '--as', 'alfa-a2a'], /no pool DE-NOVA-01/],
    [['pool', 'DE-NOVA-01', '--as', 'nobody'], /no user nobody.*nova-a2a/],
    [['sandbox'], /already running.*another --data-dir/],
  ])('%j exits with 1 and the cause', async (args, cause) => {
    const { code, stdout, stderr } = await client(...args);
    expect([code, stdout + stderr]).toEqual([1, expect.stringMatching(cause)]);
  });

  test('has a demo world that has borrowed, and an audit that notices an altered total', async () => {
    expect((await sandbox.as('bravo-a2a').get('/pools/DE-BRAV-01')).credit).toBe('60000000.00');
    expect(await client('audit')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('The books agree'),
    });

    const alter = (by) =>
      sql(sandbox.access.databaseUrl, "UPDATE pool SET credit = credit + $1 WHERE id = 'DE-BRAV-01'", [by]);
    await alter('0.01');
    const { url, users } = sandbox.access;
    for (const audit of [
      await client('audit'),
      await ecms(['audit', '--url', url, '--token', users.operator.token]),
    ]) {
      expect(audit).toMatchObject({
        code: 1,
        stdout: expect.stringContaining('credit of pool DE-BRAV-01 is 60000000.01'),
      });
    }
    await alter('-0.01');
  });

  test('is reached by --url and --token too', async () => {
    const { url, users } = sandbox.access;
    const { stdout } = await ecms([
      'pool',
      'DE-BRAV-01',
      '--json',
      '--url',
      url,
      '--token',
      users['ncb-de'].token,
    ]);
    expect(JSON.parse(stdout).counterparty).toBe('BRAVDEF0XXX');
  });

  test.each(['temporal', 'postgresql'])('restarts %s when it is killed, and goes on', async (name) => {
    const [nova, pid] = [sandbox.as('nova-a2a'), pidOf(folder, name)];
    process.kill(pid, 'SIGKILL');
    await eventually(() => expect(pidOf(folder, name)).not.toBe(pid));
    const id = await eventually(() =>
      nova.send(instruction({ isin: DEMO_BOND, reference: `AFTER-${name}` })),
    );
    expect(gist((await nova.ended(id)).at(-1))).toBe('sese.025');
  });

  test('after kill -9 leaves no server behind, and resumes with its tokens, books and open instructions', async () => {
    const [before, servers] = [sandbox, children()];
    await before.as('operator').put('/sandbox/simulators/t2s', { instructions: 'leave-pending' });
    await before
      .as('nova-a2a')
      .hears(
        await before.as('nova-a2a').send(instruction({ isin: DEMO_BOND, reference: 'OPEN' })),
        'sese.024 Mtchd Pdg PRCY',
      );
    const alfa = await before.as('alfa-a2a').steadyPool('DE-ALFA-01');
    await before.as('nova-a2a').send(instruction({ isin: DEMO_BOND, reference: 'LAST-MOMENT' }));
    await before.stop('SIGKILL');
    await eventually(() => expect(servers.filter(isRunning)).toEqual([]));

    sandbox = await processes.sandbox(folder);
    expect(sandbox.access.users).toEqual(before.access.users);
    expect(await sandbox.as('alfa-a2a').get('/pools/DE-ALFA-01')).toEqual(alfa);
    await sandbox.as('operator').put('/sandbox/simulators/t2s', { instructions: 'settle' });
    for (const reference of ['OPEN', 'LAST-MOMENT'])
      await sandbox.as('nova-a2a').reaches(reference, 'settled');
  });

  test('moves its clock, and only forward', async () => {
    expect((await client('clock', '2023-01-09T17:00')).stdout).toMatch(
      /It is 2023-01-09 17:00 .* 2023-01-09\..*margin-cash +done.*securities-cut-off +planned/s,
    );
    expect(await client('clock', '2023-01-02')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('only moves forward'),
    });
    expect(await client('clock', 'tomorrow')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('not a time like'),
    });
  });

  test('stops cleanly on Ctrl-C', async () => {
    await expectAllSentIsValidIso(sandbox.access.databaseUrl);
    await expectBooksToAgree(sandbox.access.databaseUrl);
    const servers = children();
    expect(await sandbox.stop('SIGINT')).toBe(0);
    expect([servers.filter(isRunning), existsSync(join(folder, 'access.json'))]).toEqual([[], false]);
    expect((await client('pool', 'DE-NOVA-01')).stderr).toMatch(/No sandbox is running/);
  });
});

describe('a start that cannot work names the remedy', () => {
  const start = (args, env) => ecms(['sandbox', '--data-dir', processes.folder(), ...args], env);

  test("a folder with somebody else's data, which stays as it is", async () => {
    const folder = processes.folder();
    mkdirSync(join(folder, 'temporal', 'mine'), { recursive: true });
    expect((await ecms(['sandbox', '--data-dir', folder])).stderr).toMatch(
      /not a sandbox's. Choose an empty folder/,
    );
    expect(readdirSync(join(folder, 'temporal'))).toEqual(['mine']);
  });

  test('a taken port', async () => {
    const squatter = createServer().listen(0, '127.0.0.1');
    await new Promise((listening) => squatter.once('listening', listening));
    const outcome = await start(['--port', String(squatter.address().port)]);
    squatter.close();
    expect(outcome).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Port \d+ is in use. Choose another with --port/),
    });
  });

  test.each([
    [['--date', '2022-12-26'], {}, /not a business day. The next one is 2022-12-27/],
    [['--date', '26.12.2022'], {}, /not a business day. The next one is 2022-12-27/],
    [['--date', 'soon'], {}, /not a date like 2022-12-29/],
    [[], { ECMS_TEMPORAL_BIN: '/no/such/temporal' }, /ECMS_TEMPORAL_BIN names .* Correct it, or unset it/],
    [[], { ECMS_XSD_DIR: '/no/such/folder' }, /ECMS_XSD_DIR names/],
  ])('%j %j', async (args, env, remedy) => {
    expect(await start(args, env)).toMatchObject({ code: 1, stderr: expect.stringMatching(remedy) });
  });
});

// Everybody else runs the tests above as a normal user.
(process.getuid() === 0 ? test : test.skip)('works as a normal user', async () => {
  const home = processes.folder();
  chmodSync(home, 0o755);
  const copy = (from, to) =>
    execFileSync('/bin/sh', [
      '-c',
      'cp -al "$0" "$1" 2>/dev/null || cp -a "$0/." "$1" || cp -a "$0" "$1"',
      from,
      to,
    ]);
  for (const name of ['dist', 'xsd', 'node_modules', 'package.json'])
    copy(join(ROOT, name), join(home, name));
  copy(
    execFileSync('/bin/sh', ['-c', 'command -v "$0"', process.env.TEST_TEMPORAL_BIN], {
      encoding: 'utf8',
    }).trim(),
    join(home, 'temporal'),
  );
  const folder = join(home, 'data');
  mkdirSync(folder);
  chownSync(folder, 65534, 65534);

  const env = { HOME: folder, ECMS_TEMPORAL_BIN: join(home, 'temporal') };
  const sandbox = await processes.sandbox(folder, {
    uid: 65534,
    gid: 65534,
    cwd: home,
    env,
    main: join(home, 'dist/cli/main.js'),
  });
  await sandbox.as('nova-a2a').settle(instruction({ isin: DEMO_BOND }));
  await expectAllSentIsValidIso(sandbox.access.databaseUrl);
  expect(await sandbox.stop()).toBe(0);
});
