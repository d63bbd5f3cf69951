import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Lifetime } from '../../cli/lifetime';
import { throwawaySystem } from '../../cli/sandbox/throwaway';
import { installRuntime } from '../../temporal-config/worker';
import { expectBooksToAgree } from '../support/books-check';
import { User } from '../support/client';
import { ecms, ROOT, useProcesses } from '../support/command';
import { freshInfrastructure, sql, testServers } from '../support/servers';
import { logInto, troubleIn, WORKFLOW_BUNDLE } from '../support/system';
import { breakingChanges } from '../upgrades/breaking-changes';
import { fileOf, recorded, RELEASES } from '../upgrades/releases';
import { nextBusinessDay } from '../../domain/day/calendar';

const processes = useProcesses();
const logged = [];
const log = logInto(logged);

beforeAll(() => installRuntime(log));

async function restored(file) {
  const infrastructure = await freshInfrastructure();
  expect(await ecms(['restore', file], { DATABASE_URL: infrastructure.databaseUrl })).toMatchObject({
    code: 0,
    stderr: '',
  });
  return infrastructure;
}

test.each(RELEASES)(
  'the database of %s is migrated and audited, its open processes go on, and its API still holds',
  async (release) => {
    const infrastructure = await restored(fileOf(release, 'database.tar.gz'));
    await expectBooksToAgree(infrastructure.databaseUrl);
    const due = () =>
      sql(
        infrastructure.databaseUrl,
        "SELECT id FROM instruction WHERE status NOT IN ('settled', 'rejected', 'cancelled') AND settlement_date <= '2026-02-04'",
      );
    expect((await due()).length).toBeGreaterThan(0);

    const life = new Lifetime();
    try {
      const { url, token } = await throwawaySystem(life, testServers(), {
        ...infrastructure,
        date: '2026-02-02',
        log,
        workflowBundle: WORKFLOW_BUNDLE,
      });
      const operator = new User(url, token);
      await operator.act('/sandbox/clock', { to: '2026-02-05T08:00' });
      expect([...breakingChanges(recorded(release, 'openapi'), await operator.get('/openapi.json'))]).toEqual(
        [],
      );
    } finally {
      await life.stop();
    }
    expect([await due(), troubleIn(logged)]).toEqual([[], []]);
    await expectBooksToAgree(infrastructure.databaseUrl);
  },
);

test('what release 0.2.0 has lost sight of is on the books again: a rejected debit, and a pool factor', async () => {
  const infrastructure = await restored(join(ROOT, 'test/upgrades/troubled/0.2.0.tar.gz'));
  await expectBooksToAgree(infrastructure.databaseUrl);
  const life = new Lifetime();
  try {
    const settings = { ...infrastructure, date: '2026-02-02', log, workflowBundle: WORKFLOW_BUNDLE };
    const { url, token } = await throwawaySystem(life, testServers(), settings);
    const operator = new User(url, token);
    const move = (to) => operator.act('/sandbox/clock', { to });
    const tasks = async () =>
      (await operator.get('/alerts?status=open')).items.filter(
        ({ counterparty }) => counterparty === 'NOVADEF0XXX',
      );
    const { now, businessDate } = await operator.get('/sandbox/clock');
    await move(now);
    // Half of 10,000,000, and 10,000,000 less 10%. The MRO of 1,000,000 has cost 100 a night.
    expect(await operator.get('/pools/DE-NOVA-01')).toMatchObject({
      collateral: '14000000.00',
      credit: '10000200.00',
    });
    expect((await operator.get('/pools/DE-NOVA-01/debts?status=open')).items).toMatchObject([
      { kind: 'repayment', outstanding: '1000200.00' },
      { kind: 'auto-collateral', outstanding: '9000000.00' },
    ]);
    expect((await tasks()).map(({ amount }) => amount).sort()).toEqual(['1000200.00', '9000000.00']);

    await operator.put('/sandbox/simulators/clm', { balances: { NOVADEF0XXX: '10000300' } });
    await move(nextBusinessDay(businessDate));
    const { accounts } = (await operator.get('/sandbox/simulators/clm')).books;
    expect(accounts.find(({ owner }) => owner === 'NOVADEF0XXX').balance).toBe('0.00');
    expect([(await operator.get('/pools/DE-NOVA-01')).credit, await tasks()]).toEqual(['0.00', []]);
  } finally {
    await life.stop();
  }
  expect(troubleIn(logged)).toEqual([]);
  await expectBooksToAgree(infrastructure.databaseUrl);
});

test('a backup brings back every row and counter, and is restored whole into an empty database or not at all', async () => {
  const [original, file] = [
    await restored(fileOf(RELEASES.at(-1), 'database.tar.gz')),
    join(processes.folder(), 'backup.tar.gz'),
  ];
  const env = { DATABASE_URL: original.databaseUrl };
  expect((await ecms(['backup', file], env)).code).toBe(0);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const contentsOf = async ({ databaseUrl }) => [
    await sql(databaseUrl, 'SELECT schemaname, sequencename, last_value FROM pg_sequences ORDER BY 1, 2'),
    await sql(
      databaseUrl,
      `SELECT schemaname, relname, query_to_xml(format('SELECT md5(string_agg(t::text, '''' ORDER BY t::text)) FROM %I.%I t', schemaname, relname), true, true, '')::text
       FROM pg_stat_user_tables ORDER BY 1, 2`,
    ),
    await sql(databaseUrl, 'SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint ORDER BY 1, 2'),
  ];
  expect(await contentsOf(await restored(file))).toEqual(await contentsOf(original));

  expect((await ecms(['restore', file], env)).stderr).toContain('not empty');
  const empty = await freshInfrastructure();
  writeFileSync(file, readFileSync(file).subarray(0, -2000));
  expect((await ecms(['restore', file], { DATABASE_URL: empty.databaseUrl })).stderr).toContain(
    'not a whole backup',
  );
  expect(await sql(empty.databaseUrl, 'SELECT FROM pg_stat_user_tables')).toEqual([]);
});

test('the check of the API notices what would break a program', () => {
  const [old, now] = [recorded(RELEASES[0], 'openapi'), recorded(RELEASES[0], 'openapi')];
  const json = (part) => part.content['application/json'].schema;
  delete now.paths['/health'];
  delete json(now.paths['/api/v1/pools/{id}'].get.responses[200]).properties.free;
  json(now.paths['/api/v1/pools/{id}'].get.responses[200]).properties.credit = { type: 'number' };
  const decision = json(now.paths['/api/v1/alerts/{id}/decision'].post.requestBody);
  decision.required.push('reason');
  decision.properties.verdict.enum.pop();
  expect([...breakingChanges(old, now)].sort()).toEqual([
    'get /api/v1/pools/{id} 200.credit has changed its type',
    'get /api/v1/pools/{id} 200.free is gone',
    'get /health is gone',
    'post /api/v1/alerts/{id}/decision body.reason is now required',
    'post /api/v1/alerts/{id}/decision body.verdict takes fewer values',
  ]);
});
