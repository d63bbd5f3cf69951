import { eventually } from '../support/eventually';
import { gist } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const LACK = 'sese.024 Pdg LACK';

async function bankWith(quantity, isin) {
  const bank = await system.newBank();
  await bank.mobilise(quantity, isin);
  await bank.steady();
  return bank;
}

async function wasSentToT2s(bank, reference) {
  const { id } = await bank.instruction(reference);
  return (await system.sentTo('TRGTXE2SXXX')).some(({ xml }) => xml.includes(id));
}

const countOf = async (bank, status) =>
  (await bank.get(`/instructions?status=${status}`)).items.filter(({ kind }) => kind !== 'mobilisation')
    .length;
const sendTwenty = (bank) =>
  Promise.all(Array.from({ length: 20 }, () => bank.send(bank.demobilisation({ quantity: '1000' }))));

describe('twenty at once', () => {
  test('against holdings for ten: exactly ten settle', async () => {
    const bank = await bankWith('10000');
    const endings = await Promise.all(
      (await sendTwenty(bank)).map(async (id) => gist((await bank.ended(id)).at(-1))),
    );
    expect(endings.sort()).toEqual([...Array(10).fill('sese.024 Rjctd DQUA'), ...Array(10).fill('sese.025')]);
    expect(await bank.steady()).toMatchObject({ collateral: '0.00', creditLine: { real: '0.00' } });
  });

  test('against cover for ten: exactly ten settle, and the rest once the cover is there', async () => {
    const bank = await bankWith('20000');
    await bank.freeze('10000');
    const references = await sendTwenty(bank);
    await eventually(async () =>
      expect([await countOf(bank, 'settled'), await countOf(bank, 'awaiting-cover')]).toEqual([10, 10]),
    );
    expect(await bank.steady()).toMatchObject({ collateral: '10000.00', free: '0.00', marginCall: '0.00' });

    await bank.freeze('0');
    await Promise.all(references.map((id) => bank.ended(id)));
    expect(await countOf(bank, 'settled')).toBe(20);
  });

  test('with a slow CLM: at each instruction to T2S, the confirmed line is covered by what stays', async () => {
    const bank = await bankWith('20000');
    await system.simulate('clm', { delayMilliseconds: 150 });
    await Promise.all((await sendTwenty(bank)).map((id) => bank.ended(id)));

    const trail = (await bank.get('/audit-trail?limit=1000')).items.reverse();
    let [line, staying] = [0, 20000];
    for (const { action, details } of trail.slice(
      trail.findIndex((event) => event.action === 'instruction.settled'),
    )) {
      if (action === 'credit-line.confirmed') line = Number(details.amount);
      if (action === 'instruction.instructed') expect(line).toBeLessThanOrEqual((staying -= 1000));
    }
    expect(staying).toBe(0);
  });
});

describe('the credit line', () => {
  async function heldByClm(bank, quantity) {
    await system.simulate('clm', { creditLines: 'hold-decreases' });
    const reference = await bank.send(bank.demobilisation({ quantity }));
    await eventually(async () =>
      expect((await bank.get('/audit-trail?action=credit-line.held')).total).toBe(1),
    );
    return reference;
  }

  test('need not fall any more once new collateral replaces a held decrease', async () => {
    const bank = await bankWith('1000');
    const reference = await heldByClm(bank, '400');
    await bank.mobilise('500');
    await bank.reaches(reference, 'settled');
    expect((await bank.steady()).creditLine.real).toBe('1100.00');
  });

  test('holds nothing up when a maximum keeps it below the pool anyway', async () => {
    const bank = await bankWith('1000');
    await bank.put(`/pools/${bank.poolId}/maximum-credit-line`, { amount: '100' });
    await bank.steady();
    await system.simulate('clm', { creditLines: 'refuse' });
    await bank.settle(bank.demobilisation({ quantity: '900' }));
  });

  test('refused once, is asked for again, and the old refusal rejects nothing', async () => {
    const bank = await bankWith('1000');
    await system.simulate('clm', { creditLines: 'refuse' });
    await bank.put(`/pools/${bank.poolId}/maximum-credit-line`, { amount: '100' });
    await system.rest();
    await system.simulate('clm', { creditLines: 'confirm' });
    await bank.settle(bank.demobilisation({ quantity: '400' }));
    expect((await bank.pool()).creditLine.real).toBe('100.00');
  });

  test('is not enough when prices fall meanwhile: the securities count again, and wait for cover', async () => {
    const isin = await system.newAsset();
    const bank = await bankWith('1000', isin);
    await bank.freeze('500');
    await bank.steady();
    await system.simulate('clm', { creditLines: 'hold-decreases' });
    const reference = await bank.send(bank.demobilisation({ isin, quantity: '400' }));
    await bank.reaches(reference, 'awaiting-credit-line');

    await system.operator.feed('prices', `isin,date,clean_price\n${isin},2022-12-29,60`);
    await bank.hears(reference, LACK);
    expect(await bank.pool()).toMatchObject({ collateral: '600.00', marginCall: '0.00' });
    expect(await wasSentToT2s(bank, reference)).toBe(false);
  });
});

