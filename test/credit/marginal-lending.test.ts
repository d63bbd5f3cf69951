import { bankWith, paymentsOf } from '../support/credit';
import { answerOf, envelope, proprietary, textOf } from '../support/messages';
import { useSystem } from '../support/system';

// The marginal lending rate is 2.90%.
const system = useSystem({ date: '2026-12-24' });

const borrow = async (bank, Amt, fields, header) =>
  (await bank.ask('MrgnlLndg', { Amt, ...fields }, header)).map(answerOf);

test('of ten requests that race for cover for five, five are paid', async () => {
  const bank = await bankWith(system, '550');
  const answers = await Promise.all(Array.from({ length: 10 }, () => borrow(bank, '100')));
  expect(answers.map((each) => each.at(-1)).sort()).toEqual([
    ...Array(5).fill('COMP'),
    ...Array(5).fill('RJCT C007'),
  ]);
  expect(await bank.steady()).toMatchObject({ credit: '500.00', creditLine: { real: '50.00' } });
});

test("a bank can send neither CLM's overdraft report nor a request for another's pool report", async () => {
  const bank = await system.newBank();
  expect(
    (
      await bank.post(
        proprietary('Ovrdrft', { AcctOwnr: bank.bic, BizDt: '2026-12-24', Amt: '1' }, { from: bank.bic }),
      )
    ).status,
  ).toBe(403);
  const criteria =
    '<AcctId><EQ><Othr><Id>DE-ALFA-01</Id></Othr></EQ></AcctId><PtyId><Id><AnyBIC>ALFADEF0XXX</AnyBIC></Id></PtyId>';
  const body = `<RptQryReq><MsgHdr><MsgId>1</MsgId></MsgHdr><RptQryCrit><SchCrit>${criteria}</SchCrit></RptQryCrit></RptQryReq>`;
  expect(
    textOf((await bank.post(envelope({ from: bank.bic, type: 'admi.005.001.01', body }))).text, 'StsCd'),
  ).toBe('M015');
});

test('CLM holds a decrease of a line in use until the bank has funds, and a payment replaces it', async () => {
  const bank = await bankWith(system, '1000');
  await system.setCash(bank, '-800');
  const reference = await bank.send(bank.demobilisation({ quantity: '300', date: '2026-12-24' }));
  await system.rest();
  expect((await bank.instruction(reference)).status).toBe('awaiting-credit-line');
  expect(await borrow(bank, '100')).toEqual(['ACPT', 'RJCT C010']);

  await system.setCash(bank, '-700');
  await bank.reaches(reference, 'settled');
  await system.setCash(bank, '0');
});

test('50,000,000 from Thursday 24 to Monday 28 December costs 16,111.11, asked for or automatic', async () => {
  const [asking, overdrawn, uncovered] = [
    await bankWith(system, '60000000'),
    await bankWith(system, '60000000'),
    await bankWith(system, '100'),
  ];
  await system.today('18:14');
  await asking.ok('POST', `/api/v1/pools/${asking.poolId}/marginal-lending`, {
    reference: 'J1',
    amount: '50000000',
  });
  await system.today('18:15');
  expect((await asking.get(`/pools/${asking.poolId}/credit-requests`)).items).toMatchObject([
    { reference: 'J1', status: 'settled' },
  ]);
  expect(await borrow(asking, '1')).toEqual(['RJCT C002']);

  await system.setCash(overdrawn, '-50000000');
  await system.setCash(uncovered, '-150');
  await system.today('18:40');
  expect(await system.cashOf(overdrawn)).toMatchObject({ balance: '0.00', creditLine: '10000000.00' });
  expect(await uncovered.pool()).toMatchObject({ credit: '150.00', marginCall: '50.00' });
  expect((await system.alertsOf(uncovered)).map(({ kind }) => kind)).toEqual(['margin-call']);

  expect(await system.moveTo('2026-12-24T19:00')).toMatchObject({ businessDate: '2026-12-28' });
  for (const bank of [asking, overdrawn]) {
    expect(await paymentsOf(bank)).toEqual(['settled 50000000.00', 'settled -50016111.11']);
    expect(await bank.pool()).toMatchObject({ credit: '0.00', creditLine: { real: '60000000.00' } });
  }
});

test('unsecured bonds of one banking group above 2.5% and 50,000,000 alert the NCB once', async () => {
  const bond = () => system.newAsset({ HAIRCUT_CATEGORY: 'L1D', ISSUER_GROUP: 'IG4' });
  const [alfa, bravo] = [await bond(), await bond()];
  await system.operator.feed('asset-terms', `isin,issuer_riad\n${alfa},DE90002\n${bravo},DE90003`);
  const [over, small, diluted] = [
    await bankWith(system, '50000000', alfa),
    await bankWith(system, '50000000', alfa),
    await bankWith(system, '60000000', alfa),
  ];
  await over.mobilise('0.01', bravo);
  await diluted.mobilise('2340000000');

  await system.nextDay();
  await system.nextDay();
  const counts = await Promise.all(
    [over, small, diluted].map(
      async (bank) => (await system.alertsOf(bank)).filter(({ kind }) => kind === 'concentration').length,
    ),
  );
  expect(counts).toEqual([1, 0, 0]);
});

test('an overdraft that is reported late costs one night all the same, at a rate that an empty cell has not erased', async () => {
  const bank = await bankWith(system, '40000000');
  await system.operator.feed(
    'key-rates',
    'effective_date,deposit_facility,mro,marginal_lending\n2026-09-16,,2.65,',
  );
  const report = proprietary(
    'Ovrdrft',
    { AcctOwnr: bank.bic, BizDt: '2026-12-29', Amt: '36000000' },
    { from: 'TRGTXEPMCLM' },
  );
  await system.as('clm-a2a').send(report);
  await system.rest();
  expect(await paymentsOf(bank)).toEqual(['settled 36000000.00', 'settled -36002900.00']);
});

test('a call that has shrunk is sent again when it grows', async () => {
  const bank = await bankWith(system, '100');
  await bank.freeze('90');
  for (const relativeLimitPercent of ['50', '85', '60']) {
    await system
      .as('ncb-de')
      .put(`/pools/${bank.poolId}/limits`, { relativeLimitPercent, absoluteLimit: null });
  }
  expect((await bank.received('colr.003')).map(({ xml }) => textOf(xml, 'DueToPtyA'))).toEqual([
    '40.00',
    '30.00',
  ]);
});
