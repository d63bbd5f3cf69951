import { User } from '../support/client';
import { eventually } from '../support/eventually';
import { holdLocks } from '../support/locks';
import { NOVA } from '../support/messages';
import { SIGN_IN_KEY, useSystem } from '../support/system';

const system = useSystem();
const anybody = () => new User(system.url);
const signIn = (user, password, headers) =>
  anybody().request('POST', '/api/v1/session', { user, password }, headers);

async function newPerson(id) {
  await system.newUser(id, NOVA, 'collateral-manager');
  return (await system.as('ncb-de').act(`/users/${id}/password`)).password;
}

async function sessionOf(id, password) {
  const cookie = (await signIn(id, password)).headers.get('set-cookie').split(';')[0];
  const request = (method, path, body, headers) =>
    anybody().request(method, `/api/v1${path}`, body, { cookie, ...headers });
  const csrf = { 'x-csrf-token': (await request('GET', '/me')).body.csrfToken };
  return { request, csrf, isAlive: async () => (await request('GET', '/me')).status === 200 };
}

const minutesPass = (id, minutes) =>
  system.sql("UPDATE session SET active_at = active_at - $2 * interval '1 minute' WHERE user_id = $1", [
    id,
    minutes,
  ]);

test('a password opens a session that scripts cannot read, and is stored only as a slow hash', async () => {
  const password = await newPerson('anna');
  const { headers } = await signIn('anna', password);
  expect(headers.get('set-cookie')).toMatch(/; HttpOnly; SameSite=Strict/);
  const [{ password_hash: hash }] = await system.sql(
    "SELECT password_hash FROM party_user WHERE id = 'anna'",
  );
  expect(hash).toMatch(/^scrypt/);
  expect(JSON.stringify([hash, system.logged, await system.operator.get('/audit-trail')])).not.toContain(
    password,
  );
});

test('a wrong password and an unknown user get the same answer', async () => {
  await newPerson('ben');
  const [wrong, unknown] = [await signIn('ben', 'guess'), await signIn('nobody', 'guess')];
  expect([wrong.status, wrong.body]).toEqual([401, unknown.body]);
});

test('after five wrong passwords even the right one has to wait, however fast they came', async () => {
  const password = await newPerson('cleo');
  const guesses = await Promise.all([1, 2, 3, 4, 5, 6, 7].map((guess) => signIn('cleo', `guess-${guess}`)));
  expect(guesses.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429]);
  expect((await signIn('cleo', password)).status).toBe(429);
  await system.sql("UPDATE sign_in_attempt SET since = since - interval '16 minutes'");
  expect((await signIn('cleo', password)).status).toBe(200);
});

test("a change needs the session's CSRF token, and another site cannot sign anybody in", async () => {
  const password = await newPerson('dora');
  const [own, other] = [await sessionOf('dora', password), await sessionOf('dora', password)];
  const freeze = async (headers) =>
    (await own.request('PUT', '/pools/DE-NOVA-01/credit-freezings/p', { amount: '0' }, headers)).status;
  expect([await freeze({}), await freeze(other.csrf), await freeze(own.csrf)]).toEqual([403, 403, 200]);
  expect((await signIn('dora', password, { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
});

test('a session ends after 15 idle minutes, which a page that only refreshes itself does not put off', async () => {
  const session = await sessionOf('emil', await newPerson('emil'));
  await minutesPass('emil', 14);
  await session.request('POST', '/session/activity', undefined, session.csrf);
  await minutesPass('emil', 14);
  expect(await session.isAlive()).toBe(true);
  await minutesPass('emil', 2);
  expect(await session.isAlive()).toBe(false);
});

test.each([
  ['signing out', (session) => session.request('POST', '/session/end', undefined, session.csrf)],
  [
    'a new password',
    (session, _, current) =>
      session.request('POST', '/me/password', { current, password: 'twelve letters' }, session.csrf),
  ],
  [
    'deactivation',
    (_, id) => system.as('ncb-de').put(`/users/${id}`, { roles: ['collateral-manager'], active: false }),
  ],
])('%s ends the session', async (how, end) => {
  const id = how.replaceAll(' ', '-');
  const password = await newPerson(id);
  const session = await sessionOf(id, password);
  expect(await session.isAlive()).toBe(true);
  await end(session, id, password);
  expect(await session.isAlive()).toBe(false);
});

test("only the key of the sandbox's link signs in as a demo user, and never as a machine", async () => {
  const demo = async (key, user) =>
    (await anybody().request('POST', '/api/v1/sandbox/session', { key, user })).status;
  expect([
    await demo('guess', 'operator'),
    await demo(SIGN_IN_KEY, 'clm-a2a'),
    await demo(SIGN_IN_KEY, 'operator'),
  ]).toEqual([401, 400, 200]);
});

test('the GUI may load nothing from another host, and cannot be framed', async () => {
  const policy = (
    await anybody().request('GET', '/pools/DE-NOVA-01', undefined, { accept: 'text/html' })
  ).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'self';/);
  expect(policy).toContain("frame-ancestors 'none'");
  expect(policy).not.toMatch(/script-src|https?:|\*/);
});

const deactivate = (id) =>
  system.operator.put(`/users/${id}`, { roles: ['counterparty-a2a'], active: false });

test.each([
  ['deactivation', deactivate, 401],
  ['a new token', (id) => system.operator.act(`/users/${id}/token`), 401],
  [
    'a lost privilege',
    (id) => system.operator.put(`/users/${id}`, { roles: ['counterparty-reader'], active: true }),
    403,
  ],
])('after %s, an open long poll gets nothing', async (_, end, status) => {
  const bank = await system.newBank();
  const id = `poller-${bank.code.toLowerCase()}`;
  const poll = (await system.newUser(id, bank.bic, 'counterparty-a2a')).request(
    'GET',
    '/a2a/messages?wait=20',
  );
  await eventually(async () =>
    expect(await system.sql('SELECT FROM delivery WHERE recipient = $1', [bank.bic])).toHaveLength(1),
  );
  await end(id);
  await bank.send(bank.mobilisation({ reference: 'NEWS' }));
  expect(await poll).toMatchObject({ status, text: expect.not.stringContaining('NEWS') });
});

test('changes that wait for a lock, or in their line, are not made once their user is deactivated', async () => {
  const bank = await system.newBank();
  const user = await system.newUser('waiter', bank.bic, 'counterparty-a2a');
  const lock = await holdLocks(system.databaseUrl, `SELECT FROM pool WHERE id = '${bank.poolId}' FOR UPDATE`);
  const changes = Array.from({ length: 8 }, () =>
    user.request('PUT', `/api/v1/pools/${bank.poolId}/maximum-credit-line`, { amount: '5' }),
  );
  await eventually(async () =>
    expect(
      await system.sql(
        "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
      ),
    ).toHaveLength(6),
  );
  const message = user.post(bank.mobilisation({ reference: 'QUEUED' }));
  await bank.pool();
  await deactivate('waiter');
  await lock.end();
  expect((await Promise.all([...changes, message])).map(({ status }) => status)).toEqual(Array(9).fill(401));
  expect(await system.sql("SELECT FROM audit_event WHERE user_id = 'waiter'")).toEqual([]);
});
