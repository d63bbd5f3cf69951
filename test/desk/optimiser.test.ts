import { PAR } from '../support/assets';
import { allot, bankWith } from '../support/credit';
import { useSystem } from '../support/system';

const system = useSystem();

const planFor = (bank, wanted) => bank.act(`/pools/${bank.poolId}/optimisation`, wanted);
const gistOf = ({ movements }) => movements.map(({ kind, isin, quantity }) => [kind, isin, quantity]);
const move = (bank, body) =>
  bank.request('POST', `/api/v1/pools/${bank.poolId}/movements`, { reference: 'SET', ...body });
const statusesOf = async (bank) =>
  (await bank.get('/instructions?search=SET&sort=arrival')).items.map(({ status }) => status);

async function assetWith(fields, { price, minimum = '', multiple = '' } = {}) {
  const isin = await system.newAsset(fields, price);
  await system.operator.feed('asset-terms', `isin,minimum,multiple\n${isin},${minimum},${multiple}`);
  return isin;
}

test('the plan for a fully drawn pool is the cheapest, stores nothing, and leaves the amount free once it is sent', async () => {
  const bank = await bankWith(system, '1000000');
  await allot(system, bank, { amount: '1000000' });
  // For each euro of cover: 6.25, 10 and, for what is held, 20 basis points.
  const cheap = await assetWith({ HAIRCUT: '20' }, { minimum: 100_000, multiple: 100_000 });
  const middling = await assetWith({ HAIRCUT: '10' }, { price: '50', multiple: 1000 });
  const assets = [
    { isin: PAR, costBasisPoints: '20' },
    { isin: cheap, outside: '750000', costBasisPoints: 5 },
    { isin: middling, outside: '9000000', costBasisPoints: '9' },
  ];
  const before = await bank.pool();
  const plan = await planFor(bank, { keepFree: '100000', assets });

  // 560,000 from seven lots of the cheap one, and 540,000 from 1,200,000 of the next at 45%.
  expect(gistOf(plan)).toEqual([
    ['mobilisation', cheap, '700000'],
    ['mobilisation', middling, '1200000'],
    ['demobilisation', PAR, '1000000'],
  ]);
  expect(plan).toMatchObject({
    cost: { before: '2000.00', after: '890.00', slack: '0.00' },
    pool: { free: '100000.00' },
  });
  expect(await bank.pool()).toEqual(before);

  const movements = plan.movements.map(({ kind, isin, quantity }) => ({ kind, isin, quantity }));
  expect((await move(bank, { movements, keepFree: '100000.01' })).body.detail).toMatch(
    /Nothing was instructed.*100,000.00 would be free/,
  );
  expect((await move(bank, { movements, keepFree: '100000' })).status).toBe(202);
  await system.rest();
  expect([await statusesOf(bank), (await bank.pool()).free]).toEqual([
    ['settled', 'settled', 'settled'],
    '100000.00',
  ]);
  expect((await move(bank, { movements: movements.slice(0, 1) })).body.detail).toMatch(
    /SET-1 has been used before/,
  );
});

test('it leaves out what the rules forbid and says why, and keeps a banking group within its limit', async () => {
  const bank = await system.newBank();
  const [own, unpriced, small] = [
    await assetWith({ ISSUER_NAME: `Bank ${bank.code}`, ISSUER_GROUP: 'IG4' }),
    await assetWith({}, { price: null }),
    await assetWith({}, { minimum: 1e9 }),
  ];
  const unsecured = await assetWith({
    ISSUER_NAME: 'Other Bank',
    ISSUER_GROUP: 'IG4',
    HAIRCUT_CATEGORY: 'L1D',
  });
  const assets = [own, unpriced, small, unsecured, PAR].map((isin, index) => ({
    isin,
    outside: '100000000',
    costBasisPoints: String(index + 1),
  }));

  const plan = await planFor(bank, { keepFree: '80000000', assets });
  expect(gistOf(plan)).toEqual([
    ['mobilisation', unsecured, '50000000'],
    ['mobilisation', PAR, '30000000'],
  ]);
  expect(plan.leftOut.map(({ reason }) => reason)).toEqual(
    [/closely linked/, /no price/, /smallest movement/].map((why) => expect.stringMatching(why)),
  );

  const ask = (wanted) => bank.request('POST', `/api/v1/pools/${bank.poolId}/optimisation`, wanted);
  expect((await ask({ keepFree: '150000001', assets })).body).toMatchObject({
    status: 422,
    mostFree: '150000000.00',
  });
  expect((await ask({ assets: [{ isin: 'XS0000000009', costBasisPoints: '1' }] })).body.detail).toMatch(
    /XS0000000009 is not known/,
  );
});

