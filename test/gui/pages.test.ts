import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser } from '../support/browser';
import { loansOf } from '../support/claims';
import { ROOT } from '../support/command';
import { allot } from '../support/credit';
import { eventually } from '../support/eventually';
import { instruction } from '../support/messages';
import { useSystem } from '../support/system';

const system = useSystem();
const signedInAs = useBrowser(system);

const MARKUP = '<img src=x onerror=alert(1)>';
const ALFA = { from: 'ALFADEF0XXX', account: 'DE-ALFA-SEC1' };
// With a tenth to spare, since a machine may lack the usual fonts.
const CUT_OFF = `[...document.querySelectorAll('.scrolls')].filter((table) => table.scrollWidth > table.clientWidth * 1.1).map((table) => table.ariaLabel)`;

const TABS = [
  '',
  'positions',
  'claims',
  'other',
  'instructions',
  'operations',
  'payments',
  'debts',
  'requests',
  'reports',
  'statement',
  'optimise',
  'what-if',
  'forecast',
  'changes',
  'history',
  'journal',
  'settings',
];

/** Each page, who looks at it, and whether the markup is on it. */
const PAGES = [
  ['/', 'alfa-user', true],
  ...TABS.map((tab) => [`/pools/:id/${tab}`, 'alfa-user', true]),
  ['/group', 'alfa-user', true],
  ['/instructions', 'alfa-user', true],
  ['/instructions/:id', 'alfa-user', true],
  ['/claims', 'alfa-user', true],
  ['/claims/:id', 'alfa-user', true],
  ['/claim-files', 'alfa-user', false],
  ['/claim-files/:id', 'alfa-user', true],
  ['/corporate-events', 'alfa-user', false],
  ['/corporate-events/:id', 'alfa-user', false],
  ['/invoices', 'alfa-user', false],
  ['/penalties', 'ncb-de', false],
  ['/contingency', 'operator', false],
  ['/mergers', 'ncb-de', false],
  ['/assets', 'alfa-user', true],
  ['/workbench', 'alfa-user', false],
  ['/approvals', 'nova-approver', true],
  ['/pools', 'ncb-de', true],
  ['/tasks', 'ncb-de', true],
  ['/custody', 'ncb-de', false],
  ['/parties', 'ncb-de', true],
  ['/parties/:bic', 'ncb-de', true],
  ['/parties/:bic/readiness', 'ncb-de', false],
  ['/routes', 'ncb-de', false],
  ['/users', 'ncb-de', false],
  ['/audit-trail', 'ncb-de', true],
  ['/emergency-liquidity', 'ncb-de', false],
  ['/collateral-data', 'operator', false],
  ['/breaks', 'ncb-de', false],
  ['/expectations', 'ncb-de', false],
  ['/corrections', 'ncb-de', true],
  ['/overview', 'ncb-de', true],
  ['/overview/:day', 'ncb-de', true],
  ['/positions', 'ncb-de', true],
  ['/stress', 'ncb-de', false],
  ['/tenders', 'ncb-de', false],
  ['/tenders/:reference', 'ncb-de', true],
  ['/breaks/:id', 'ncb-de', true],
  ['/assets/:isin', 'ncb-de', true],
  ['/mergers/:id', 'ncb-de', false],
  ['/downloads', 'operator', false],
  ['/feeds', 'operator', false],
  ['/day', 'operator', false],
  ['/simulators', 'operator', false],
  ['/backlog', 'operator', true],
  ['/*', 'operator', false],
];

