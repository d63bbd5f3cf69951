import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PAR } from '../support/assets';
import { loansOf } from '../support/claims';
import { ecms, useProcesses } from '../support/command';
import { bankWith } from '../support/credit';
import { envelope, textOf, textsOf } from '../support/messages';
import { freshInfrastructure, sql } from '../support/servers';
import { useSystem } from '../support/system';

const processes = useProcesses();
const system = useSystem();
const ncb = () => system.as('ncb-de');

let large, small;
const loans = (amount) =>
  loansOf(
    small,
    ...Array.from(
      { length: 1001 },
      (_, index) => `L${index},"Müller, ""M""",${index === 0 ? amount : 25_000},2023-06-30,fixed,0.1`,
    ),
  );

// On the 29th they hold 3,000 and 1,000, and on the 30th 2,000 and 1,000.
beforeAll(async () => {
  [large, small] = [await bankWith(system, '3000'), await bankWith(system, '1000')];
  await small.feed('credit-claims', loans(100_000));
  await large.put(`/parties/${large.bic}/subscriptions`, { reports: ['semt.002', 'semt.017'] });
  await system.nextDay();
  await large.settle(large.demobilisation({ reference: 'OUT', quantity: '1000', date: '2022-12-30' }));
  await small.feed('credit-claims', loans(50_000));
});

function request(bank, type, date) {
  const criteria = `<MsgNmId>${type}</MsgNmId><PtyId><Id><AnyBIC>${bank.bic}</AnyBIC></Id></PtyId><DtSch><EQDt>${date}</EQDt></DtSch>`;
  const body = `<RptQryReq><MsgHdr><MsgId>R</MsgId></MsgHdr><RptQryCrit><SchCrit>${criteria}</SchCrit></RptQryCrit></RptQryReq>`;
  return envelope({ from: bank.bic, type: 'admi.005.001.01', body });
}
const valuesIn = (messages, ...names) =>
  messages.flatMap(({ xml }) => names.flatMap((name) => textsOf(xml, name)));

test('reports come by subscription, and on request for today or a past date, in pages', async () => {
  expect(valuesIn(await large.received('semt'), 'FaceAmt')).toEqual(['3000', '3000']);
  const ask = async (bank, type, date, ...names) =>
    valuesIn(await bank.run(request(bank, type, date)), ...names);
  expect(await ask(large, 'semt.002.001.10', '2022-12-29', 'FaceAmt')).toEqual(['3000']);
  expect(await ask(large, 'semt.002.001.10', '2022-12-30', 'FaceAmt')).toEqual(['2000']);
  expect(await ask(large, 'semt.017', '2022-12-30', 'AcctOwnrTxId', 'SctiesMvmntTp', 'FaceAmt')).toEqual([
    'OUT',
    'DELI',
    '1000',
  ]);
  expect(await ask(large, 'colr.016', '2022-12-29', 'TtlValOfColl')).toEqual(['3000.00', '0.00']);

  const pages = await small.run(request(small, 'colr.xxx.ccstatement', '2022-12-29'));
  expect(pages.map(({ xml }) => [textOf(xml, 'LastPgInd'), textsOf(xml, 'CCRef').length])).toEqual([
    ['false', 1000],
    ['true', 1],
  ]);
  expect(textOf(pages[0].xml, 'CollVal')).toBe('92000.00');
  expect((await small.get(`/pools/${small.poolId}/statements/claims?limit=1`)).items).toMatchObject([
    { value: '46000.00' },
  ]);
  expect((await large.post(request(large, 'semt.002', '2023-01-02'))).status).toBe(400);
});

test('an invoice is split by holdings and transactions, billed and debited, once', async () => {
  const invoices = [
    { ncb: 'NCBADEF0XXX', month: '2022-12', forHoldings: '100', forTransactions: '10' },
    { ncb: 'NCBBFRP0XXX', month: '2022-12', forHoldings: '5' },
  ];
  await system.simulate('csd', { invoices: [...invoices, ...invoices] });
  await system.rest();
  // Holdings of 5,000 to 2,000 over the two days, and two transactions to one.
  expect((await large.get('/invoices')).items).toMatchObject([
    { forHoldings: '71.43', forTransactions: '6.67', status: 'settled' },
  ]);
  expect(valuesIn(await small.received('camt.077'), 'Amt')).toEqual(['31.90', '28.57', '3.33']);
  expect((await system.cashOf(small)).balance).toBe('999999968.10');
  expect((await system.as('ncb-fr').get('/alerts')).items).toMatchObject([{ kind: 'invoice-not-billed' }]);
});