test('it allows for the relative limit, for rounding to the cent, and for a delivery that is pending', async () => {
  const bank = await bankWith(system, '1000');
  await system
    .as('ncb-de')
    .put(`/pools/${bank.poolId}/limits`, { relativeLimitPercent: '80', absoluteLimit: null });
  await bank.act('/instructions', {
    reference: 'LATER',
    direction: 'deliver',
    account: bank.account,
    isin: PAR,
    quantity: '400',
    settlementDate: '2023-01-10',
  });
  await system.rest();
  const odd = await assetWith({}, { price: '33.3333' });

  // 1,250.00 is needed and 600.00 stays. 1,950 are worth 649.99.
  const plan = await planFor(bank, {
    keepFree: '1000',
    assets: [{ isin: odd, outside: '5000', costBasisPoints: '1' }],
  });
  expect(gistOf(plan)).toEqual([['mobilisation', odd, '1951']]);
  expect(plan.notes).toEqual([expect.stringMatching(/pending/)]);
});

test('nothing leaves while one receipt of several is open, and nothing at all if it fails', async () => {
  const bank = await bankWith(system, '1000');
  const [first, second] = [await system.newAsset(), await system.newAsset()];
  await system.simulate('t2s', { down: true });
  const movements = [
    { kind: 'demobilisation', isin: PAR, quantity: '1000' },
    { kind: 'mobilisation', isin: first, quantity: '400' },
    { kind: 'mobilisation', isin: second },
  ];
  const { instructions } = (await move(bank, { movements })).body;
  expect(instructions.map(({ quantity }) => quantity)).toEqual(['400', '601', '1000']);
  await system.rest();
  expect(await statusesOf(bank)).toEqual(['instructed', 'instructed', 'future-dated']);

  await system.simulate('t2s', { down: false, instructions: 'leave-pending' });
  await bank.act(`/instructions/${instructions[1].id}/cancellation`);
  await system.rest();
  await system.simulate('t2s', { instructions: 'settle' });
  await system.rest();
  expect([await statusesOf(bank), (await bank.pool()).collateral]).toEqual([
    ['settled', 'cancelled', 'rejected'],
    '1400.00',
  ]);
});

test('two requests at once cannot take the same securities, nor together more than is to be kept free', async () => {
  const [bank, other] = [await bankWith(system, '1000'), await system.newAsset()];
  const both = async (body) =>
    (await Promise.all(['A', 'B'].map((name) => move(bank, { ...body, reference: name + body.reference }))))
      .map(({ status }) => status)
      .sort();
  const out = (quantity) => ({ kind: 'demobilisation', isin: PAR, quantity });

  expect(await both({ reference: '1', movements: [out('300')], keepFree: '500' })).toEqual([202, 422]);
  await system.rest();
  await system.simulate('t2s', { instructions: 'leave-pending' });
  expect(
    await both({
      reference: '2',
      movements: [{ kind: 'mobilisation', isin: other, quantity: '1' }, out('400')],
    }),
  ).toEqual([202, 422]);
  await system.rest();
  expect((await move(bank, { movements: [out('200')], keepFree: '200' })).body.detail).toMatch(
    /EUR 99.99 would be free/,
  );
  expect((await move(bank, { movements: [{ kind: 'mobilisation', isin: other }] })).body.detail).toMatch(
    /needs a quantity/,
  );
});

test('several movements are one approval, whose approver sees their effect as it is now', async () => {
  const [author, approver] = [system.as('nova-user'), system.as('nova-approver')];
  const other = await system.newAsset({}, '50');
  const movements = [PAR, other].map((isin) => ({ kind: 'mobilisation', isin, quantity: '1000' }));
  const { approval } = await author.act('/pools/DE-NOVA-01/movements', { reference: 'BOTH', movements });
  expect((await approver.get('/attention')).items).toMatchObject([{ kind: 'approval', action: 'Decide' }]);

  await system.operator.feed('prices', `isin,date,clean_price\n${other},2022-12-29,48`);
  expect(await approver.get(`/approvals/${approval.id}/trial`)).toMatchObject({
    pool: 'DE-NOVA-01',
    answer: { preview: { pool: { collateral: '1480.00' } } },
  });
  await approver.act(`/approvals/${approval.id}/approve`);
  await system.rest();
  expect((await approver.get('/pools/DE-NOVA-01')).collateral).toBe('1480.00');
});

test('an inventory is read as users save it, and a bad row is named', async () => {
  const read = (file) => system.as('nova-user').request('POST', '/api/v1/inventory-files', file);
  expect((await read(`ISIN;Outside;Cost basis points\n${PAR};1.500.000,00;12,5`)).body.assets).toEqual([
    { isin: PAR, outside: '1500000', costBasisPoints: '12.5' },
  ]);
  expect((await read(`isin,outside,cost_basis_points\n${PAR},1,-3`)).body.errors).toMatchObject([
    { row: 2, column: 'cost_basis_points' },
  ]);
});
