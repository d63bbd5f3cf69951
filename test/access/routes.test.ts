import { createHash } from 'node:crypto';
import { ROLES } from '../../domain/access/roles';
import { PAR } from '../support/assets';
import { loansOf } from '../support/claims';
import { User } from '../support/client';
import { allot } from '../support/credit';
import { gist, instruction, NOVA, proprietary } from '../support/messages';
import { useSystem } from '../support/system';
import { ALLOWED, BODIES, EVERYONE, FOREIGNERS, PUBLIC, QUERIES } from './route-table';

const system = useSystem();

const [NCB, FOREIGN_NCB, BANK, FOREIGN_BANK] = ['ncb-de', 'ncb-fr', 'nova-a2a', 'alfa-a2a'];
const PARTIES = {
  operator: 'TRGTXECMXXX',
  ncb: 'NCBADEF0XXX',
  counterparty: NOVA,
  csd: 'CSDADEF0XXX',
  tpa: 'TPAALUL0XXX',
  t2s: 'TRGTXE2SXXX',
  clm: 'TRGTXEPMCLM',
};

const users = {};
/** Something of Nova's for each kind of path. */
const ids = { pools: 'DE-NOVA-01', accounts: 'DE-NOVA-SEC1', users: 'nova-approver' };
let payment, debt, operation;

beforeAll(async () => {
  for (const [role, { partyType }] of Object.entries(ROLES))
    users[role] = await system.newUser(`as-${role}`, PARTIES[partyType], role);
  for (const user of FOREIGNERS) users[user] = system.as(user);

  ids.contingencies = (await system.operator.act('/contingencies', { reason: 'An outage' })).id;
  const absorbed = (await system.newBank()).bic;
  ids.mergers = (await system.as(NCB).act('/mergers', { absorbed, successor: NOVA, reason: 'SECRET-5' })).id;
  await system.rest();
  const nova = system.as(BANK);
  await nova.settle(instruction({ reference: 'SECRET-1' }));
  ids.instructions = (await nova.instruction('SECRET-1')).id;
  await nova.run(proprietary('MrgnlLndg', { PoolId: ids.pools, Amt: '1' }));
  payment = (await nova.get('/pools/DE-NOVA-01/payments')).items[0].id;
  operation = (await nova.get('/pools/DE-NOVA-01/operations')).items[0].reference;
  await system.simulate('csd', { invoices: [{ ncb: PARTIES.ncb, month: '2022-12', forHoldings: '1' }] });
  await system.rest();
  debt = (await nova.get('/pools/DE-NOVA-01/debts')).items[0].id;
  const entry = await system
    .as('nova-user')
    .put('/pools/DE-NOVA-01/credit-freezings/SECRET', { amount: '0' });
  ids.approvals = entry.approval.id;
  await system
    .as(NCB)
    .put(`/parties/${NOVA}/controls`, { demobilisationThreshold: '0', holdsConcentrations: false });
  await nova.send(instruction({ reference: 'SECRET-2', movement: 'DELI', quantity: '1' }));
  await nova.reaches('SECRET-2', 'awaiting-decision');
  await nova.feed(
    'credit-claims',
    loansOf({ code: 'DE-NOVA' }, 'SECRET-3,Bakery,25000,2023-06-30,fixed,0.1'),
  );
  ids.claims = (await nova.get('/claims')).items[0].id;
  ids['claim-files'] = (await nova.act(`/claims/${ids.claims}/instructions`, { type: 'MOB' })).id;
  await system.simulate('csd', {
    events: [{ id: 'SECRET-4', type: 'TEND', participation: 'VOLU', isin: PAR, paymentDate: '2023-02-01' }],
  });
  await system.rest();
  ids['corporate-events'] = (await nova.get('/corporate-events')).items[0].id;
  ids.elections = (
    await nova.act(`/corporate-events/${ids['corporate-events']}/elections`, {
      account: 'DE-NOVA-SEC1',
      option: '001',
      quantity: '1',
    })
  ).id;
  await allot(system, { bic: NOVA }, { operation: 'SECRET-6', amount: '1', from: 1 });
  [{ id: ids.breaks }] = await system.sql(
    "INSERT INTO reconciliation_break (ncb, kind, account, subject, theirs, ours, internal, found_on) VALUES ($1, 'holding', 'DE-NCB-CSD', $2, 1, 2, 2, '2022-12-29') RETURNING id",
    [PARTIES.ncb, PAR],
  );
  ids.alerts = (await system.alertsOf({ bic: NOVA }))[0].id;
});

function call(user, route) {
  const [method, template] = route.split(' ');
  const values = {
    id: ids[template.split('/')[1]],
    bic: template.endsWith('claim-policy') ? PARTIES.ncb : NOVA,
    isin: PAR,
    purpose: 'p',
    kind: 'holdings',
    fileSet: 'neither',
    feed: 'prices',
    payment,
    debt,
    reference: template.startsWith('/tenders') ? 'SECRET-6' : operation,
    date: '2022-12-29',
    name: 'end-of-day',
  };
  const path = template.replace(/\{(\w+)\}/g, (_, name) => values[name]) + (QUERIES[route] ?? '');
  return user.request(method, path.startsWith('/a2a') ? path : `/api/v1${path}`, BODIES[route]);
}