/** Something to look at for each kind of path. */
const ids = {
  pools: 'DE-ALFA-01',
  parties: ALFA.from,
  overview: '2022-12-29',
  tenders: 'OP',
  breaks: 1,
  mergers: 'MRG',
};
let isin;
beforeAll(async () => {
  const [ncb, alfa] = [system.as('ncb-de'), system.as('alfa-a2a')];
  await ncb.feed('parties', `bic,name,type\n${ALFA.from},${MARKUP},counterparty`);
  isin = await system.newAsset({ ISSUER_NAME: `${MARKUP} Issuer` });
  await alfa.settle(instruction({ ...ALFA, isin }));
  await allot(system, { bic: ALFA.from }, { amount: '1000' });
  await system.simulate('csd', {
    events: [
      {
        id: 'TENDER',
        type: 'TEND',
        participation: 'CHOS',
        isin,
        recordDate: '2022-12-29',
        paymentDate: '2023-02-01',
        cashPercent: '100',
      },
    ],
    invoices: [{ ncb: 'NCBADEF0XXX', month: '2022-12', forHoldings: '100' }],
  });
  ids.assets = isin;
  await system.simulate('t2s', { differences: [{ account: 'DE-NCB-CSD', isin, quantity: '1' }] });
  await system.nextDay();
  await system.simulate('t2s', { differences: [{ account: 'DE-NCB-CSD', isin, quantity: '-1' }] });
  await ncb.act('/pools/DE-ALFA-01/operations/OP/corrections', {
    action: 'set-rate',
    rate: '2',
    reason: MARKUP,
  });
  ids['corporate-events'] = (await alfa.get('/corporate-events')).items[0].id;
  await alfa.act('/pools/DE-ALFA-01/marginal-lending', { reference: MARKUP, amount: '1' });
  await ncb.put(`/parties/${ALFA.from}/controls`, {
    demobilisationThreshold: '0',
    holdsConcentrations: false,
  });
  const terms = { reference: MARKUP, isin, quantity: '1' };
  ids.instructions = (
    await alfa.act('/instructions', { ...terms, direction: 'deliver', account: ALFA.account })
  ).id;
  await alfa.feed(
    'credit-claims',
    loansOf({ code: 'DE-ALFA' }, `${MARKUP},Bakery,25000,2023-06-30,fixed,0.1`),
  );
  ids.claims = (await alfa.get('/claims')).items[0].id;
  ids['claim-files'] = (await alfa.act(`/claims/${ids.claims}/instructions`, { type: 'MOB' })).id;
  await system
    .as('nova-user')
    .act('/instructions', { ...terms, direction: 'receive', account: 'DE-NOVA-SEC1' });
  await system.rest();
});

test('the table above has every page of the application', () => {
  const routes = [
    ...readFileSync(join(ROOT, 'gui/shell/app.tsx'), 'utf8').matchAll(/<Route\s+path="\/?([^"]*)"/g),
  ];
  const listed = new Set(PAGES.map(([path]) => path.replace(/^(\/pools\/:id\/).*/, '$1:tab?')));
  expect(routes.map(([, path]) => `/${path}`).sort()).toEqual([...listed].sort());
});

test.each([...new Set(PAGES.map(([, user]) => user))])(
  'the pages of %s are accessible, fit a tablet, and show markup as text',
  async (user) => {
    const person = await signedInAs(user);
    const { page } = person;
    await person.open('/nowhere');
    for (const [path, , hasMarkup] of PAGES.filter((entry) => entry[1] === user)) {
      await person.follow(
        path
          .replace(/:\w+/, ids[path.split('/')[1]])
          .replace('audit-trail', 'audit-trail?search=instruction'),
      );
      if (hasMarkup) await person.sees(MARKUP, page.getByRole('main'));
      expect([path, await person.seriousFindings(), await page.locator('img[src=x]').count()]).toEqual([
        path,
        [],
        0,
      ]);
      await page.setViewportSize({ width: 768, height: 1024 });
      await eventually(
        async () =>
          expect([
            path,
            await page.evaluate('document.documentElement.scrollWidth'),
            await page.evaluate(CUT_OFF),
          ]).toEqual([path, 768, []]),
        10,
      );
      await page.setViewportSize({ width: 1366, height: 768 });
    }
  },
  180_000,
);

test('so are the sign-in page, a valuation and a form', async () => {
  const [stranger, alfa] = [await signedInAs(), await signedInAs('alfa-user')];
  await stranger.open('/');
  expect(await stranger.seriousFindings()).toEqual([]);

  await alfa.open('/pools/DE-ALFA-01/positions');
  await alfa.row(isin).getByRole('button').click();
  await alfa.sees(MARKUP, alfa.dialog);
  expect(await alfa.seriousFindings()).toEqual([]);
  await alfa.page.keyboard.press('Escape');
  await alfa.row(isin).getByRole('checkbox').check();
  await alfa.press('Release a part');
  await alfa.fill({ Nominal: '1,5,0', 'Settlement date': '01/02/2023' });
  await alfa.sees('Write it like');
  await alfa.sees('Which do you mean?');
  expect(await alfa.seriousFindings()).toEqual([]);
});
