import { PAR } from '../support/assets';
import { allot, bankWith } from '../support/credit';
import { gist, ruleCodes } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const ncb = () => system.as('ncb-de');
const ALL_AREAS = ['mobilisation', 'demobilisation', 'credit', 'corporate-actions'];

const control = (bank, controls) =>
  ncb().put(`/parties/${bank.bic}/controls`, {
    demobilisationThreshold: null,
    holdsConcentrations: false,
    ...controls,
  });
const block = (bank, areas) => ncb().put(`/parties/${bank.bic}/blocks`, { areas, reason: 'A test' });
const lastTask = async (bank) => (await system.alertsOf(bank)).at(-1);
const decide = async (bank, verdict) =>
  ncb().act(`/alerts/${(await lastTask(bank)).id}/decision`, { verdict, reason: 'Looked at' });

async function held(bank, message, kind) {
  const id = await bank.send(message);
  await bank.reaches(id, 'awaiting-decision');
  expect(await lastTask(bank)).toMatchObject({ kind, status: 'open', needsDecision: true });
  return id;
}

const outcome = async (bank, id) => (await bank.ended(id)).at(-1);

test('a demobilisation at the threshold goes through, and one above it keeps its value until the NCB approves', async () => {
  const bank = await bankWith(system, '1000');
  await control(bank, { demobilisationThreshold: '100' });
  await bank.settle(bank.demobilisation({ quantity: '100' }));
  const id = await held(bank, bank.demobilisation({ quantity: '100.01' }), 'large-demobilisation');
  expect(await bank.positions()).toMatchObject([{ available: '799.99', value: '900.00' }]);

  expect(await decide(bank, 'approved')).toMatchObject({
    decidedBy: 'ncb-de',
    decidedAt: '2022-12-29T08:00:00+01:00',
    note: 'Looked at',
  });
  expect(gist(await outcome(bank, id))).toBe('sese.025');
  await expect(decide(bank, 'rejected')).rejects.toThrow('409');
});

test('a held instruction can be cancelled, which takes its task away', async () => {
  const bank = await bankWith(system, '1000');
  await control(bank, { demobilisationThreshold: '0' });
  const id = await held(bank, bank.demobilisation({ quantity: '1' }), 'large-demobilisation');
  await bank.run(bank.cancellation(id, 'DELI'));
  expect((await lastTask(bank)).status).toBe('lapsed');
  expect(await bank.positions()).toMatchObject([{ available: '1000' }]);
});

test('an approval is no substitute for cover', async () => {
  const bank = await bankWith(system, '1000');
  await control(bank, { demobilisationThreshold: '0' });
  const id = await held(bank, bank.demobilisation({ quantity: '1' }), 'large-demobilisation');
  await bank.freeze('1000');
  await decide(bank, 'approved');
  await bank.reaches(id, 'awaiting-cover');
  await bank.freeze('0');
  expect(gist(await outcome(bank, id))).toBe('sese.025');
});

test('a doubtful close link and a breach of the concentration limit are each decided on', async () => {
  const bank = await system.newBank();
  const isin = await system.newAsset({
    HAIRCUT_CATEGORY: 'L1D',
    ISSUER_GROUP: 'IG4',
    ISSUER_NAME: 'Cousin Bank',
  });
  await ncb().feed(
    'close-links',
    `counterparty,linked_riad_code,linked_name,doubtful\n${bank.bic},,Cousin Bank,yes`,
  );
  await control(bank, { holdsConcentrations: true });
  const id = await held(bank, bank.mobilisation({ isin, quantity: '50000001' }), 'doubtful-close-link');
  await decide(bank, 'approved');
  await system.rest();
  expect(await lastTask(bank)).toMatchObject({ kind: 'limit-breach', status: 'open' });
  await decide(bank, 'rejected');
  expect(ruleCodes(await outcome(bank, id))).toEqual(['S027']);
  expect(await bank.positions()).toEqual([]);
});

test('a block brings a waiting instruction before the NCB at once, refuses new ones, and can be lifted', async () => {
  const bank = await bankWith(system, '1000');
  await bank.freeze('1000');
  const id = await bank.send(bank.demobilisation({ quantity: '1' }));
  await bank.reaches(id, 'awaiting-cover');
  await block(bank, ALL_AREAS);
  await bank.reaches(id, 'awaiting-decision');
  expect(ruleCodes((await bank.run(bank.mobilisation())).at(-1))).toEqual(['S019']);
  await decide(bank, 'rejected');
  expect(gist(await outcome(bank, id))).toBe('sese.024 Rjctd OTHR');

  await block(bank, []);
  await bank.mobilise('1');
});

