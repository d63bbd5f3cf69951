import { bankWith } from '../support/credit';
import { gist, textOf, textsOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const AGENT = 'TPAALUL0XXX';

beforeAll(async () => {
  await system.operator.act('/collateral-data');
  await system.rest();
});

const instruct = (bank, amount) =>
  system.simulate('tpa', { transactions: [{ id: bank.code, counterparty: bank.bic, amount }] });

async function setAmount(bank, amount) {
  await instruct(bank, amount);
  await system.rest();
}

async function withTriparty(amount, given) {
  const bank = given ?? (await system.newBank());
  await system.as('ncb-de').put(`/pools/${bank.poolId}/triparty-agents`, { agents: [AGENT] });
  await setAmount(bank, amount);
  return bank;
}

const valueOf = async (bank) => (await bank.pool()).collateralByKind.triparty;
const lastDecrease = async (bank) => (await bank.get(`/pools/${bank.poolId}/triparty-decreases`)).items[0];
const lastResponse = async () =>
  (await system.sentTo(AGENT)).findLast(({ type }) => type.startsWith('colr.019')).xml;

test('the agent hears nothing until CLM has lowered the line, and a refusal or a cancellation restores the value', async () => {
  const bank = await withTriparty('1000');
  await system.simulate('clm', { creditLines: 'hold-decreases' });
  await setAmount(bank, '400');
  expect([await valueOf(bank), (await lastDecrease(bank)).status]).toEqual([
    '400.00',
    'awaiting-credit-line',
  ]);
  expect((await system.booksOf('tpa')).transactions).toContainEqual(
    expect.objectContaining({ id: bank.code, amount: '1000.00' }),
  );
  await system.simulate('clm', { creditLines: 'refuse' });
  await system.rest();
  expect(await lastResponse()).toMatch(/DKNY.*T006/s);
  expect(await valueOf(bank)).toBe('1000.00');

  await system.simulate('clm', { creditLines: 'confirm' });
  await system.simulate('tpa', { decreases: 'cancel' });
  await setAmount(bank, '400');
  expect([await valueOf(bank), (await lastDecrease(bank)).status]).toEqual(['1000.00', 'cancelled']);
});

test.each([1, 2, 3])(
  'of a decrease and a demobilisation that race for the same cover, one succeeds (%i)',
  async (round) => {
    const bank = await withTriparty('1000', await bankWith(system, '1000'));
    await bank.freeze('1400');
    const runners = [
      () => instruct(bank, '400'),
      () => bank.send(bank.demobilisation({ reference: 'RACE', quantity: '600' })),
    ];
    await Promise.all((round % 2 ? runners : runners.reverse()).map((start) => start()));
    await system.rest();
    expect([(await lastDecrease(bank)).status, (await bank.instruction('RACE')).status].sort()).toEqual([
      'awaiting-cover',
      'settled',
    ]);
    expect((await bank.pool()).free).toBe('0.00');

    await bank.freeze('0');
    await system.rest();
    expect((await bank.pool()).collateral).toBe('800.00');
  },
);

test('the NCB decides above its threshold, and a block stops decreases and keeps increases from counting', async () => {
  const [bank, ncb] = [await withTriparty('1000'), system.as('ncb-de')];
  await ncb.put(`/parties/${bank.bic}/controls`, {
    demobilisationThreshold: '100',
    holdsConcentrations: false,
  });
  await setAmount(bank, '800');
  expect(await valueOf(bank)).toBe('1000.00');
  await ncb.act(`/alerts/${(await system.alertsOf(bank))[0].id}/decision`, {
    verdict: 'approved',
    reason: 'Agreed',
  });
  await system.rest();
  expect(await valueOf(bank)).toBe('800.00');

  await ncb.put(`/parties/${bank.bic}/blocks`, {
    areas: ['mobilisation', 'demobilisation'],
    reason: 'Review',
  });
  await setAmount(bank, '799');
  expect((await lastDecrease(bank)).reasons).toMatchObject([{ code: 'T004' }]);
  await setAmount(bank, '5000');
  expect([await valueOf(bank), (await system.alertsOf(bank)).at(-1).kind]).toEqual([
    '800.00',
    'triparty-increase-held',
  ]);
});

test('an agent cannot report into a pool for which it has no agreement', async () => {
  const bank = await system.newBank();
  const [{ raw }] = await system.sql("SELECT raw FROM inbound_message WHERE type LIKE 'colr.022%' LIMIT 1");
  const report = raw
    .toString()
    .replace(/(<BizMsgIdr>|<TrptyAgtSvcPrvdrCollTxId>)\w+/g, '$1FORGED')
    .replace(/BK\w\wDEF0XXX/, bank.bic);
  expect(await system.as('tpa-a2a').post(report)).toMatchObject({
    status: 400,
    text: expect.stringContaining('no agreement'),
  });
});

test('a report that comes again, or late, does not bring back what has gone', async () => {
  const bank = await withTriparty('1000');
  const [{ raw }] = await system.sql(
    "SELECT raw FROM inbound_message WHERE type LIKE 'colr.022%' ORDER BY id DESC LIMIT 1",
  );
  await setAmount(bank, '0');
  const resent = (id) => raw.toString().replace(/<BizMsgIdr>\w+/, `<BizMsgIdr>${id}`);
  expect((await system.as('tpa-a2a').post(resent('AGAIN'))).status).toBe(202);
  expect(
    (await system.as('tpa-a2a').post(resent('LATE').replace('<Dt>2022-12-29', '<Dt>2022-12-27'))).text,
  ).toContain('out of date');
  expect(await valueOf(bank)).toBe('0.00');
});

test('uncovered at the cut-off a decrease is rejected, and the evening report is revalued and reconciled', async () => {
  const bank = await withTriparty('1000000');
  await bank.freeze('1000000');
  await setAmount(bank, '999999');
  await system.today('17:45');
  expect(await lastDecrease(bank)).toMatchObject({ status: 'rejected', reasons: [{ code: 'T005' }] });
  await system.nextDay();
  expect([await valueOf(bank), await system.alertsOf(bank)]).toEqual(['1000000.00', []]);

  await system.simulate('tpa', { stocks: 'short' });
  await system.nextDay();
  // A tenth less, give or take one unit of the security.
  expect(Math.abs(Number(await valueOf(bank)) - 900_000)).toBeLessThan(2);
  expect((await system.alertsOf(bank)).map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['reconciliation-break', 'margin-call']),
  );

  // What is missing stays missing after an increase, and a decrease cannot be taken out of it.
  await setAmount(bank, '1100000');
  expect(Math.abs(Number(await valueOf(bank)) - 1_000_000)).toBeLessThan(3);
  await setAmount(bank, '1050000');
  expect((await lastDecrease(bank)).status).toBe('awaiting-cover');
});