describe('the wait for cover', () => {
  async function waiting(bank, terms) {
    const reference = await bank.send(bank.demobilisation(terms));
    await bank.hears(reference, LACK);
    return reference;
  }

  test('begins a cent past the free value, and keeps the value in the pool', async () => {
    const bank = await bankWith('1000');
    await bank.freeze('600');
    await waiting(bank, { quantity: '400.01' });
    expect(await bank.positions()).toMatchObject([
      { available: '599.99', conservative: '1000', value: '1000.00' },
    ]);
    await bank.settle(bank.demobilisation({ quantity: '400' }));
  });

  test('ends in order of arrival, and one that is still short holds up nobody', async () => {
    const bank = await bankWith('1000');
    await bank.freeze('1000');
    const references = [];
    for (const quantity of ['500', '150', '150', '50']) references.push(await waiting(bank, { quantity }));

    await bank.freeze('800');
    await bank.reaches(references[3], 'settled');
    await bank.reaches(references[1], 'settled');
    for (const stillShort of [references[0], references[2]]) {
      expect((await bank.replies(stillShort)).map(gist)).toEqual(['sese.024 AckdAccptd', LACK]);
    }
  });

  test('holds even a worthless asset during a margin call, until prices recover', async () => {
    const [isin, unpriced] = [await system.newAsset(), await system.newAsset({}, null)];
    const bank = await bankWith('1000', isin);
    await bank.mobilise('1000', unpriced);
    await bank.freeze('1000');
    await system.operator.feed('prices', `isin,date,clean_price\n${isin},2022-12-29,90`);
    expect((await bank.pool()).marginCall).toBe('100.00');

    const reference = await waiting(bank, { isin: unpriced, quantity: '1000' });
    await system.operator.feed('prices', `isin,date,clean_price\n${isin},2022-12-29,100`);
    await bank.reaches(reference, 'settled');
  });
});

describe('a transfer', () => {
  test('within a pool needs no free value', async () => {
    const bank = await bankWith('1000');
    await bank.freeze('1000');
    await bank.settle(bank.demobilisation({ quantity: '300', otherAccount: `${bank.code}-SEC1B` }));
    expect((await bank.positions()).map(({ value }) => value)).toEqual(['700.00', '300.00']);
  });

  test('in both directions at once does not deadlock', async () => {
    const bank = await bankWith('1000');
    const [first, second] = [bank.account, `${bank.code}-SEC2`];
    await bank.settle(bank.mobilisation({ account: second, quantity: '1000' }));
    const crossing = [0, 1, 2, 3, 4].flatMap(() => [
      bank.demobilisation({ account: first, otherAccount: second, quantity: '10' }),
      bank.demobilisation({ account: second, otherAccount: first, quantity: '20' }),
    ]);
    await Promise.all(crossing.map((xml) => bank.settle(xml)));
    expect((await bank.pool()).collateral).toBe('1050.00');
  });

  test("to another bank's internal account is no transfer", async () => {
    const [bank, other] = [await bankWith('1000'), await system.newBank()];
    await bank.settle(bank.demobilisation({ reference: 'TX', quantity: '300', otherAccount: other.account }));
    expect((await bank.instruction('TX')).kind).toBe('demobilisation');
    expect((await other.pool()).collateral).toBe('0.00');
  });
});
