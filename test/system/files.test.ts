import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { FEED_SAMPLES } from '../messages/feed-samples';
import { formatted, workbook } from '../messages/workbook';
import { PAR } from '../support/assets';
import { CLAIMS_HEADER, demobilise, loansOf, runFile } from '../support/claims';
import { useSystem } from '../support/system';

const system = useSystem();

const sample = (name) => readFileSync(resolve(__dirname, '../files', name));
const KINDS = {
  prices: 'prices',
  assets: 'eligible-assets?list=bad',
  allotments: 'allotments',
  claims: 'credit-claims',
};
const senderOf = (kind) =>
  system.as(/allotments|claim|positions|external|emergency|parties|links/.test(kind) ? 'ncb-de' : 'operator');
const post = (kind, file, headers) => senderOf(kind).request('POST', `/api/v1/feeds/${kind}`, file, headers);
const load = (name) => post(KINDS[name.split('-')[0]], sample(name));
const trial = async (kind, file) => (await post(kind, file, { 'ecms-trial': 'true' })).body;
const claimsOf = async (user, search) => (await user.get(`/claims?search=${search}`)).items;

const ALLOTMENTS = 'operation,type,counterparty,amount,rate,settlement_date,maturity_date';

describe('the sample files', () => {
  test.each([
    ['prices-comma-shift.csv', /row 2: has more cells than the header: 7 fields instead of 6/],
    ['assets-cut-off.csv', /row 2: is short.*has no line end/],
    ['allotments-na-rate.xlsx', /row 2, rate: "#N\/A" is a spreadsheet's error/],
    ['prices-na-factor.xlsx', /row 2, pool_factor: "#N\/A" is a spreadsheet's error/],
    ['claims-usd-format.xlsx', /row 2, outstanding: "1000000" is shown in USD, but would be booked in EUR/],
  ])('%s is refused', async (name, cause) => {
    expect(await load(name)).toMatchObject({ status: 422, body: { detail: expect.stringMatching(cause) } });
  });

  test('a reference is what its cell shows, so the workbook and its CSV are the same two loans', async () => {
    for (const type of ['xlsx', 'csv'])
      expect((await load(`claims-formatted-reference.${type}`)).body).toEqual({ rows: 2 });
    const nova = system.as('nova-a2a');
    expect((await claimsOf(nova, '0')).map(({ reference }) => reference).sort()).toEqual([
      '012-0034',
      'KR-004711',
    ]);
    expect((await nova.get('/pools/DE-NOVA-01')).collateral).toBe('1480000.00');
  });

  test.each([
    ['claims-float-residue.xlsx', 'RESIDUE', ['123456.79'], undefined],
    ['claims-wide-other-sheet.xlsx', 'WIDE', ['1000000.00'], ['These sheets were not read: "Cash flows"']],
    ['claims-backslash.xlsx', 'SLASH', ['1000000.00'], undefined],
    ['claims-state-show.xlsx', 'SHOW', ['1000000.00'], undefined],
    [
      'claims-totals-row.xlsx',
      'TOTAL',
      ['1234567.89', '2500000.10'],
      [expect.stringMatching(/totals.*left out: 4$/)],
    ],
    ['claims-side-note.xlsx', 'NOTE', ['1000000.00'], [expect.stringMatching(/not read: I2$/)]],
  ])('%s is loaded', async (name, reference, amounts, notes) => {
    expect((await load(name)).body).toEqual({ rows: amounts.length, notes });
    expect(
      (await claimsOf(system.as('nova-a2a'), reference)).map(({ outstanding }) => outstanding).sort(),
    ).toEqual(amounts);
  });
});

describe('what release 0.2.0 stored without the format of its cell', () => {
  const LOAN = 'Bakery,1000000,2031-06-30,fixed,0.08';
  const asWorkbook = (bank) =>
    workbook([
      CLAIMS_HEADER.split(','),
      [`${bank.code}-CC1`, formatted(4711, '"KR-"000000'), ...LOAN.split(',')],
    ]);

  /** Pledges the loans, and marks them as the upgrade does. */
  async function bankOfOld(...references) {
    const bank = await system.newBank();
    await bank.feed('credit-claims', loansOf(bank, ...references.map((each) => `${each},${LOAN}`)));
    await system.sql(
      "UPDATE claim SET may_lack_format = true WHERE counterparty = $1 AND reference = '4711'",
      [bank.bic],
    );
    return bank;
  }

  test('gets its true reference from the workbook, and answers to both', async () => {
    const bank = await bankOfOld('4711');
    for (const file of [asWorkbook(bank), loansOf(bank, `KR-004711,${LOAN}`), loansOf(bank, `4711,${LOAN}`)])
      await bank.feed('credit-claims', file);
    expect(await claimsOf(bank, '4711')).toMatchObject([{ reference: 'KR-004711' }]);
    expect((await bank.pool()).collateral).toBe('740000.00');
    expect(await runFile(bank, [demobilise('4711')])).toEqual([
      expect.stringMatching(/^DEMOB KR-004711 (?!RJCT)/),
    ]);
  });

  test('is not pledged again by a text that may be its true reference', async () => {
    const bank = await bankOfOld('4711');
    await expect(bank.feed('credit-claims', loansOf(bank, `KR-004711,${LOAN}`))).rejects.toThrow(
      /KR-004711 may be the loan that is pledged as 4711/,
    );
    await bank.feed('credit-claims', loansOf(bank, `KR-004711,${LOAN.replace('2031', '2030')}`));
  });

  test('is named where it is pledged twice already', async () => {
    const bank = await bankOfOld('4711', 'KR-004711');
    await expect(bank.feed('credit-claims', asWorkbook(bank))).rejects.toThrow(
      /pledged a second time, as 4711/,
    );
  });

  test('is neither allotted nor instructed a second time', async () => {
    const bank = await system.newBank();
    const allot = (name) =>
      workbook([ALLOTMENTS.split(','), [name, 'MRO', bank.bic, '1', '2', '2023-02-01', '2023-02-08']]);
    for (const name of ['42', formatted(42, '"MRO-"0000')])
      expect((await post('allotments', allot(name))).status).toBe(200);
    expect((await bank.get(`/pools/${bank.code}-01/operations`)).items).toMatchObject([{ reference: '42' }]);

    const instruct = (name) =>
      bank.act(
        '/instruction-files',
        workbook([
          ['reference', 'direction', 'account', 'isin', 'quantity'],
          [name, 'receive', `${bank.code}-SEC1`, PAR, '1000'],
        ]),
      );
    await instruct('42');
    await expect(instruct(formatted(42, '"TX-"0000'))).rejects.toThrow(/It has been instructed as 42/);
  });
});

test('a refused file gets the faults of its cells and those against the books at once', async () => {
  const bank = await system.newBank();
  const file = loansOf(
    bank,
    'A,Bakery,1000000,31.02.2032,fixed,0.08',
    'B,Bakery,1000000,2031-06-30,fixed,0.08',
    'C,Bakery,1000000,2031-06-30,fixed,0.3',
    'D,Mill,100,2031-06-30,fixed,0.08',
    'E,Mill,1O00000,2031-06-30,sometimes,0.08',
  );
  const { body } = await post('credit-claims', file);
  expect(body.errors.map(({ row, column }) => [row, column])).toEqual([
    [2, 'maturity_date'],
    [4, 'default_probability_percent'],
    [5, 'outstanding'],
    [6, 'outstanding'],
    [6, 'interest_type'],
  ]);
  expect((await bank.get('/claims')).items).toEqual([]);

  const many = Array.from(
    { length: 300 },
    (_, index) => `OP-${index},MRO,${bank.bic},1,2,2022-12-31,2023-01-05`,
  );
  expect((await post('allotments', [ALLOTMENTS, ...many].join('\n'))).body.errors).toHaveLength(300);
});

describe('a trial', () => {
  let bank, isin, pool;
  const figures = (collateral, credit, free, marginCall = '0.00') => ({
    collateral,
    credit,
    free,
    marginCall,
  });

  beforeAll(async () => {
    [bank, isin] = [await system.newBank(), await system.newAsset({})];
    await post('prices', `isin,date,clean_price\n${isin},2022-12-29,100`);
    pool = `${bank.code}-01`;
    await bank.settle(bank.mobilisation({ isin, quantity: '32000000' }));
    await post('allotments', `${ALLOTMENTS}\nOLD,MRO,${bank.bic},30000000,0,2022-12-29,2023-01-05`);
    await system.rest();
  });

  afterEach(async () => {
    expect(await bank.pool()).toMatchObject(figures('32000000.00', '30000000.00', '2000000.00'));
  });

  test('of allotments says what cover is lacking, and counts what matures', async () => {
    const allot = (date) =>
      trial('allotments', `${ALLOTMENTS}\nNEW,MRO,${bank.bic},90000000,0,${date},2023-01-12`);
    expect((await allot('2022-12-30')).effect).toMatchObject({
      added: 1,
      pools: [{ id: pool, after: figures('32000000.00', '120000000.00', '-88000000.00', '88000000.00') }],
      warnings: [expect.stringContaining('would lack cover of 88,000,000.00 on 2022-12-30')],
    });
    expect((await allot('2023-01-05')).effect.warnings).toEqual([expect.stringContaining('58,000,000.00')]);
  });

  test('of prices shows the rows and the margin call', async () => {
    const { effect } = await trial(
      'prices',
      `isin,date,clean_price\n${isin},2022-12-29,90\nXS000UNKNOW1,2022-12-29,1`,
    );
    expect(effect).toEqual({
      added: 1,
      changed: 1,
      dropped: 0,
      examples: { added: ['XS000UNKNOW1 2022-12-29'], changed: [`${isin} 2022-12-29`], dropped: [] },
      poolsChanged: 1,
      pools: [
        {
          id: pool,
          before: figures('32000000.00', '30000000.00', '2000000.00'),
          after: figures('28800000.00', '30000000.00', '-1200000.00', '1200000.00'),
        },
      ],
      warnings: [`Pool ${pool} would have a margin call of 1,200,000.00`],
    });
  });

  test('of a full list names what it drops', async () => {
    const { effect } = await trial('eligible-assets?list=test', sample('setup-assets.csv'));
    expect(effect.added).toBe(8);
    expect(effect.examples.dropped).toContain(isin);
    expect(effect.pools[0]).toMatchObject({ id: pool, after: { collateral: '0.00' } });
  });

  test('of claims and of instructions shows the pool afterwards', async () => {
    const claims = await trial('credit-claims', loansOf(bank, 'A,Bakery,1000000,2031-06-30,fixed,0.08'));
    expect(claims.effect).toMatchObject({
      examples: { added: ['A'] },
      pools: [{ after: { free: '2740000.00' } }],
    });

    const file = `reference,direction,account,isin,quantity\nOUT,deliver,${bank.code}-SEC1,${isin},5000000`;
    const { body } = await bank.request('POST', '/api/v1/instruction-files', file, { 'ecms-trial': 'true' });
    expect(body.effect).toMatchObject({
      added: 1,
      pools: [{ after: { free: '-3000000.00' } }],
      warnings: ['Row 2: The pool lacks the cover, so it will wait'],
    });
  });

  test('of each example counts its rows once, and nothing when it is sent again', async () => {
    for (const { kind, text } of FEED_SAMPLES.filter(
      ({ kind }) => !/instructions|eligible|key-rates|fx-rates/.test(kind),
    )) {
      const count = async () => {
        const { added, changed, dropped } = (await trial(kind, text)).effect;
        return added + changed + dropped;
      };
      const first = await count();
      await post(kind, text);
      expect([kind, first > 0, await count()]).toEqual([kind, true, 0]);
    }
  });
});

test('a merged rate is that of both allotments', async () => {
  await post('external-collateral', 'pool,type,amount\nDE-ALFA-01,other,900000000');
  expect((await load('allotments-merged-rate.xlsx')).body).toEqual({ rows: 2 });
  await system.moveTo('2023-01-06T08:00');
  const { items } = await system.as('alfa-a2a').get('/pools/DE-ALFA-01/operations?search=MERGED');
  expect(items.map(({ interestPaid }) => interestPaid)).toEqual(['60277.78', '60277.78']);
});
