import { createActivities } from '../../activities';
import { transact } from '../../activities/ledger/transaction';
import * as entities from '../../entities';
import { migrate } from '../../entities/database';
import { eventually } from '../support/eventually';
import { envelope, gist, textOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const CLM = 'TRGTXEPMCLM';

const ordersOf = async (bank) => (await system.sentTo(CLM)).filter(({ xml }) => xml.includes(bank.bic));

test('a step that runs again, even twice at once, has one effect', async () => {
  const bank = await system.newBank();
  await bank.settle(bank.mobilisation({ reference: 'TX' }));
  const { id } = await bank.instruction('TX');
  const journal = await bank.get(`/pools/${bank.poolId}/journal`);

  const { acceptOrReject, instructT2s } = createActivities(() => system.services);
  const answers = await Promise.all([acceptOrReject(id, 0), acceptOrReject(id, 0), instructT2s(id, 1)]);
  expect(answers.map(({ status }) => status)).toEqual(['settled', 'settled', 'settled']);
  expect(await bank.get(`/pools/${bank.poolId}/journal`)).toEqual(journal);
  expect(await bank.replies('TX')).toHaveLength(3);
});

test('a stray signal changes nothing, and a terminated workflow is taken up again', async () => {
  const bank = await system.newBank();
  await system.simulate('t2s', { instructions: 'leave-unmatched' });
  await bank.hears(await bank.send(bank.mobilisation({ reference: 'TX' })), 'sese.024 Umtchd CMIS');
  const workflow = system.temporal.client.workflow.getHandle((await bank.instruction('TX')).workflowId);
  await workflow.signal('wake', { status: 'settled' });
  await workflow.terminate();
  expect((await bank.pool()).collateral).toBe('0.00');

  await system.simulate('t2s', { instructions: 'settle' });
  expect(gist((await bank.ended('TX')).at(-1))).toBe('sese.025');
});

test('a statement that fails on its way takes the whole transaction with it, and is the error that is reported', async () => {
  const bank = await system.newBank();
  const attempt = (afterwards) =>
    transact(system.services, {}, async (tx) => {
      tx.issue(() => tx.db.pools.query('UPDATE party SET name = $2 WHERE bic = $1', [bank.bic, 'Renamed']));
      tx.record({ party: bank.bic, action: 'test.recorded', subject: bank.bic });
      await afterwards(tx);
    });
  await expect(
    attempt((tx) => tx.send({ to: 'NOBODEF0XXX', ncb: null }, { type: 'admi.007.001.01', content: {} })),
  ).rejects.toThrow('foreign key');
  await expect(
    attempt((tx) => {
      tx.issue(() => tx.db.pools.query('SELECT 1 / $1::integer', [0]));
      return tx.db.pools.query('SELECT 1');
    }),
  ).rejects.toThrow('division by zero');
  expect((await bank.get(`/parties/${bank.bic}`)).name).toBe(`Bank ${bank.code}`);
  expect((await bank.get('/audit-trail?action=test.recorded')).total).toBe(0);
});

test('nothing is stored when a row cannot be sent, or when a branch of the work outlives its failed sibling', async () => {
  const { bic, code } = await system.newBank();
  const rename = (tx) =>
    tx.issue(() => tx.db.pools.query('UPDATE party SET name = $2 WHERE bic = $1', [bic, 'Renamed']));
  await expect(
    transact(system.services, {}, async (tx) => {
      rename(tx);
      tx.record({ party: bic, action: 'test.recorded', subject: bic, details: { notJson: 1n } });
    }),
  ).rejects.toThrow('BigInt');

  let straggler;
  await expect(
    transact(system.services, {}, async (tx) => {
      straggler = tx.db.pools.query('SELECT pg_sleep(0.05)').then(() => rename(tx));
      await Promise.all([straggler, Promise.reject(new Error('A sibling has failed'))]);
    }),
  ).rejects.toThrow('A sibling has failed');
  await expect(straggler).rejects.toThrow('The transaction has ended');
  expect(await system.sql('SELECT name FROM party WHERE bic = $1', [bic])).toEqual([
    { name: `Bank ${code}` },
  ]);
});

test('the journal shows both sides of every change, and cannot be altered', async () => {
  const bank = await system.newBank();
  await bank.mobilise('1000');
  const { items } = await bank.get(`/pools/${bank.poolId}/journal`);
  expect(items.map(({ from, to, amount }) => `${from} > ${to} ${amount}`)).toEqual([
    'expected > incoming 1000',
    'incoming > expected 1000',
    'custody > available 1000',
    'valuation > securities 1000.00',
  ]);
  for (const statement of [
    'UPDATE journal_line SET amount = 1',
    'DELETE FROM journal_line',
    'TRUNCATE audit_event',
  ]) {
    await expect(system.sql(statement)).rejects.toThrow('append-only');
  }
});

test('one credit line order is in flight at a time, and changes meanwhile merge into the next', async () => {
  const bank = await system.newBank();
  await bank.mobilise('1000');
  await bank.steady();
  await system.simulate('clm', { delayMilliseconds: 3000 });
  for (const amount of ['100', '200', '300']) await bank.freeze(amount);
  expect((await bank.pool()).creditLine).toEqual({
    suggested: '700.00',
    expected: '900.00',
    real: '1000.00',
  });

  await system.simulate('clm', { delayMilliseconds: 0 });
  await bank.steady();
  expect((await ordersOf(bank)).map(({ xml }) => textOf(xml, 'Amt'))).toEqual([
    '1000.00',
    '900.00',
    '700.00',
  ]);
});

test('a late confirmation of a replaced order does not undo the newer one', async () => {
  const bank = await system.newBank();
  await bank.mobilise('1000');
  await bank.steady();
  await system.simulate('clm', { creditLines: 'hold-decreases' });
  await bank.freeze('100');
  await eventually(async () =>
    expect((await bank.get('/audit-trail?action=credit-line.held')).total).toBe(1),
  );
  await bank.mobilise('500');
  await bank.steady();

  const held = (await ordersOf(bank))[1].message_id;
  const body = `<Rct><MsgHdr><MsgId>1</MsgId></MsgHdr><RctDtls><OrgnlMsgId><MsgId>${held}</MsgId></OrgnlMsgId><ReqHdlg><StsCd>COMP</StsCd></ReqHdlg></RctDtls></Rct>`;
  await system.as('clm-a2a').send(envelope({ from: CLM, type: 'camt.025.001.05', body }));
  expect((await bank.pool()).creditLine.real).toBe('1400.00');
});

test('every entity fits the migrated schema, and migrating again does nothing', async () => {
  const { database } = system.services;
  for (const entity of Object.values(entities)) await database.manager.find(entity, { take: 1 });
  expect(await Promise.all([migrate(database), migrate(database)])).toEqual([[], []]);
});
