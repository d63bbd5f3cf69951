import { gist, textOf } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const CANCELLED = 'sese.027 Canc CANI';
const PASSED_ON = 'sese.027 PdgCxl CONF';

let bank;
beforeEach(async () => {
  bank = await system.newBank();
  await bank.mobilise('1000');
  await bank.steady();
});

const cancel = async (...args) => (await bank.run(bank.cancellation(...args))).map(gist);

async function expectRestored(reference) {
  expect(gist((await bank.ended(reference)).at(-1))).toBe('sese.024 Canc CANI');
  expect(await bank.positions()).toMatchObject([
    { actual: '1000', provisional: '1000', available: '1000', value: '1000.00' },
  ]);
}

async function withT2s(movement) {
  await system.simulate('t2s', { instructions: 'leave-unmatched' });
  const reference = await bank.send(bank.mobilisation({ movement, quantity: '400' }));
  await bank.hears(reference, 'sese.024 Umtchd CMIS');
  return reference;
}

describe('before T2S is instructed, it takes effect at once', () => {
  test.each(['RECE', 'DELI'])('for a future-dated %s', async (movement) => {
    const reference = await bank.send(bank.mobilisation({ movement, quantity: '400', date: '2023-01-02' }));
    expect(await cancel(reference, movement)).toEqual([CANCELLED]);
    await expectRestored(reference);
  });

  test('while waiting for cover', async () => {
    await bank.freeze('1000');
    const reference = await bank.send(bank.demobilisation({ quantity: '400' }));
    await bank.reaches(reference, 'awaiting-cover');
    expect(await cancel(reference, 'DELI')).toEqual([CANCELLED]);
    await expectRestored(reference);
  });

  test('while CLM holds the lower line', async () => {
    await system.simulate('clm', { creditLines: 'hold-decreases' });
    const reference = await bank.send(bank.demobilisation({ quantity: '400' }));
    await bank.reaches(reference, 'awaiting-credit-line');
    expect(await cancel(reference, 'DELI')).toEqual([CANCELLED]);
    await expectRestored(reference);
    expect((await bank.steady()).creditLine.real).toBe('1000.00');
  });

  test('by the JSON API', async () => {
    const reference = await bank.send(bank.mobilisation({ date: '2023-01-02' }));
    await bank.ok('POST', `/api/v1/instructions/${(await bank.instruction(reference)).id}/cancellation`);
    await expectRestored(reference);
  });
});

describe('afterwards T2S decides', () => {
  test.each(['RECE', 'DELI'])('it cancels a %s', async (movement) => {
    const reference = await withT2s(movement);
    expect(await cancel(reference, movement)).toEqual([PASSED_ON, CANCELLED]);
    await expectRestored(reference);
    expect((await bank.steady()).creditLine.real).toBe('1000.00');
  });
});

test('once settled it is denied, in the release of the request', async () => {
  await bank.settle(bank.mobilisation({ reference: 'TX' }));
  const [reply] = await bank.run(bank.cancellation('TX', 'RECE', { type: 'sese.020.001.07', id: 'CXL-1' }));
  expect([reply.type, gist(reply), textOf(reply.xml, 'CxlReqRef')]).toEqual([
    'sese.027.001.07',
    'sese.027 Dnd DSET',
    'CXL-1',
  ]);
});

test("it is rejected for an unknown instruction, the wrong direction, or another bank's", async () => {
  const other = await system.newBank();
  const reference = await bank.send(bank.mobilisation({ date: '2023-01-02' }));
  expect(await cancel('NO-SUCH', 'RECE')).toEqual(['sese.027 Rjctd NRGN']);
  expect(await cancel(reference, 'DELI')).toEqual(['sese.027 Rjctd NRGN']);
  expect(
    (await other.run(other.cancellation(reference, 'RECE', { account: bank.account }))).map(gist),
  ).toEqual(['sese.027 Rjctd NRGN']);
  await bank.reaches(reference, 'future-dated');
});
