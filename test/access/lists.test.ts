import { parse } from 'csv-parse/sync';
import { useSystem } from '../support/system';

const system = useSystem();
const names = async (query) =>
  (await system.as('ncb-de').get(`/parties?${query}`)).items.map(({ name }) => name);

test('a list is sorted, searched and paged on the server', async () => {
  expect(await names('type=counterparty&sort=-name')).toEqual(['Nova Bank', 'Bravo Bank', 'Alfa Bank']);
  expect(await names('search=bank&sort=name&limit=1&offset=1')).toEqual(['Bravo Bank']);
  expect(await names('search=%25')).toEqual([]);
  expect(await names('search=ciel')).toEqual([]);
  expect((await system.operator.request('GET', '/api/v1/users?sort=tokenHash')).status).toBe(400);
});

test.each(['=1+1', '+1+1', '-1+1', '@SUM(A1)'])('the name %s is exported as text', async (name) => {
  await system
    .as('ncb-de')
    .feed('parties', `bic,name,type,ncb,riad_code\nFORMDEF0XXX,${name},counterparty,NCBADEF0XXX,DE1`);
  const { text, type } = await system.as('ncb-de').request('GET', '/api/v1/parties?format=csv&limit=1');
  const rows = parse(text, { columns: true, bom: true });
  expect([type, rows.length]).toEqual(['text/csv; charset=utf-8', 5]);
  expect(rows).toContainEqual(expect.objectContaining({ bic: 'FORMDEF0XXX', name: `'${name}` }));
});

test("a pool's journal names no other bank's pool", async () => {
  const bank = await system.newBank();
  const isin = await system.newAsset();
  await bank.mobilise('1000', isin);
  await system.operator.feed('prices', `isin,date,clean_price\n${isin},2022-12-29,99`);
  await system.rest();
  expect((await bank.pool()).collateral).toBe('990.00');
  expect(JSON.stringify(await bank.get(`/pools/${bank.poolId}/journal`))).not.toMatch(/CIEL|NOVA/);
});
