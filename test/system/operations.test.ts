import { allot, allotmentsFor, bankWith, goToMonday, paymentsOf } from '../support/credit';
import { answerOf, textsOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem({ date: '2025-10-06' });
beforeEach(() => goToMonday(system));

const statusesOf = async (bank) =>
  Object.fromEntries(
    (await bank.operations()).map(({ reference, status, principal }) => [
      reference,
      `${status} ${principal}`,
    ]),
  );
const kindsOf = async (bank) => (await system.alertsOf(bank)).map(({ kind }) => kind);
const booksOf = async (bank) => ({ pool: await bank.pool(), cash: await system.cashOf(bank) });

describe('on the day of the allotment', () => {
  test('all kinds are netted into one connected payment, and the bank is told each part', async () => {
    const bank = await bankWith(system, '1000000');
    const kinds = {
      MRO: '400000',
      LTRO: '300000',
      'fine-tuning': '200000',
      structural: '100000',
      FTD: '50000',
    };
    await allot(
      system,
      bank,
      ...Object.entries(kinds).map(([type, amount]) => ({ operation: type, type, amount, days: 300 })),
    );

    const toClm = (await system.sentTo('TRGTXEPMCLM')).filter(({ xml }) => xml.includes(bank.bic)).slice(1);
    expect(
      toClm.map(({ type, xml }) => [type, ...textsOf(xml, 'IntrBkSttlmAmt'), ...textsOf(xml, 'Amt')]),
    ).toEqual([['pacs.009.001.08', '950000.00', '50000.00']]);
    expect(await bank.pool()).toMatchObject({
      collateral: '1050000.00',
      credit: '1000000.00',
      creditLine: { real: '50000.00' },
    });
    expect(textsOf((await bank.received('camt.054'))[0].xml, 'TxId').sort()).toEqual(
      Object.keys(kinds).sort(),
    );
  });

  test('the absolute limit holds it back too, until the NCB raises it', async () => {
    const bank = await bankWith(system, '1000');
    const limit = (absoluteLimit) =>
      system.as('ncb-de').put(`/pools/${bank.poolId}/limits`, { relativeLimitPercent: '100', absoluteLimit });
    await limit('499.99');
    await allot(system, bank, { amount: '500' });
    expect(await paymentsOf(bank)).toEqual(['awaiting-cover 500.00']);
    await limit('500');
    await system.rest();
    expect(await paymentsOf(bank)).toEqual(['settled 500.00']);
  });

  test('the NCB settles the covered part, and the rest fails', async () => {
    const bank = await bankWith(system, '1000');
    await allot(
      system,
      bank,
      ...['A', 'B', 'C'].map((operation) => ({ operation, amount: '600', rate: '0' })),
    );
    const path = `/api/v1/pools/${bank.poolId}/payments/${(await bank.payments())[0].id}/partial-settlement`;
    await system.as('ncb-de').ok('POST', path);
    await system.rest();
    expect(await statusesOf(bank)).toEqual({
      A: 'outstanding 600.00',
      B: 'outstanding 400.00',
      C: 'failed 0.00',
    });
    expect((await system.as('ncb-de').request('POST', path)).status).toBe(409);
  });

  test('cover is held while CLM has yet to answer, so nothing else can use it', async () => {
    const bank = await bankWith(system, '1000');
    await system.simulate('clm', { delayMilliseconds: 4000 });
    await system.as('ncb-de').feed('allotments', await allotmentsFor(system, bank, [{ amount: '800' }]));
    expect(await bank.pool()).toMatchObject({ credit: '0.00', committed: '800.00', free: '200.00' });
    expect(
      (await bank.request('PUT', `/api/v1/pools/${bank.poolId}/credit-freezings/x`, { amount: '201' }))
        .status,
    ).toBe(422);
    await system.simulate('clm', { delayMilliseconds: 0 });
    await system.rest();
    expect(await bank.pool()).toMatchObject({ credit: '800.00', committed: '0.00', free: '200.00' });
  });

  test('a file sent again has one effect, and a settled operation cannot be changed', async () => {
    const bank = await bankWith(system, '1000');
    for (let time = 0; time < 2; time++) await allot(system, bank, { amount: '100' });
    expect(await paymentsOf(bank)).toEqual(['settled 100.00']);
    await expect(allot(system, bank, { amount: '101' })).rejects.toThrow(/cannot be changed/);
  });

  test.each([
    [{ from: -3 }, 'ncb-de', /before the business date/],
    [{ operation: 'OVERDRAFT-2025-10-06' }, 'ncb-de', /a name that the ECMS gives/],
    [{ days: 0 }, 'ncb-de', /must be after settlement_date/],
    [{ amount: '1.001' }, 'ncb-de', /more than 2 decimals/],
    [{ type: 'foreign-currency', currency: 'CHF' }, 'ncb-de', /CHF has no reference rate/],
    [{ currency: 'USD' }, 'ncb-de', /foreign-currency operation has a currency/],
    [{}, 'ncb-fr', /no such open monetary policy pool that user ncb-fr may manage/],
  ])('an allotment with %j from %s is refused', async (terms, ncb, cause) => {
    const csv = await allotmentsFor(system, { bic: 'NOVADEF0XXX' }, [{ amount: '1', ...terms }]);
    await expect(system.as(ncb).feed('allotments', csv)).rejects.toThrow(cause);
  });

  test('early repayment pays the interest on the repaid part', async () => {
    const bank = await bankWith(system, '2000000');
    await allot(system, bank, { type: 'LTRO', amount: '1000000', days: 91 });
    await system.nextDay();
    const repay = async (fields) => (await bank.ask('EarlyRpmt', { OprRef: 'OP', ...fields })).map(answerOf);
    expect([await repay({ Amt: '1000000.01' }), await repay({ OprRef: 'OTHER' })]).toEqual([
      ['RJCT C009'],
      ['RJCT C008'],
    ]);
    expect(await repay({ Amt: '400000' })).toEqual(['ACPT', 'COMP']);
    expect((await bank.pool()).credit).toBe('600060.00');

    await system.nextDay();
    await bank.ok('POST', `/api/v1/pools/${bank.poolId}/early-repayments`, {
      reference: 'ALL',
      operation: 'OP',
    });
    await system.rest();
    expect(await paymentsOf(bank)).toEqual([
      'settled 1000000.00',
      'settled -400040.00',
      'settled -600120.00',
    ]);
  });
});

describe('over several days', () => {
  test('foreign currency is not lent against a line that CLM cannot lower', async () => {
    const bank = await bankWith(system, '1000');
    await system.operator.feed('fx-rates', 'Date,USD\n2025-10-01,1');
    await system.setCash(bank, '-900');
    await allot(system, bank, { type: 'foreign-currency', currency: 'USD', amount: '900' });
    expect(await paymentsOf(bank)).toEqual(['awaiting-credit-line 0.00']);
    await system.today('18:00');
    expect(await bank.pool()).toMatchObject({
      credit: '0.00',
      committed: '0.00',
      creditLine: { real: '1000.00' },
    });
    await system.setCash(bank, '0');
  });

  test('on the evening of a repayment, no false call goes out, spare cash returns, and marginal lending is netted', async () => {
    const [drawn, calling, refinancing] = [
      await bankWith(system, '1000000'),
      await bankWith(system, '1000000'),
      await bankWith(system, '1000000'),
    ];
    await allot(system, drawn, { amount: '1000000', days: 1 });
    await allot(system, calling, { amount: '800000', days: 1 });
    await system
      .as('ncb-de')
      .put(`/pools/${calling.poolId}/limits`, { relativeLimitPercent: '50', absoluteLimit: null });
    await refinancing.ask('MrgnlLndg', { Amt: '600000' });
    await allot(system, refinancing, { amount: '700000', from: 1 });

    await system.nextDay();
    expect(await drawn.received('colr.003')).toEqual([]);
    expect(await paymentsOf(calling)).toEqual([
      'settled 800000.00',
      'settled -600000.00',
      'settled -800080.00',
      'settled 600033.33',
    ]);
    expect(await paymentsOf(refinancing)).toEqual(['settled 600000.00', 'settled 99960.00']);
  });

  test('only a net rise needs cover; at the cut-off it rolls over what matures, unless blocked, and the rest fails', async () => {
    const [steady, greedy, blocked] = [
      await bankWith(system, '1000100'),
      await bankWith(system, '1000100'),
      await bankWith(system, '9000000'),
    ];
    for (const [bank, next] of [
      [steady, '1000000'],
      [greedy, '1500000'],
      [blocked, '1500000'],
    ]) {
      await allot(
        system,
        bank,
        { operation: 'OLD', amount: '1000000', days: 1 },
        { operation: 'NEW', amount: next, rate: '0', from: 1 },
      );
    }
    await system.as('ncb-de').feed('parties', `bic,name,type,ncb,riad_code,blocked\n${blocked.party},credit`);

    await system.nextDay('17:59');
    expect(await paymentsOf(steady)).toEqual(['settled 1000000.00', 'settled -100.00']);
    for (const bank of [greedy, blocked])
      expect((await paymentsOf(bank))[1]).toBe('awaiting-cover 499900.00');

    await system.today('18:00');
    expect((await paymentsOf(greedy))[1]).toBe('settled -100.00');
    expect(await statusesOf(greedy)).toEqual({ OLD: 'repaid 0.00', NEW: 'outstanding 1000000.00' });
    expect((await paymentsOf(blocked))[1]).toBe('settled -1000100.00');
    expect(await statusesOf(blocked)).toEqual({ OLD: 'repaid 0.00', NEW: 'failed 0.00' });
    for (const bank of [greedy, blocked])
      expect(await kindsOf(bank)).toEqual(['payment-awaits-cover', 'operation-failed']);
  });

  test('with nothing maturing, an uncovered operation fails whole, and a late one is refused', async () => {
    const bank = await system.newBank();
    await allot(system, bank, { amount: '1' });
    await system.today('18:00');
    expect([await statusesOf(bank), await paymentsOf(bank)]).toEqual([
      { OP: 'failed 0.00' },
      ['failed 0.00'],
    ]);
    await expect(allot(system, bank, { operation: 'LATE', amount: '1' })).rejects.toThrow(
      /cut-off .* has passed/,
    );
  });

  test('a deposit counts with its interest until it matures, and then stays as cash if the pool needs it', async () => {
    const [idle, leaning] = [await system.newBank(), await system.newBank()];
    for (const bank of [idle, leaning])
      await allot(system, bank, { type: 'fixed-term-deposit', amount: '1000000', days: 2 });
    await leaning.freeze('300000');
    await system.nextDay();
    expect(await idle.pool()).toMatchObject({ collateral: '1000100.00', creditLine: { real: '1000100.00' } });

    await system.nextDay('18:00');
    expect(await paymentsOf(idle)).toEqual(['settled -1000000.00', 'settled 1000200.00']);
    expect(await paymentsOf(leaning)).toEqual(['settled -1000000.00', 'settled 700200.00']);
    expect(await leaning.pool()).toMatchObject({
      collateralByKind: { deposits: '0.00', cash: '300000.00' },
      marginCall: '0.00',
    });
  });

  test('a foreign-currency operation uses cover at the reference rate, moves no euro, and is not netted', async () => {
    const bank = await bankWith(system, '1000000');
    const rate = async (usd) =>
      system.operator.feed('fx-rates', `Date,USD\n${(await system.clock()).businessDate},${usd}`);
    await rate('1.25');
    await allot(
      system,
      bank,
      { operation: 'USD', type: 'foreign-currency', currency: 'USD', amount: '1000000', days: 2 },
      { amount: '1000', rate: '0' },
    );
    expect(await bank.pool()).toMatchObject({ credit: '801000.00', creditLine: { real: '199000.00' } });

    await system.nextDay();
    await rate('1.2');
    // 1,000,100 / 1.2, rounded up
    expect((await bank.pool()).credit).toBe('834416.67');
    await system.nextDay();
    expect([(await bank.pool()).credit, (await system.cashOf(bank)).balance]).toEqual([
      '1000.00',
      '1000001000.00',
    ]);
  });
});

describe('a rejection by CLM leaves the books as they were, and tells the NCB', () => {
  test.each([
    ['a new operation', (bank) => allot(system, bank, { operation: 'NEW', amount: '100' })],
    ['a deposit', (bank) => allot(system, bank, { operation: 'NEW', type: 'FTD', amount: '100' })],
    [
      'marginal lending',
      async (bank) =>
        expect((await bank.ask('MrgnlLndg', { Amt: '100' })).map(answerOf)).toEqual(['ACPT', 'RJCT C010']),
    ],
    [
      'an early repayment',
      async (bank) =>
        expect((await bank.ask('EarlyRpmt', { OprRef: 'OP' })).map(answerOf)).toEqual(['ACPT', 'RJCT C010']),
    ],
  ])('of %s', async (_name, pay) => {
    const bank = await bankWith(system, '1000');
    await allot(system, bank, { amount: '500' });
    const before = await booksOf(bank);
    await system.simulate('clm', { payments: 'reject' });
    await pay(bank);
    await system.rest();
    await allot(system, await system.newBank(), { amount: '1', from: 1 });
    expect([await booksOf(bank), await kindsOf(bank)]).toEqual([before, ['payment-rejected']]);
  });

  test('of margin cash, and of its return', async () => {
    const bank = await bankWith(system, '1000');
    await bank.freeze('1000');
    const limit = (relativeLimitPercent) =>
      system.as('ncb-de').put(`/pools/${bank.poolId}/limits`, { relativeLimitPercent, absoluteLimit: null });
    await limit('50');
    await system.setCash(bank, '999.99');
    await system.today('16:55');
    expect(await bank.pool()).toMatchObject({ collateral: '1000.00', marginCall: '500.00' });

    await system.setCash(bank, '1000');
    await system.nextDay('16:55');
    await limit('100');
    await system.simulate('clm', { payments: 'reject' });
    await system.nextDay();
    expect(await paymentsOf(bank)).toEqual(['rejected -1000.00', 'settled -1000.00', 'rejected 1000.06']);
    expect(await bank.pool()).toMatchObject({
      collateral: '2000.06',
      committed: '0.00',
      creditLine: { real: '1000.06' },
    });
    expect(await kindsOf(bank)).toEqual(['margin-call', 'payment-rejected', 'payment-rejected']);
  });

  test('of a repayment without funds, which keeps accruing and is tried again each day', async () => {
    const bank = await bankWith(system, '2000000');
    await bank.put(`/pools/${bank.poolId}/maximum-credit-line`, { amount: '0' });
    await allot(system, bank, { amount: '1000000', days: 1 });
    await system.setCash(bank, '1000099.99');
    await system.nextDay('18:30');
    expect((await bank.pool()).credit).toBe('1000100.00');
    expect((await system.alertsOf(bank)).map(({ text }) => text)).toEqual([
      expect.stringMatching(/debit of 1,000,100.00.*AM04/),
    ]);

    await system.setCash(bank, '1000200');
    await system.nextDay();
    expect(await paymentsOf(bank)).toEqual([
      'settled 1000000.00',
      'rejected -1000100.00',
      'settled -1000200.00',
    ]);
  });
});
