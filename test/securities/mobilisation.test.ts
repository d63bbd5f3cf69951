import { PAR } from '../support/assets';
import { eventually } from '../support/eventually';
import { envelope, gist, instruction, textOf } from '../support/messages';
import { describeWithShared, example, shared } from '../support/shared';
import { useSystem } from '../support/system';

const system = useSystem();
const T2S = 'TRGTXE2SXXX';

async function leftWithT2s(bank, terms) {
  await system.simulate('t2s', { instructions: 'leave-unmatched' });
  const reference = await bank.send(bank.mobilisation(terms));
  await bank.hears(reference, 'sese.024 Umtchd CMIS');
  return bank.instruction(reference);
}

describeWithShared("the worked example, on the ECB's real list", () => {
  test('gives 7,095,893.38 in the pool and in CLM, and demobilising it all returns both to zero', async () => {
    const nova = system.as('nova-a2a');
    const lineInClm = async () =>
      (await system.booksOf('clm')).accounts.find(({ owner }) => owner === 'NOVADEF0XXX').creditLine;
    expect(
      await system.operator.feed('eligible-assets', shared('data/eligible-assets/ea_csv_221229.csv')),
    ).toEqual({ rows: 832 });
    await system.operator.feed('prices', shared('inputs/prices.csv'));

    const replies = await nova.run(shared('inputs/mobilise.xml'));
    expect(replies.map(gist)).toEqual(['sese.024 AckdAccptd', 'sese.024 Mtchd', 'sese.025']);
    expect(await nova.steadyPool('DE-NOVA-01')).toMatchObject({
      collateral: '7095893.38',
      creditLine: { real: '7095893.38' },
    });
    expect(await lineInClm()).toBe('7095893.38');
    expect((await system.booksOf('t2s')).holdings).toEqual([
      { account: 'DE-NCB-CCBM', isin: 'FR0013213683', quantity: '10000000' },
    ]);

    await nova.settle(instruction({ movement: 'DELI', isin: 'FR0013213683', quantity: '10000000' }));
    expect(await nova.get('/pools/DE-NOVA-01')).toMatchObject({
      collateral: '0.00',
      creditLine: { real: '0.00' },
    });
    expect(await lineInClm()).toBe('0.00');
    expect((await system.booksOf('t2s')).holdings).toEqual([]);
  });
});

test.each([
  ['sese.023.001.09', 'sese.024.001.10', 'sese.025.001.09'],
  ['sese.023.001.11', 'sese.024.001.12', 'sese.025.001.11'],
])('%s is answered in its own release', async (type, advice, confirmation) => {
  const bank = await system.newBank();
  const replies = await bank.run(
    bank.mobilisation({ type, reference: 'A&amp;B &lt;1&gt;', quantity: '536.30' }),
  );
  expect(replies.map((reply) => reply.type)).toEqual([advice, advice, confirmation]);
  expect(['AcctOwnrTxId', 'FaceAmt', 'SctiesMvmntTp'].map((name) => textOf(replies[2].xml, name))).toEqual([
    'A&amp;B &lt;1&gt;',
    '536.3',
    'RECE',
  ]);
  expect((await bank.steady()).creditLine.real).toBe('536.30');
});

test('an amount of 18 digits stays exact all the way to CLM, and T2S takes no more than 14', async () => {
  const bank = await system.newBank();
  expect(
    gist(
      (await bank.run(bank.mobilisation({ quantity: '9999999999999.99', account: `${bank.account}B` }))).at(
        -1,
      ),
    ),
  ).toBe('sese.024 Rjctd OTHR');
  await system
    .as('ncb-de')
    .feed('positions', `account,isin,quantity\n${bank.account},DE000TEST001,9999999999999999.99`);
  expect((await bank.steady()).creditLine.real).toBe('9999999999999999.99');
});

test.each([
  ['CLDE01', 'domestic', 'DE-NCB-CSD'],
  ['CLIT01', 'link', 'DE-NCB-CSD'],
  ['CLBL01', 'direct-access', 'DE-NCB-ICSD'],
  ['CLFR01', 'ccbm', 'DE-NCB-CCBM'],
])('an asset of %s comes by the %s channel onto %s', async (issuerCsd, channel, account) => {
  const [bank, isin] = [await system.newBank(), await system.newAsset({ ISSUER_CSD: issuerCsd })];
  await bank.settle(bank.mobilisation({ isin, reference: 'TX' }));
  expect((await bank.instruction('TX')).channel).toBe(channel);
  expect((await system.booksOf('t2s')).holdings).toContainEqual({ account, isin, quantity: '1000000' });

  const seenInFrance = (await system.as('ncb-fr').get('/custody')).items.filter(
    (holding) => holding.isin === isin,
  );
  expect(seenInFrance).toMatchObject(channel === 'ccbm' ? [{ ncb: 'NCBADEF0XXX', quantity: '1000000' }] : []);
});

