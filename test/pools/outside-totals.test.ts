import { useSystem } from '../support/system';

const system = useSystem();

test('an external total replaces the last of its type, and a lower one may cause a margin call', async () => {
  const bank = await system.newBank();
  const report = (ncb, ...rows) =>
    system
      .as(ncb)
      .feed(
        'external-collateral',
        ['pool,type,amount', ...rows.map((row) => `${bank.poolId},${row}`)].join('\n'),
      );
  await report('ncb-de', 'loans,1000', 'bills,500');
  await bank.freeze('1200');
  await report('ncb-de', 'Loans,600');
  expect(await bank.pool()).toMatchObject({ collateral: '1100.00', marginCall: '100.00' });
  await expect(report('ncb-fr', 'loans,9000')).rejects.toThrow('not a pool of your counterparties');
});

test("emergency liquidity assistance is on record for the bank and its NCB, and in no pool's figures", async () => {
  const bank = await system.newBank();
  const report = (ncb) =>
    system.as(ncb).feed('emergency-liquidity', `counterparty,credit,collateral\n${bank.bic},700,900`);
  await expect(report('ncb-fr')).rejects.toThrow('not a counterparty of yours');
  await report('ncb-de');
  expect((await bank.get('/emergency-liquidity')).items).toMatchObject([
    { credit: '700.00', collateral: '900.00' },
  ]);
  expect((await system.as('nova-a2a').get('/emergency-liquidity')).total).toBe(0);
  expect(await bank.pool()).toMatchObject({ collateral: '0.00', credit: '0.00' });
});
