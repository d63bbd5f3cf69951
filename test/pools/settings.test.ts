import { useSystem } from '../support/system';

const system = useSystem();
let bank, path;
beforeEach(async () => {
  bank = await system.newBank();
  path = `/pools/${bank.poolId}`;
  await bank.mobilise('100000000');
});

const freezing = (user, amount, purpose = 'test') =>
  user.request('PUT', `/api/v1${path}/credit-freezings/${purpose}`, { amount });

test('limits, freezing and both maximums give the credit line', async () => {
  const ncb = system.as('ncb-de');
  await ncb.put(`${path}/limits`, { relativeLimitPercent: '90', absoluteLimit: null });
  expect(await bank.freeze('5000000')).toMatchObject({ usable: '90000000.00', free: '85000000.00' });

  const lineAfter = async (user, what, body) =>
    (await user.put(`${path}/${what}`, body)).creditLine.suggested;
  expect(await lineAfter(ncb, 'maximum-credit-line', { amount: '30000000' })).toBe('30000000.00');
  expect(await lineAfter(bank, 'maximum-credit-line', { amount: '20000000' })).toBe('20000000.00');
  expect(await lineAfter(bank, 'maximum-credit-line', { amount: null })).toBe('30000000.00');
  expect(await lineAfter(ncb, 'limits', { relativeLimitPercent: '90', absoluteLimit: '7000000' })).toBe(
    '7000000.00',
  );
  expect((await bank.steady()).creditLine.real).toBe('7000000.00');
});

test('an increase of freezing needs cover, and a decrease never does', async () => {
  expect((await freezing(bank, '100000000.01')).body).toMatchObject({ status: 422, rule: 'P001' });
  expect((await freezing(bank, '100000000')).status).toBe(200);
  await system.as('ncb-de').put(`${path}/limits`, { relativeLimitPercent: '50', absoluteLimit: null });
  expect((await freezing(bank, '60000000')).body).toMatchObject({
    marginCall: '10000000.00',
    free: '-10000000.00',
  });
});

test('of two freezings that race for the same cover, one wins', async () => {
  const answers = await Promise.all(['a', 'b'].map((purpose) => freezing(bank, '60000000', purpose)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 422]);
});

test("a bank cannot lift its NCB's freezing", async () => {
  await freezing(system.as('ncb-de'), '1000');
  expect((await freezing(bank, '0')).body).toMatchObject({ status: 422, rule: 'P002' });
  expect((await bank.get(`${path}/credit-freezings`)).items).toEqual([
    { purpose: 'test', amount: '1000.00', setByNcb: true },
  ]);
});

test('an amount is a decimal string in whole cents, and is never rounded', async () => {
  for (const [amount, cause] of [
    [100, 'in quotes'],
    ['-1', 'not negative'],
    ['1e3', 'in quotes'],
    ['1.001', 'more decimals'],
  ]) {
    expect(await freezing(bank, amount)).toMatchObject({
      status: 400,
      type: expect.stringContaining('problem+json'),
      text: expect.stringContaining(cause),
    });
  }
});