describe('what T2S sends', () => {
  const confirmationOf = (id, quantity) =>
    envelope({
      from: T2S,
      type: 'sese.025.001.09',
      body: example('messages/sese.025.001.09.xml')
        .match(/<SctiesSttlmTxConf>.*<\/SctiesSttlmTxConf>/s)[0]
        .replace(/(?<=<AcctOwnrTxId>)[^<]+/, id)
        .replace(/(?<=<ISIN>)[^<]+/, PAR)
        .replace(/(?<=<FaceAmt>)[^<]+/, quantity)
        .replace('DE-NOVA-SEC1', 'DE-NCB-CSD'),
    });
  const allIsRead = () =>
    eventually(async () =>
      expect(await system.sql('SELECT 1 FROM inbound_message WHERE unread_by IS NOT NULL')).toEqual([]),
    );

  test('is booked once, even when repeated under a new message id', async () => {
    const bank = await system.newBank();
    await system.simulate('t2s', { repeat: true });
    await bank.settle(bank.mobilisation({ reference: 'TX' }));
    await system.as('t2s-a2a').send(confirmationOf((await bank.instruction('TX')).id, '1000000'));
    await allIsRead();
    expect((await bank.replies('TX')).map(gist)).toEqual([
      'sese.024 AckdAccptd',
      'sese.024 Mtchd',
      'sese.025',
    ]);
    expect((await bank.pool()).collateral).toBe('1000000.00');
  });

  test('is not booked for another quantity, and the NCB is alerted', async () => {
    const bank = await system.newBank();
    const { id } = await leftWithT2s(bank);
    await system.as('t2s-a2a').send(confirmationOf(id, '2000000'));
    await allIsRead();
    expect((await bank.pool()).collateral).toBe('0.00');
    expect((await system.as('ncb-de').get('/alerts')).items).toContainEqual(
      expect.objectContaining({ kind: 'confirmation-mismatch', subject: id }),
    );
    expect((await system.as('ncb-fr').get('/alerts')).items).toEqual([]);
  });

  test('is refused when it is about nothing that the ECMS sent', async () => {
    expect(await system.as('t2s-a2a').post(confirmationOf('SEC9', '1'))).toMatchObject({
      status: 400,
      text: expect.stringContaining('M014'),
    });
  });

  test('cannot be sent by a bank for itself', async () => {
    const bank = await system.newBank();
    const forged = confirmationOf((await leftWithT2s(bank)).id, '1000000');
    expect((await bank.post(forged)).status).toBe(403);
    expect((await bank.post(forged.replace(T2S, bank.bic))).status).toBe(403);
  });
});

test('the JSON API reaches the same process, and the timeline says who did what', async () => {
  const bank = await system.newBank();
  const request = {
    reference: 'J1',
    direction: 'receive',
    account: bank.account,
    isin: PAR,
    quantity: '250000',
  };
  const { id } = await bank.ok('POST', '/api/v1/instructions', request);
  await bank.reaches('J1', 'settled');
  expect((await bank.get(`/instructions/${id}`)).timeline.map(({ action, user }) => [action, user])).toEqual([
    ['instruction.received', bank.code.toLowerCase()],
    ['instruction.accepted', null],
    ['instruction.instructed', null],
    ['instruction.status-relayed', null],
    ['instruction.settled', null],
  ]);
});

test('an operator finds the workflow by counterparty, ISIN and reference, and the log joins it to the message', async () => {
  const bank = await system.newBank();
  await bank.settle(bank.mobilisation({ reference: 'FIND/ME', id: 'MSG-7' }));
  const workflowId = `mobilisation/${bank.bic}/FIND%2FME`;

  const query = `Counterparty = '${bank.bic}' AND ISIN = '${PAR}' AND Reference = 'FIND/ME'`;
  await eventually(async () => {
    const found = [];
    for await (const run of system.temporal.client.workflow.list({ query }))
      found.push([run.workflowId, run.status.name]);
    expect(found).toEqual([[workflowId, 'COMPLETED']]);
  });
  expect(system.logged).toContainEqual(
    expect.objectContaining({ message: 'workflow.woken', messageId: 'MSG-7', workflowId }),
  );
  expect(system.logged).toContainEqual(
    expect.objectContaining({ message: 'message.sent', inReplyTo: 'MSG-7', workflowId }),
  );
});