test('a difference planted at T2S or CLM is found that evening, makes one task, and is resolved when it goes', async () => {
  const plant = async (quantity, line) => {
    await system.simulate('t2s', { differences: [{ account: 'DE-NCB-CSD', isin: PAR, quantity }] });
    await system.simulate('clm', { lines: { [large.bic]: line } });
  };
  await plant('-0.01', '2001');
  await system.today('18:39');
  expect((await ncb().get('/breaks')).total).toBe(0);
  await system.today('18:40');
  expect((await ncb().get('/breaks?sort=kind')).items).toMatchObject([
    { kind: 'credit-line', account: large.bic, theirs: '2001', ours: '2000' },
    { kind: 'holding', subject: PAR, theirs: '2999.99', ours: '3000', internal: '3000' },
  ]);
  const [line, holding] = await Promise.all(
    (await ncb().get('/breaks?sort=kind')).items.map(({ id }) => ncb().get(`/breaks/${id}`)),
  );
  expect(line).toMatchObject({ difference: '1', instructions: [] });
  expect(line.orders[0]).toMatchObject({ amount: '2000.00', fits: false });
  expect(holding.difference).toBe('-0.01');
  expect(holding.holders.map(({ quantity }) => quantity)).toEqual(['2000', '1000']);
  expect(holding.instructions.filter(({ fits }) => fits)).toEqual([]);
  await system.nextDay('18:40');
  expect((await ncb().get('/alerts?search=reconciliation-break')).total).toBe(2);
  expect((await system.as('ncb-fr').get('/breaks')).total).toBe(0);

  await plant('0.01', '2000');
  await system.nextDay('18:40');
  expect((await ncb().get('/breaks?status=open')).total).toBe(0);
});

async function download(fileSet, ...options) {
  const folder = processes.folder();
  chmodSync(folder, 0o755);
  expect(
    await ecms([
      'download',
      fileSet,
      folder,
      '--url',
      system.url,
      '--token',
      system.operator.token,
      ...options,
    ]),
  ).toMatchObject({ code: 0 });
  return folder;
}

test("the data feed loads into an empty database with COPY, and its totals equal the pools'", async () => {
  const day = join(await download('data-feed', '--date', '2022-12-30'), '2022-12-30');
  const { databaseUrl } = await freshInfrastructure();
  await sql(databaseUrl, readFileSync(join(day, 'schema.sql'), 'utf8'));
  const { files } = JSON.parse(readFileSync(join(day, 'manifest.json'), 'utf8'));
  for (const { name, rows } of files.filter((file) => file.name.endsWith('.csv'))) {
    const table = name.replace('.csv', '');
    await sql(databaseUrl, `COPY ${table} FROM '${join(day, name)}' (FORMAT csv, HEADER match)`);
    expect(await sql(databaseUrl, `SELECT count(*)::integer AS rows FROM ${table}`)).toEqual([{ rows }]);
  }
  const totals = await sql(
    databaseUrl,
    `SELECT id, round(collateral, 2) AS collateral, round(sum(value), 2) AS parts
     FROM pools JOIN (SELECT pool AS id, value FROM positions UNION ALL SELECT pool, value FROM claims) AS part USING (id) GROUP BY 1, 2 ORDER BY 1`,
  );
  const smalls = `${1000 + 46_000 + 1000 * 23_000}.00`;
  expect(totals).toEqual([
    { id: large.poolId, collateral: '2000.00', parts: '2000.00' },
    { id: small.poolId, collateral: smalls, parts: smalls },
  ]);
  expect(
    (await small.get(`/pools/${small.poolId}/history`)).items.find(
      ({ businessDate }) => businessDate === '2022-12-30',
    ).collateral,
  ).toBe(smalls);
  expect(await sql(databaseUrl, 'SELECT DISTINCT debtor FROM claims')).toEqual([{ debtor: 'Müller, "M"' }]);
});

test('the archive has every message once, and a changed byte, a lost day or another seal is found', async () => {
  const folder = await download('archive');
  const days = ['2022-12-29', '2022-12-30', '2023-01-02'];
  const sent = days.flatMap((day) =>
    readFileSync(join(folder, day, 'sent-0001.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
  const own = sent.filter(({ recipient }) => recipient === large.bic).map(({ xml }) => xml);
  expect(own.length).toBeGreaterThan(20);
  expect(own).toEqual((await large.messages()).slice(0, own.length).map(({ xml }) => xml));
  expect(await ecms(['verify', folder])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('All 3 days are intact'),
  });

  const file = join(folder, days[0], 'received-0001.jsonl');
  writeFileSync(file, readFileSync(file, 'utf8').replace('3000', '3001'));
  rmSync(join(folder, days[1]), { recursive: true });
  const { code, stdout } = await ecms(['verify', folder, '--seal', 'abc']);
  expect([code, stdout.trim().split('\n')]).toEqual([
    1,
    [
      `${file} is changed or missing`,
      `${join(folder, days[2])} does not follow the day before it`,
      'The last seal is not abc',
    ],
  ]);
});
