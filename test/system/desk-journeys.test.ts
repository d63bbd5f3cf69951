import { readFileSync } from 'node:fs';
import { deltasInventory, playLargeHistory } from '../../cli/demo/large-world';
import { useBrowser } from '../support/browser';
import { eventually } from '../support/eventually';
import { useSystem } from '../support/system';

const system = useSystem({ isLargeWorld: true, priceSeed: 7 });
const signedInAs = useBrowser(system);
const deltasPool = () => system.operator.get('/pools/DE-DELT-01');

beforeAll(() => playLargeHistory(system.url, (user) => `token-of-${user}`));

/** A person at the home page, and the clicks that the browser has seen since. */
async function atHome(user) {
  const person = await signedInAs(user);
  await person.open('/');
  await person.page.evaluate(
    "window.clicks = 0; addEventListener('pointerdown', () => window.clicks++, true)",
  );
  return {
    ...person,
    link: (name) => person.page.getByRole('link', { name, exact: true }).first().click(),
    clicks: () => person.page.evaluate('window.clicks'),
  };
}

test('an NCB finds the banks that a fall of 10% leaves short, in two clicks', async () => {
  const ncb = await atHome('ncb-de');
  await ncb.link('Stress all pools');
  await ncb.press('Work it out');
  await ncb.sees('3 of 9 pools would be short');
  expect(await ncb.page.locator('tr:has(.bad) a').allTextContents()).toEqual([
    'Delta Bank',
    'Echo Sparkasse',
    'Hotel Hypothekenbank',
  ]);
  expect(await ncb.clicks()).toBe(2);
});

test('a bank cures its margin call at least cost, in four clicks and the choice of a file', async () => {
  const delta = await atHome('delta-user');
  await delta.sees(/debited at 16:55.*Demo Harbour Lines/);
  await delta.link('Find the cheapest cover');
  await delta.page
    .getByLabel('From a file')
    .setInputFiles({ name: 'inventory.csv', mimeType: 'text/csv', buffer: Buffer.from(deltasInventory()) });
  await delta.press('Find the cheapest');
  await delta.press('Send the plan');
  await delta.sees('Afterwards', delta.dialog);
  await delta.submit();
  expect(await delta.clicks()).toBe(4);
  await system.rest();
  expect(await deltasPool()).toMatchObject({ marginCall: '0.00', collateralByKind: { cash: '0.00' } });
});

test('fully drawn, it swaps a bond in four clicks', async () => {
  const other = await system.newAsset();
  await system
    .as('delta-a2a')
    .put('/pools/DE-DELT-01/credit-freezings/rest', { amount: (await deltasPool()).free });
  const [{ isin }] = (await system.operator.get('/positions?pool=DE-DELT-01')).items;
  const delta = await atHome('delta-user');
  await delta.link('Positions');
  await delta.page.getByLabel(`Select ${isin}`).check();
  await delta.press('Swap');
  await delta.fill({ 'ISIN to bring in': other });
  await delta.sees('replace the value that leaves', delta.dialog);
  await delta.submit();
  expect(await delta.clicks()).toBe(4);
  await system.rest();
  expect((await system.operator.get(`/positions?pool=DE-DELT-01&search=${isin}`)).total).toBe(0);
  expect(Number((await deltasPool()).free)).toBeLessThan(1.02);
});

test("prices move overnight, and it gets last month's statement in two clicks", async () => {
  await system.moveTo('2023-01-02T08:00');
  expect((await system.operator.get('/pools/DE-FOXT-01/changes')).collateral.prices).not.toBe('0.00');
  const delta = await atHome('delta-user');
  await delta.link('Statement');
  const [download] = await Promise.all([delta.page.waitForEvent('download'), delta.link('PDF')]);
  expect([download.suggestedFilename(), await delta.clicks()]).toEqual([
    'statement-DE-DELT-01-2022-12-01-2022-12-31.pdf',
    2,
  ]);
  expect(readFileSync(await download.path(), 'latin1')).toMatch(/^%PDF-/);
});

test('the search box leads to a bank, and the operator has a form for every control of the simulators', async () => {
  const operator = await atHome('operator');
  await operator.page.getByLabel('Find a bank').fill('kermè');
  await operator.page.getByRole('option', { name: /FR-KERM-01/ }).click();
  await operator.sees('Pool FR-KERM-01');

  await operator.follow('/simulators');
  const t2s = operator.page.locator('section', { hasText: /^T2S/ });
  await operator.press('Make happen', t2s);
  await operator.page.getByRole('menuitem').first().waitFor();
  expect(await operator.page.getByRole('menuitem').count()).toBe(
    Object.keys((await system.operator.get('/sandbox/simulators/t2s')).actions).length,
  );
  await operator.press('Auto collateral');
  await operator.submit({ Counterparty: 'FOXTDEF0XXX', ISIN: 'DE000DEMO015', Quantity: '1m' });
  await eventually(async () => expect(JSON.stringify(await system.booksOf('t2s'))).toContain('FOXTDEF0XXX'));
});
