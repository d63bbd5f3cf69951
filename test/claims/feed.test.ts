import { CLAIMS_HEADER, loansOf } from '../support/claims';
import { useSystem } from '../support/system';

const system = useSystem();
const post = (bank, file) => bank.request('POST', '/api/v1/feeds/credit-claims', file);
const collateralOf = async (bank) => (await bank.pool()).collateral;

test('a spreadsheet registers and mobilises, again changes nothing, and later updates', async () => {
  const bank = await system.newBank();
  const file = (amount) =>
    loansOf(bank, `A,Bakery,${amount},2023-06-30,fixed,0.1`, 'B,Farm,500000,2028-06-30,floating,0.4');
  for (const attempt of [1, 2]) {
    expect([attempt, await bank.feed('credit-claims', file('1000000'))]).toEqual([attempt, { rows: 2 }]);
    expect(await collateralOf(bank)).toBe(`${920_000 + 375_000}.00`);
  }
  await bank.feed('credit-claims', file('10000'));
  expect((await bank.steady()).creditLine.real).toBe(`${9200 + 375_000}.00`);
  const [{ id }] = (await bank.get('/claims?reference=A')).items;
  expect((await bank.get(`/claims/${id}/history`)).items.map(({ what }) => what)).toEqual([
    'updated',
    'mobilised',
  ]);
});

test('a German spreadsheet with the optional columns is read', async () => {
  const bank = await system.newBank();
  const header = `${CLAIMS_HEADER},debtor_country,guarantor,guarantor_default_probability_percent`.replaceAll(
    ',',
    ';',
  );
  await bank.feed(
    'credit-claims',
    Buffer.from(
      `${header}\r\n${bank.code}-CC1;A;Müller & Söhne;1.000.000,50;30.06.2023;Fixed;2,5 %;at;Staat;0,03\r\n`,
      'latin1',
    ),
  );
  expect((await bank.get('/claims')).items).toMatchObject([{ debtor: 'Müller & Söhne', value: '920000.46' }]);
});

test("a guarantor's rating in a later row counts for an earlier one too", async () => {
  const bank = await system.newBank();
  const rows = loansOf(
    bank,
    'A,Farm,1000000,2023-06-30,fixed,0.3,State,',
    'B,Farm,1000000,2023-06-30,fixed,0.3,State,0.03',
  );
  await bank.feed(
    'credit-claims',
    rows.replace(CLAIMS_HEADER, '$&,guarantor,guarantor_default_probability_percent'),
  );
  expect(await collateralOf(bank)).toBe('1840000.00');
});

test.each([
  ['a claim that is too small', 'B,Bakery,24999.99,2023-06-30,fixed,0.1', 'K023'],
  ['a debtor that is too weak', 'B,Farm,30000,2023-06-30,fixed,0.41', 'K022'],
  [
    'two ratings of one debtor',
    'B,Bakery,30000,2023-06-30,fixed,0.2',
    'another default probability than row 2',
  ],
  ['half a cent', 'B,Bakery,30000.005,2023-06-30,fixed,0.1', 'more than 2 decimals'],
])('%s is named, and nothing is applied', async (_, loan, cause) => {
  const bank = await system.newBank();
  const { status, body } = await post(bank, loansOf(bank, 'A,Bakery,1000000,2023-06-30,fixed,0.1', loan));
  expect([status, body.errors]).toMatchObject([422, [{ row: 3, cause: expect.stringContaining(cause) }]]);
  expect((await bank.get('/claims')).total).toBe(0);
});

test("a large file is all or nothing too, and another bank's account does not exist", async () => {
  const bank = await system.newBank();
  const file = loansOf(
    bank,
    ...Array.from({ length: 4100 }, (_, index) => `L${index},D${index % 50},25000,2023-06-30,fixed,0.1`),
  );
  for (const last of [
    'DE-NOVA-CC1,X,D1,25000,2023-06-30,fixed,0.1',
    `${bank.code}-CC1,X,D1,25000,soon,fixed,0.1`,
  ])
    expect((await post(bank, `${file}\n${last}`)).body.errors).toMatchObject([{ row: 4102 }]);
  expect(await collateralOf(bank)).toBe('0.00');
  await bank.feed('credit-claims', file);
  expect(await collateralOf(bank)).toBe(`${4100 * 23_000}.00`);
});

test('a single instruction by the API can be tried first, and a new close link or schedule revalues what is held', async () => {
  const bank = await system.newBank();
  await bank.feed(
    'credit-claims',
    loansOf(bank, 'A,Bakery,1000000,2023-06-30,fixed,0.1', 'B,Farm,1000000,2023-06-30,fixed,0.1'),
  );
  const path = `/claims/${(await bank.get('/claims?reference=A')).items[0].id}/instructions`;
  const downgrade = { type: 'RU', defaultProbabilityPercent: '0.2' };
  expect(
    (await bank.request('POST', `/api/v1${path}`, downgrade, { 'ecms-trial': 'true' })).body.preview.pool
      .collateral,
  ).toBe('1760000.00');
  expect(await collateralOf(bank)).toBe('1840000.00');
  await bank.act(path, downgrade);
  await system.rest();
  expect(await collateralOf(bank)).toBe('1760000.00');

  await system
    .as('ncb-de')
    .feed('close-links', `counterparty,linked_riad_code,linked_name\n${bank.bic},,FARM`);
  expect(await collateralOf(bank)).toBe('840000.00');
  await system.operator.feed(
    'haircuts',
    'effective_date,category,years_from,haircut\n2022-12-01,credit-claims,0,50',
  );
  expect(await collateralOf(bank)).toBe('500000.00');
});