test("T2S and the agent get each day's changes to the list, its values and its close links", async () => {
  const bank = await system.newBank();
  const isin = await system.newAsset({ ISSUER_NAME: `Bank ${bank.code}`, HAIRCUT: '12.5' }, '98');
  const expiring = await system.newAsset({ MATURITY_DATE: '04/01/2023' });
  await system.nextDay();
  await system.nextDay();
  for (const recipient of [AGENT, 'TRGTXE2SXXX']) {
    const sent = await system.sentTo(recipient);
    const last = (family) => sent.findLast(({ type }) => type.startsWith(family)).xml;
    expect(textsOf(last('reda.025'), 'ISIN')).toEqual([isin, expiring]);
    expect(textsOf(last('reda.075'), 'ISIN')).toEqual([expiring]);
    expect(textOf(last('reda.024').split(isin)[1], 'Coeff')).toBe('0.8575');
    expect(textOf(last('camt.998').split(isin)[1], 'AcctOwnr')).toBe(bank.bic);
  }
  expect((await system.operator.get('/collateral-data?status=sent')).total).toBe(0);
  await expect(
    system.simulate('t2s', { autoCollateral: [{ counterparty: bank.bic, isin, quantity: '1000' }] }),
  ).rejects.toThrow('cannot use');
});

test('auto-collateralisation that is unpaid at 16:30 is relocated into the pool and debited, even when blocked', async () => {
  const bank = await system.newBank();
  const isin = await system.newAsset({ HAIRCUT: '10' });
  await system.operator.act('/collateral-data');
  await system.rest();
  await system.simulate('t2s', {
    repeat: true,
    autoCollateral: [{ counterparty: bank.bic, isin, quantity: '1000000' }],
  });
  await system.as('ncb-de').put(`/parties/${bank.bic}/blocks`, { areas: ['mobilisation'], reason: 'Review' });
  await system.setCash(bank, '0');
  await system.today('16:29');
  expect((await bank.pool()).collateral).toBe('0.00');
  await system.today('16:30');
  expect(await system.cashOf(bank)).toMatchObject({ balance: '-900000.00', creditLine: '900000.00' });
  expect((await bank.messages()).map(gist)).toEqual([
    'sese.024 AckdAccptd',
    'sese.024 Mtchd',
    'sese.025',
    'camt.054',
  ]);
});