test('the route table has every route that the API describes', async () => {
  const { paths } = await new User(system.url).get('/openapi.json');
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace('/api/v1', '')}`),
  );
  expect(described.sort()).toEqual([...Object.keys(ALLOWED), ...PUBLIC].sort());
});

test.each(Object.entries(ALLOWED))(
  '%s lets in whom it should, and shows foreigners nothing of Nova',
  async (route, allowed) => {
    for (const token of [undefined, 'ecms_wrong'])
      expect((await call(new User(system.url, token), route)).status).toBe(401);

    const admitted = [];
    for (const user of EVERYONE) {
      const { status, text } = await call(users[user], route);
      expect(status).toBeLessThan(500);
      if (status !== 403 && status !== 404) admitted.push(user);
      if (status < 300 && FOREIGNERS.includes(user)) expect(text).not.toMatch(/nova|SECRET/i);
    }
    expect(admitted.sort()).toEqual([...allowed].sort());
  },
);

test("an NCB instructs for its own bank, both hear of it, and nobody else's instruction touches the pool", async () => {
  const bank = await system.newBank();
  const as = (user, from) => system.as(user).run(bank.mobilisation({ from, reference: `BY-${user}` }));
  expect(gist((await as(FOREIGN_NCB, 'NCBBFRP0XXX')).at(-1))).toBe('sese.024 Rjctd SAFE');
  expect(gist((await as(FOREIGN_BANK, 'ALFADEF0XXX')).at(-1))).toBe('sese.024 Rjctd SAFE');
  expect(await bank.messages()).toEqual([]);

  expect(gist((await as(NCB, 'NCBADEF0XXX')).at(-1))).toBe('sese.025');
  expect(gist((await bank.received('sese')).at(-1))).toBe('sese.025');
  expect((await bank.pool()).collateral).toBe('1000000.00');
});

test("a group's manager reads its members' pools and their sum, and can change nothing there", async () => {
  const [alfa, bravo] = [system.as('alfa-a2a'), system.as('bravo-a2a')];
  await alfa.settle(instruction({ from: 'ALFADEF0XXX', account: 'DE-ALFA-SEC1', quantity: '100' }));
  await bravo.settle(instruction({ from: 'BRAVDEF0XXX', account: 'DE-BRAV-SEC1', quantity: '20' }));
  expect((await alfa.get('/groups/ALFADEF0')).collateral).toBe('120.00');
  expect((await alfa.get('/pools/DE-BRAV-01')).collateral).toBe('20.00');
  expect(
    (await alfa.request('PUT', '/api/v1/pools/DE-BRAV-01/maximum-credit-line', { amount: '0' })).status,
  ).toBe(404);
  expect((await bravo.request('GET', '/api/v1/pools/DE-ALFA-01')).status).toBe(404);
});

test('a data scope narrows a user, and the users that it creates', async () => {
  const create = async (by, user) => new User(system.url, (await by.ok('POST', '/api/v1/users', user)).token);
  const officer = { party: 'NCBADEF0XXX', roles: ['ncb-officer'] };
  const narrow = await create(system.as(NCB), {
    ...officer,
    id: 'narrow',
    dataScope: ['NCBADEF0XXX', 'BRAVDEF0XXX', 'CIELFRP0XXX'],
  });
  const offspring = await create(narrow, { ...officer, id: 'offspring' });
  for (const user of [narrow, offspring]) {
    expect((await user.get('/pools')).items.map(({ id }) => id)).toEqual(['DE-BRAV-01']);
    // The outbox is the whole party's, and holds messages about banks outside the scope.
    expect((await user.request('GET', '/a2a/messages')).status).toBe(403);
  }
});

test('a role must fit the party, and only the hash of a token is stored', async () => {
  const post = (roles) =>
    system.as(NCB).request('POST', '/api/v1/users', { id: 'fresh', party: 'NOVADEF0XXX', roles });
  expect((await post(['operator'])).status).toBe(422);
  const { token } = (await post(['collateral-manager'])).body;
  expect(await system.sql("SELECT token_hash FROM party_user WHERE id = 'fresh'")).toEqual([
    { token_hash: createHash('sha256').update(token).digest('hex') },
  ]);
  expect(JSON.stringify([system.logged, await system.operator.get('/audit-trail')])).not.toContain(token);
});

test.each([
  ['GET', '/api/v1/nothing', undefined, 404],
  ['DELETE', '/api/v1/pools', undefined, 405],
  ['GET', '/api/v1/pools/%E0%A4%A', undefined, 400],
  ['GET', '/api/v1/pools/%00', undefined, 400],
  ['GET', "/api/v1/pools/x'%20OR%201=1--", undefined, 404],
  ['GET', '/api/v1/pools?limit=-1', undefined, 400],
  ['GET', '/api/v1/instructions?statu=settled', undefined, 400],
  ['POST', '/api/v1/instructions', '{"reference": ', 400],
])('%s %s is a problem document', async (method, path, body, status) => {
  const response = await system.as(BANK).request(method, path, body);
  expect([response.status, response.type]).toEqual([status, 'application/problem+json; charset=utf-8']);
  expect(response.body).toMatchObject({ status, title: expect.any(String), detail: expect.any(String) });
});

test("each example of the workbench passes the gateway, and its replies are its sender's alone", async () => {
  const [sender, colleague] = [system.as('alfa-user'), system.as('alfa-a2a')];
  for (const { xml } of (await sender.get('/sandbox/workbench/examples')).examples) {
    const { faults, stored } = await sender.act('/sandbox/workbench/messages', xml);
    expect(faults).toEqual([]);
    expect(
      (await colleague.request('GET', `/api/v1/sandbox/workbench/replies?to=${stored[0].id}`)).status,
    ).toBe(404);
  }
});
