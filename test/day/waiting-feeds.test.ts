import { PAR } from '../support/assets';
import { bankWith } from '../support/credit';
import { useSystem } from '../support/system';

const system = useSystem({ feedsAtOnce: false });

test('lists and prices are checked now, and take effect in order at the next start of day', async () => {
  expect((await system.operator.request('GET', `/api/v1/assets/${PAR}`)).status).toBe(404);
  await system.nextDay();
  const bank = await bankWith(system, '1000');

  const price = (value) =>
    system.operator.feed('prices', `isin,date,clean_price\n${PAR},2022-12-30,${value}`);
  expect(await price('80')).toEqual({ rows: 1, notes: [expect.stringContaining('2023-01-02')] });
  await price('90');
  await expect(price('ninety')).rejects.toThrow(/422/);

  const lower = `isin,date,clean_price\n${PAR},2022-12-30,85`;
  const trial = await system.operator.request('POST', '/api/v1/feeds/prices', lower, {
    'ecms-trial': 'true',
  });
  expect(trial.body).toMatchObject({
    notes: [expect.stringContaining('2023-01-02')],
    effect: { added: 1, pools: [{ after: { collateral: '850.00' } }] },
  });

  // As an earlier release has let it in: 85,25 was read as a price and accrued interest.
  await price('85');
  await system.sql('UPDATE feed SET waiting_file = $1 WHERE arrival = (SELECT max(arrival) FROM feed)', [
    Buffer.from(`isin,date,clean_price,accrued,pool_factor\n${PAR},2022-12-30,85,25,,\n`),
  ]);

  await system.today('18:44');
  expect((await bank.pool()).collateral).toBe('1000.00');
  await system.today('18:45');
  expect(await bank.pool()).toMatchObject({ collateral: '900.00', creditLine: { real: '900.00' } });
  expect((await system.operator.get('/alerts')).items).toContainEqual(
    expect.objectContaining({
      kind: 'feed-discarded',
      text: expect.stringContaining('row 2: has more cells'),
    }),
  );
});
