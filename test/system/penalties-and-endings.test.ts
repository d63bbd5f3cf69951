import { nextBusinessDay, previousBusinessDay } from '../../domain/day/calendar';
import { Decimal } from '../../domain/money';
import { writeInvoice } from '../../messages/back-office/invoice';
import { writeMovementConfirmation } from '../../messages/corporate-actions/movements';
import { newMessageId, writeMessage } from '../../messages/gateway/message';
import { writePenalties } from '../../messages/penalties/report';
import { writeTripartyReport } from '../../messages/triparty/report';
import { PAR } from '../support/assets';
import { allot } from '../support/credit';
import { gist, textOf, textsOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem({ date: '2023-03-01' });
const [NCB, CSD, AGENT] = ['NCBADEF0XXX', 'CSDADEF0XXX', 'TPAALUL0XXX'];
const ncb = () => system.as('ncb-de');
const today = async () => (await system.clock()).businessDate;

const xmlOf = (from, draft) =>
  writeMessage(
    { from, to: 'TRGTXECMXXX', ncb: null, id: newMessageId(), createdAt: '2023-03-01T07:00:00Z' },
    draft,
  );

async function send(user, from, draft) {
  await user.send(xmlOf(from, draft));
  await system.rest();
}

const openTasks = async (kind) =>
  (await ncb().get('/alerts?status=open&limit=1000')).items.filter((task) => task.kind === kind);
const debtsOf = async (bank, kind) =>
  (await bank.get(`/pools/${bank.poolId}/debts`)).items
    .filter((debt) => debt.kind === kind)
    .map(({ amount }) => amount);

describe('penalties', () => {
  let bank, instruction;
  const line = (reference, amount, date, on = instruction) => ({
    reference,
    type: 'SEFP',
    amount: new Decimal(amount),
    date,
    isin: PAR,
    instruction: [on],
  });
  const report = (kind, date, net, lines, payableOn = null) =>
    send(
      system.as('csd-a2a'),
      CSD,
      writePenalties(
        CSD,
        { reference: newMessageId(), kind, date, party: NCB, net: new Decimal(net), payableOn },
        lines,
      ),
    );

  beforeAll(async () => {
    bank = await system.newBank();
    await bank.mobilise('1000000');
    [{ id: instruction }] = (await bank.get('/instructions')).items;
  });

  test('a month that is reported again moves only what has changed, and a removed penalty comes back', async () => {
    await report('daily', '2023-01-10', 30, [line('A', 10, '2023-01-10'), line('B', 20, '2023-01-10')]);
    await report('monthly', '2023-01-01', 30, []);
    await report('monthly', '2023-01-01', 30, [line('A', 10, '2023-01-10')]);
    expect(await debtsOf(bank, 'penalties')).toEqual(['30.00']);
    await report('daily', '2023-01-10', 0, [line('B', 0, '2023-01-10')]);
    await report('monthly', '2023-01-01', 10, []);
    expect(await debtsOf(bank, 'penalties')).toEqual(['-20.00', '30.00']);
    expect((await system.cashOf(bank)).balance).toBe('999999990.00');
  });

  test("a month that has overtaken its last day waits for it, then for its payment date, and needs no NCB's word", async () => {
    await report('monthly', '2023-02-01', 7, [], '2023-03-02');
    expect(await openTasks('penalties-mismatch')).toHaveLength(1);
    await report('daily', '2023-02-28', 7, [line('C', 7, '2023-02-28')]);
    expect([await openTasks('penalties-mismatch'), (await debtsOf(bank, 'penalties')).length]).toEqual([
      [],
      2,
    ]);
    await system.nextDay();
    expect((await debtsOf(bank, 'penalties'))[0]).toBe('7.00');
  });

  test('a penalty on an unknown instruction spoils only itself', async () => {
    await report('daily', '2022-12-01', 3, [
      line('D', 1, '2022-12-01'),
      line('E', 2, '2022-12-01', 'NOBODY'),
    ]);
    expect((await openTasks('penalty-unassigned')).map(({ subject }) => subject)).toEqual(['E']);
    expect(textsOf((await bank.received('semt.044')).at(-1).xml, 'MktInfrstrctrId')).toEqual(['D']);
  });
});

test.each([
  ['leave-unmatched', 20],
  ['fail', 60],
])(
  'T2S cancels what it has had to %s for %i business days, and the value comes back',
  async (instructions, days) => {
    const bank = await system.newBank();
    await bank.mobilise('1000000');
    await system.simulate('t2s', { instructions });
    await system.simulate('csd', { penalties: 'waive' });
    await bank.send(bank.demobilisation({ reference: 'OLD', date: await today() }));
    await bank.reaches('OLD', 'instructed');
    await system.rest();
    // As if it had been there for one business day less, by the close of today.
    let since = await today();
    for (let day = 1; day < days; day++) since = previousBusinessDay(since);
    await system.sql('UPDATE simulator_t2s.instruction SET date = $2, changed_on = $2 WHERE reference = $1', [
      (await bank.instruction('OLD')).id,
      since,
    ]);
    await system.nextDay();
    expect((await bank.instruction('OLD')).status).toBe('instructed');
    await system.nextDay();
    expect(gist((await bank.received('sese.024')).at(-1))).toBe('sese.024 Canc CANS');
    expect((await bank.pool()).collateral).toBe('1000000.00');
  },
);

test('a market claim on an instruction that has settled in time waits for the NCB, and one on none is refused', async () => {
  const [bank, isin] = [await system.newBank(), await system.newAsset()];
  await bank.mobilise('1000000', isin);
  const [recordDate, { id }] = [await today(), (await bank.get('/instructions')).items[0]];
  await system.simulate('csd', {
    events: [
      {
        id: 'COUPON',
        type: 'INTR',
        isin,
        recordDate,
        paymentDate: nextBusinessDay(recordDate),
        cashPercent: '1',
        currency: 'USD',
      },
    ],
  });
  await system.nextDay();
  const movement = {
    account: 'DE-NCB-CSD',
    option: { number: '001', type: 'CASH' },
    balance: '1000000',
    cash: '10000',
    currency: 'USD',
    given: '0',
    newIsin: null,
    received: '0',
  };
  const claimOn = (claim) =>
    writeMovementConfirmation(
      { reference: 'COUPON', type: 'INTR', isin },
      { ...movement, claim },
      recordDate,
    );
  expect(
    (await system.as('csd-a2a').request('POST', '/a2a/messages', xmlOf(CSD, claimOn('NOBODY')))).text,
  ).toMatch(/must name one instruction/);
  await send(system.as('csd-a2a'), CSD, claimOn(id));
  expect((await openTasks('payment-mismatch')).map(({ text }) => text)).toEqual([
    expect.stringMatching(/only 0 of it is late and unclaimed/),
  ]);
  expect(await bank.received('seev.036')).toHaveLength(1);
});

describe('with a second CSD and a second agent', () => {
  const [OTHER_CSD, OTHER_AGENT] = ['CSDBFRP0XXX', 'TPABBEB0XXX'];
  const users = {};
  let first, second;

  const reportFlow = async (agent, counterparty, reference, amount) => {
    const deal = {
      reference,
      counterparty,
      pool: null,
      exposure: new Decimal(amount),
      held: new Decimal(amount),
      stocks: [{ isin: PAR, quantity: new Decimal(amount) }],
    };
    await send(
      users[agent],
      agent,
      writeTripartyReport(newMessageId(), await today(), { kind: 'flows', sequence: null, deals: [deal] }),
    );
  };

  async function billedBy(issuer) {
    const [date, reference] = [await today(), newMessageId()];
    const terms = {
      reference,
      invoicee: NCB,
      periodStart: '2023-03-01',
      periodEnd: '2023-03-31',
      forHoldings: new Decimal(100),
      forTransactions: new Decimal(10),
    };
    await send(users[issuer], issuer, writeInvoice(reference, issuer, date, terms));
    return system.sql(
      'SELECT counterparty, round(for_holdings + for_transactions, 2) AS total FROM invoice WHERE reference = $1',
      [reference],
    );
  }

  beforeAll(async () => {
    await system.operator.feed(
      'parties',
      `bic,name,type\n${OTHER_CSD},Other CSD,csd\n${OTHER_AGENT},Other agent,tpa`,
    );
    await ncb().feed(
      'routes',
      `ncb,issuer_csd,counterparty_csd,channel,external_account\n${NCB},CLZZ01,${OTHER_CSD},link,DE-NCB-OTHER`,
    );
    users[AGENT] = system.as('tpa-a2a');
    users[CSD] = system.as('csd-a2a');
    users[OTHER_CSD] = await system.newUser('other-csd', OTHER_CSD, 'csd-a2a');
    users[OTHER_AGENT] = await system.newUser('other-agent', OTHER_AGENT, 'tpa-a2a');
    [first, second] = [await system.newBank(), await system.newBank()];
    const isin = await system.newAsset({ ISSUER_CSD: 'CLZZ01' });
    await ncb().act('/instructions', {
      reference: 'ABROAD',
      direction: 'receive',
      account: second.account,
      isin,
      quantity: '5000',
      settlementDate: await today(),
    });
    for (const [bank, agent] of [
      [first, AGENT],
      [second, OTHER_AGENT],
    ]) {
      await ncb().put(`/pools/${bank.poolId}/triparty-agents`, { agents: [agent] });
      await reportFlow(agent, bank.bic, 'DEAL', 1000);
    }
    await system.nextDay();
  });

  test('each invoice goes to those who have used its issuer', async () => {
    expect(await billedBy(OTHER_CSD)).toEqual([{ counterparty: second.bic, total: '110.00' }]);
    expect((await billedBy(CSD)).map(({ counterparty }) => counterparty)).not.toContain(second.bic);
    expect(await billedBy(AGENT)).toEqual([{ counterparty: first.bic, total: '110.00' }]);
    expect(await billedBy(OTHER_AGENT)).toEqual([{ counterparty: second.bic, total: '110.00' }]);
  });

  test('a route and a CSD close only once nothing needs them', async () => {
    const route = { ncb: NCB, issuerCsd: 'CLZZ01', counterpartyCsd: OTHER_CSD, reason: 'Unused' };
    expect((await ncb().request('POST', '/api/v1/routes/closures', route)).body.detail).toMatch(
      /securities that no other route reaches/,
    );
    expect(
      (await system.operator.request('PUT', `/api/v1/parties/${OTHER_CSD}/closure`, { reason: 'Unused' }))
        .body.detail,
    ).toMatch(/routes/);
    await ncb().feed(
      'routes',
      `ncb,issuer_csd,counterparty_csd,channel,external_account\n${NCB},CLZZ02,${OTHER_CSD},link,DE-NCB-OTHER`,
    );
    await ncb().act('/routes/closures', { ...route, issuerCsd: 'CLZZ02' });
    const isin = await system.newAsset({ ISSUER_CSD: 'CLZZ02' });
    expect(gist((await first.run(first.mobilisation({ isin, date: await today() }))).at(-1))).toBe(
      'sese.024 Rjctd DEPT',
    );
  });

  test('what comes after a merger reaches the successor: a coupon, an agent, an invoice and a repayment', async () => {
    const isin = await system.newAsset();
    await second.mobilise('1000000', isin);
    const recordDate = await today();
    const paymentDate = nextBusinessDay(nextBusinessDay(recordDate));
    await system.simulate('csd', {
      events: [{ id: 'ACROSS', type: 'INTR', isin, recordDate, paymentDate, cashPercent: '2' }],
    });
    await ncb().feed(
      'allotments',
      `operation,type,counterparty,amount,rate,settlement_date,maturity_date\nMRO-9,MRO,${second.bic},360000,10,${recordDate},${paymentDate}`,
    );
    await second.freeze('7');
    await first.freeze('0');
    await system.nextDay();
    const before = [await first.pool(), await second.pool()];
    await ncb().act('/mergers', { absorbed: second.bic, successor: first.bic, reason: 'Takeover' });
    await system.rest();
    const after = await first.pool();
    for (const figure of ['collateral', 'credit', 'creditFreezing'])
      expect(after[figure]).toBe(new Decimal(before[0][figure]).plus(before[1][figure]).toFixed(2));
    expect((await first.get('/pools')).items.map(({ id, mergedInto }) => [id, mergedInto])).toContainEqual([
      second.poolId,
      first.poolId,
    ]);

    await reportFlow(OTHER_AGENT, second.bic, 'DEAL', 3000);
    expect(await billedBy(OTHER_CSD)).toEqual([{ counterparty: first.bic, total: '110.00' }]);
    await system.nextDay();
    expect(textOf((await first.received('seev.036')).at(-1).xml, 'PstngAmt')).toBe('20000');
    expect((await first.get(`/pools/${first.poolId}/operations`)).items).toMatchObject([
      { reference: 'MRO-9', status: 'repaid' },
    ]);
    expect(
      (await first.get(`/pools/${first.poolId}/triparty`)).items.map(({ exposure }) => exposure),
    ).toContain('3000.00');
  });
});

test('a margin call of the absorbed bank ends where the successor covers it', async () => {
  const [big, small, isin] = [await system.newBank(), await system.newBank(), await system.newAsset()];
  await big.mobilise('5000000');
  await small.mobilise('1000000', isin);
  await allot(system, small, { amount: '1000000', rate: '0' });
  await system.operator.feed('prices', `isin,date,clean_price\n${isin},${await today()},90`);
  expect((await small.pool()).marginCall).toBe('100000.00');
  await ncb().act('/mergers', { absorbed: small.bic, successor: big.bic, reason: 'Rescue' });
  await system.rest();
  expect(await big.pool()).toMatchObject({ free: '4900000.00', creditLine: { real: '4900000.00' } });
  expect((await openTasks('margin-call')).filter(({ subject }) => subject === small.poolId)).toEqual([]);
});