test('an approval under one block does not hold under the next, and lifting a block frees a payment', async () => {
  const bank = await bankWith(system, '1000');
  await bank.freeze('1000');
  const id = await bank.send(bank.demobilisation({ quantity: '1' }));
  await bank.reaches(id, 'awaiting-cover');
  await block(bank, ['demobilisation']);
  await bank.reaches(id, 'awaiting-decision');
  await decide(bank, 'approved');
  await bank.reaches(id, 'awaiting-cover');
  await block(bank, ALL_AREAS);
  await bank.reaches(id, 'awaiting-decision');

  await ncb().put(`/pools/${bank.poolId}/credit-freezings/test`, { amount: '0' });
  await allot(system, bank, { amount: '500' });
  expect((await bank.pool()).credit).toBe('0.00');
  await block(bank, []);
  await system.rest();
  expect((await bank.pool()).credit).toBe('500.00');
});

test('a realisation leaves nothing behind unnoticed, and the bank cannot cancel it', async () => {
  const bank = await bankWith(system, '1000');
  await bank.reaches(
    await bank.send(bank.demobilisation({ reference: 'LATER', quantity: '1', date: '2023-01-02' })),
    'future-dated',
  );
  await block(bank, ALL_AREAS);
  const realise = (account) => ncb().act(`/pools/${bank.poolId}/realisation`, { account, reason: 'Default' });
  await expect(realise(`${bank.code}-SEC2`)).rejects.toThrow('internal account');
  await expect(realise('NCB-OWN')).rejects.toThrow('LATER');
  await ncb().act(`/instructions/${(await bank.instruction('LATER')).id}/cancellation`);
  await system.simulate('t2s', { instructions: 'leave-pending' });
  await system.rest();
  await realise('NCB-OWN');
  await system.rest();
  const { id } = (await bank.get('/instructions?status=instructed')).items[0];
  await bank.act(`/instructions/${id}/cancellation`);
  await system.rest();
  expect(await bank.get(`/instructions/${id}`)).toMatchObject({ status: 'instructed', quantity: '1000' });
});

test('a file can neither lift a block for the operator nor, with onlyNew, change what exists', async () => {
  const bank = await system.newBank();
  await block(bank, ['credit']);
  const file = `bic,name,type,ncb,riad_code,blocked\n${bank.party},none`;
  await expect(system.operator.feed('parties', file)).rejects.toThrow('only the NCB blocks');
  await expect(ncb().feed('parties?onlyNew=true', file)).rejects.toThrow('exists already');
});

test("realisation needs a whole block, and then delivers everything to the NCB's account whatever the cover", async () => {
  const bank = await bankWith(system, '1000');
  await bank.ask('MrgnlLndg', { Amt: '900' });
  const realise = () =>
    ncb().act(`/pools/${bank.poolId}/realisation`, { account: 'NCB-OWN', reason: 'Default' });
  await expect(realise()).rejects.toThrow('wholly blocked');
  await block(bank, ALL_AREAS);
  expect(await realise()).toEqual({ instructions: 1 });
  await system.rest();
  expect(await bank.pool()).toMatchObject({ collateral: '0.00', marginCall: '900.00' });
  expect((await bank.get('/instructions')).items).toContainEqual(
    expect.objectContaining({ otherAccount: 'NCB-OWN', status: 'settled' }),
  );
  expect(await realise()).toEqual({ instructions: 0 });
});

test('a file of instructions is played through row by row, and one bad row stops them all', async () => {
  const bank = await bankWith(system, '1000');
  const upload = (...quantities) =>
    bank.request(
      'POST',
      '/api/v1/instruction-files',
      [
        'reference;direction;account;isin;quantity',
        ...quantities.map((quantity, index) => `F${index};deliver;${bank.account};${PAR};${quantity}`),
      ].join('\r\n'),
    );
  expect((await upload('600', '600')).body.errors).toEqual([
    { row: 3, column: 'quantity', cause: expect.stringContaining('S013') },
  ]);
  expect((await upload('600', 'many')).body.errors).toMatchObject([{ row: 3, column: 'quantity' }]);
  expect((await bank.get('/instructions')).total).toBe(1);
  expect((await upload('600', '300')).body.rows).toBe(2);
  await system.rest();
  expect((await bank.pool()).collateral).toBe('100.00');
});
