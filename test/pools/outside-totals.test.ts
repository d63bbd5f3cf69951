import { useSystem } from '../support/system';

const system = useSystem();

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
