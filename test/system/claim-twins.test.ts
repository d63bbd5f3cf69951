import { LOANS } from '../../entities/migrations/014-secret-holders-and-loans';
import { differencesIn } from '../support/books-check';
import {
  CLAIMS_HEADER,
  claimsPage,
  demobilise,
  mobilise,
  rate,
  register,
  runFile,
  update,
} from '../support/claims';
import { eventually } from '../support/eventually';
import { holdLocks } from '../support/locks';
import { useSystem } from '../support/system';

const system = useSystem();

const pledge = (reference, fields) => [
  register(reference, fields),
  rate(fields.Dbtr?.Id ?? 'GOOD', '0.1'),
  mobilise(reference),
];
const collateralOf = async (bank) => (await bank.pool()).collateral;
const tasksOf = async (bank) => (await system.alertsOf(bank)).filter(({ status }) => status === 'open');
const feed = (bank, ...loans) =>
  bank.feed(
    'credit-claims',
    [
      `${CLAIMS_HEADER},contract_id`,
      ...loans.map(
        ([reference, contract]) =>
          `${bank.code}-CC1,${reference},GOOD,1000000,2023-11-30,fixed,0.1,${contract}`,
      ),
    ].join('\n'),
  );

async function send(bank, instructions) {
  await bank.send(claimsPage(bank, instructions));
  await system.rest();
}

async function approve(bank) {
  const [{ id }] = await tasksOf(bank);
  await system.as('ncb-de').act(`/alerts/${id}/decision`, { verdict: 'approved', reason: 'Checked' });
  await system.rest();
}

let first;

beforeAll(async () => {
  first = await system.newBank();
  const Dbtr = { Id: 'GOOD', Riad: 'DE555' };
  await runFile(first, [
    rate('GOOD', '0.1'),
    ...[1, 2, 3, 4, 5].flatMap((each) => [
      register(`OWN-${each}`, { CCCNum: `C/${each}`, Dbtr }),
      mobilise(`OWN-${each}`),
    ]),
    register('ECHO'),
    mobilise('ECHO'),
  ]);
});

test('the bank does not learn who the other is, and an approval covers only the twins that the NCB was told of', async () => {
  const [second, third] = [await system.newBank(), await system.newBank()];
  await send(second, pledge('A', { CCCNum: 'c-1', LoanTp: 'SYND', Dbtr: { Id: '4711', Riad: 'DE555' } }));
  await send(third, pledge('C1', { Dbtr: { Id: 'DE555' } }));
  const [{ id: twin }] = (await first.get('/claims?reference=OWN-1')).items;
  expect(await tasksOf(second)).toMatchObject([{ text: expect.stringContaining(twin) }]);

  await approve(second);
  await approve(third);
  expect([await collateralOf(second), await collateralOf(third), (await tasksOf(third)).length]).toEqual([
    '920000.00',
    '0.00',
    1,
  ]);
  const [file] = (await third.get('/claim-files')).items;
  const seen = JSON.stringify([
    await third.messages(),
    await third.get(`/claim-files/${file.id}/instructions`),
    await third.get('/audit-trail'),
  ]);
  expect(seen).toContain('K029');
  for (const secret of [twin, first.bic, 'OWN-1']) expect(seen).not.toContain(secret);
});

test('own references, other debtors and what has been demobilised make no twin', async () => {
  const bank = await system.newBank();
  await runFile(first, [demobilise('OWN-2')]);
  await send(bank, [
    ...pledge('ECHO', {}),
    ...pledge('A', { CCCNum: 'C/3', Dbtr: { Id: 'OTHER' } }),
    register('B', { CCCNum: 'C/2' }),
    mobilise('B'),
  ]);
  expect([await collateralOf(bank), await tasksOf(bank)]).toEqual(['2760000.00', []]);

  const [{ id }] = (await first.get('/claims?reference=OWN-2')).items;
  await first.act(`/claims/${id}/instructions`, { type: 'MOB' });
  await system.rest();
  expect(await tasksOf(first)).toMatchObject([{ kind: 'held-claims' }]);
});

test.each([
  ['contract', { CCCNum: 'NEW' }, update('A', { ContractId: 'C/3' })],
  ['debtor', { CCCNum: 'C/4', Dbtr: { Id: 'ANOTHER' } }, update('A', { Dbtr: { Id: 'GOOD' } })],
  [
    "debtor's code, given with another claim",
    { CCCNum: 'C/4', Dbtr: { Id: 'X' } },
    register('B', { Dbtr: { Id: 'X', Riad: 'DE555' } }),
  ],
])('a pledged claim does not become a twin by a new %s', async (_, fields, change) => {
  const bank = await system.newBank();
  await send(bank, pledge('A', fields));
  await send(bank, [change]);
  expect((await bank.get('/claim-files?status=awaiting-decision')).total).toBe(1);
  await approve(bank);
  expect([await tasksOf(bank), await differencesIn(system.databaseUrl)]).toEqual([[], []]);
});

test("a spreadsheet's twins wait, once however often it is sent, and its other rows count", async () => {
  const bank = await system.newBank();
  await feed(bank, ['A', '']);
  for (const attempt of [1, 2]) {
    const { held } = await feed(bank, ['A', 'ECHO'], ['B', 'C/5'], ['C', 'FREE']);
    expect([attempt, held.map(({ reference }) => reference)]).toEqual([attempt, ['A', 'B']]);
    await system.rest();
  }
  expect([await collateralOf(bank), (await tasksOf(bank)).length]).toEqual(['1840000.00', 1]);
  await approve(bank);
  expect(await feed(bank, ['A', 'ECHO'], ['B', 'C/5'])).toEqual({ rows: 2 });
  expect(await collateralOf(bank)).toBe('2760000.00');
});

test('of two banks at the same moment, one passes', async () => {
  const banks = [await system.newBank(), await system.newBank()];
  // Neither can write until both have come as far as they can.
  const lock = await holdLocks(system.databaseUrl, 'LOCK claim_event IN SHARE MODE');
  const feeds = banks.map((bank) => feed(bank, ['A', 'RACE']));
  await eventually(async () =>
    expect(
      await system.sql(
        "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
      ),
    ).toHaveLength(2),
  );
  await lock.end();
  await Promise.all(feeds);
  await system.rest();
  expect((await Promise.all(banks.map(collateralOf))).sort()).toEqual(['0.00', '920000.00']);
});

test('the audit finds twins that nobody has approved, and allows those that the migration finds', async () => {
  await system.sql('DELETE FROM claim_twin');
  expect(await differencesIn(system.databaseUrl)).toContainEqual(expect.stringContaining('pledged twice'));
  await system.sql(`DROP TABLE claim_twin; DROP FUNCTION plain_key CASCADE; ${LOANS}`);
  expect(await differencesIn(system.databaseUrl)).toEqual([]);
});
