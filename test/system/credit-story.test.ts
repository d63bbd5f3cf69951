import { differencesIn, expectBooksToAgree } from '../support/books-check';
import { allot, bankWith, paymentsOf } from '../support/credit';
import { answerOf, envelope, textOf, textsOf } from '../support/messages';
import { useSystem } from '../support/system';

// Monday. The deposit facility pays 2.00%.
const system = useSystem({ date: '2025-10-06' });

describe('borrow, fall short, pay cash, recover, repay', () => {
  let bank, isin;
  const price = async (value) => {
    await system.operator.feed(
      'prices',
      `isin,date,clean_price\n${isin},${(await system.clock()).businessDate},${value}`,
    );
    await system.rest();
  };
  const calls = async () => (await bank.received('colr.003')).map(({ xml }) => textOf(xml, 'DueToPtyA'));
  afterEach(() => expectBooksToAgree(system.databaseUrl));

  test('the bank borrows 60,000,000 at 2.65% against 100,000,000, at a relative limit of 90%', async () => {
    isin = await system.newAsset();
    bank = await bankWith(system, '100000000', isin);
    await system
      .as('ncb-de')
      .put(`/pools/${bank.poolId}/limits`, { relativeLimitPercent: '90', absoluteLimit: null });
    await bank.freeze('5000000');
    await allot(system, bank, { amount: '60000000', rate: '2.65' });
    expect(await system.cashOf(bank)).toMatchObject({ balance: '1060000000.00', creditLine: '25000000.00' });
  });

  test('three nights later, the pool is that of the worked example', async () => {
    await system.moveTo('2025-10-09T08:00');
    expect(await bank.pool()).toMatchObject({
      credit: '60013250.00',
      free: '24986750.00',
      creditLine: { real: '24986750.00' },
    });
  });

  test('prices fall to 70, and the call is 2,013,250', async () => {
    await price('70');
    expect(await bank.pool()).toMatchObject({ marginCall: '2013250.00', creditLine: { real: '0.00' } });
    expect(await calls()).toEqual(['2013250.00']);
    expect((await system.alertsOf(bank)).map(({ kind }) => kind)).toEqual(['margin-call']);
    expect((await bank.ask('MrgnlLndg', { Amt: '0.01' })).map(answerOf)).toEqual(['RJCT C007']);
  });

  test('at 16:55, and not before, 2,236,944.45 is taken', async () => {
    await system.today('16:54');
    expect((await bank.pool()).collateral).toBe('70000000.00');
    await system.today('16:55');
    expect(await bank.pool()).toMatchObject({ collateral: '72236944.45', marginCall: '0.00', free: '0.00' });
    expect((await system.cashOf(bank)).balance).toBe('1057763055.55');
    const { xml } = (await bank.received('camt.054')).at(-1);
    expect([textOf(xml, 'Amt'), textOf(xml, 'CdtDbtInd'), textsOf(xml, 'Cd')[1]]).toEqual([
      '2236944.45',
      'DBIT',
      'margin-cash',
    ]);
  });

  test("the night's interest reopens the call, which is held back until 19:00", async () => {
    await system.moveTo('2025-10-09T18:59');
    // Credit 60,017,666.67. The cash has earned 2,236,944.45 x 2% / 360 = 124.27, so 65,013,361.84 is usable.
    expect(await bank.pool()).toMatchObject({
      collateralByKind: { cashInterest: '124.27' },
      marginCall: '4304.83',
    });
    expect(await calls()).toHaveLength(1);
    await system.moveTo('2025-10-09T19:00');
    expect(await calls()).toEqual(['2013250.00', '4304.83']);
  });

  test('prices recover on Friday, the call closes, and the report shows it', async () => {
    await system.moveTo('2025-10-10T10:00');
    await price('100');
    const criteria = `<RptQryCrit><SchCrit><PtyId><Id><AnyBIC>${bank.bic}</AnyBIC></Id></PtyId></SchCrit></RptQryCrit>`;
    const body = `<RptQryReq><MsgHdr><MsgId>1</MsgId></MsgHdr>${criteria}</RptQryReq>`;
    const [{ xml }] = await bank.run(envelope({ from: bank.bic, type: 'admi.005.001.01', body }));
    const figures = ['TtlValOfColl', 'XpsdAmtPtyA', 'NetXcssDfcit', 'NetXcssDfcitInd'].map((name) =>
      textOf(xml, name),
    );
    expect(figures).toEqual(['102237068.72', '60017666.67', '26995695.17', 'LONG']);
  });

  test("on Friday evening, which is Monday's date, the credit is repaid and the cash returns with four nights' interest", async () => {
    await system.moveTo('2025-10-10T19:00');
    // 60,000,000 x 2.65% x 7/360 = 30,916.67, and 2,236,944.45 x 2% x 4/360 = 497.10
    expect(await paymentsOf(bank)).toEqual([
      'settled 60000000.00',
      'settled -2236944.45',
      'settled -60030916.67',
      'settled 2237441.55',
    ]);
    expect(await bank.pool()).toMatchObject({
      collateral: '100000000.00',
      credit: '0.00',
      creditLine: { real: '85000000.00' },
    });
    expect(await system.cashOf(bank)).toMatchObject({ balance: '999969580.43', creditLine: '85000000.00' });
  });

  test('the history has each day as it ended', async () => {
    const { items } = await bank.get(`/pools/${bank.poolId}/history`);
    expect(items.map(({ businessDate, collateral, credit }) => [businessDate, collateral, credit])).toEqual([
      ['2025-10-10', '102237068.72', '60017666.67'],
      ['2025-10-09', '72236944.45', '60013250.00'],
      ['2025-10-08', '100000000.00', '60008833.33'],
      ['2025-10-07', '100000000.00', '60004416.67'],
      ['2025-10-06', '100000000.00', '60000000.00'],
    ]);
  });
});

describe('the audit', () => {
  beforeAll(async () => {
    const bank = await bankWith(system, '1000000');
    await allot(system, bank, { amount: '500000', rate: '' });
    await system.nextDay();
  });

  test.each([
    ['pool', 'securities', 'securities > 0', /securities of pool/],
    ['pool', 'credit', 'credit > 0', /credit of pool/],
    ['pool', 'cash_interest', 'credit > 0', /interest on the cash/],
    ['pool', 'suggested_line', 'credit > 0', /suggested line/],
    ['pool', 'real_line', 'credit > 0', /real line/],
    ['position', 'available', 'true', /available DE000/],
    ['position', 'value', 'true', /value of DE000/],
    ['price', 'clean_price', 'true', /value of DE000/],
    ['operation', 'accrued', "status = 'outstanding'", /accrued interest/],
    ['operation', 'rate', "status = 'repaid'", /interest on OP in payment/],
    ['key_rate', 'mro', 'true', /accrued interest/],
    ['cash_movement', 'interest_paid', 'closed', /interest paid on the cash/],
    ['pool_day', 'collateral', 'true', /collateral of pool .* on 2025/],
    ['payment', 'amount', 'true', /cash of payment/],
    ['simulator_t2s.holding', 'quantity', 'true', /on external account/],
  ])('notices a hundredth more in %s.%s', async (table, column, where, difference) => {
    const alter = (by) => system.sql(`UPDATE ${table} SET ${column} = ${column} + ${by} WHERE ${where}`);
    await alter('0.01');
    const differences = await differencesIn(system.databaseUrl);
    await alter('-0.01');
    expect(differences).toContainEqual(expect.stringMatching(difference));
  });
});
