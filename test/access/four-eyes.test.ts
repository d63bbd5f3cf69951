import { auditAccess } from '../../audit/access';
import { HOLDERS } from '../../entities/migrations/014-secret-holders-and-loans';
import { PAR } from '../support/assets';
import { User } from '../support/client';
import { bankWith } from '../support/credit';
import { holdLocks } from '../support/locks';
import { useSystem } from '../support/system';

const system = useSystem();
const FOUR_EYES = 'collateral-manager-four-eyes';

async function bankWithTwoUsers() {
  const bank = await bankWith(system, '1000');
  const user = (name) => system.newUser(`${bank.code.toLowerCase()}-${name}`, bank.bic, FOUR_EYES);
  const [first, second] = [await user('first'), await user('second')];
  const freeze = async (amount) =>
    (await first.put(`/pools/${bank.poolId}/credit-freezings/p`, { amount })).approval.id;
  return { bank, first, second, freeze };
}

const approve = (user, id) => user.request('POST', `/api/v1/approvals/${id}/approve`);

test('an entry has no effect until another user approves it, and has it once', async () => {
  const { bank, first, second } = await bankWithTwoUsers();
  const { approval } = await first.act(`/pools/${bank.poolId}/marginal-lending`, {
    reference: 'ML',
    amount: '100',
  });
  await system.rest();
  expect((await bank.pool()).credit).toBe('0.00');
  expect((await approve(first, approval.id)).status).toBe(403);

  const answers = await Promise.all([approve(second, approval.id), approve(bank, approval.id)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([202, 409]);
  await system.rest();
  expect((await bank.pool()).credit).toBe('100.00');
  const trail = (await first.get(`/audit-trail?subject=${approval.id}`)).items;
  expect(trail.map(({ action }) => action).sort()).toEqual(['approval.approved', 'approval.entered']);
});

test('what could not work is refused on entry, and what no longer works on approval stays pending', async () => {
  const { bank, first, second, freeze } = await bankWithTwoUsers();
  await expect(freeze('1000.01')).rejects.toThrow('422');
  const tooMuch = {
    reference: 'R',
    direction: 'deliver',
    account: bank.account,
    isin: PAR,
    quantity: '1001',
  };
  await expect(first.act('/instructions', tooMuch)).rejects.toThrow('S013');
  const id = await freeze('600');
  await bank.freeze('500');
  expect((await approve(second, id)).status).toBe(422);
  expect((await first.get('/approvals')).items).toMatchObject([{ id, status: 'pending' }]);
  await bank.freeze('0');
  expect((await approve(second, id)).body.free).toBe('400.00');
});

test('an entry that is rejected, or whose user has lost the right, or that is a day old, cannot be approved', async () => {
  const { bank, first, second, freeze } = await bankWithTwoUsers();
  const [rejected, old] = [await freeze('1'), await freeze('2')];
  await second.act(`/approvals/${rejected}/reject`, { reason: 'Too little' });
  expect((await approve(second, rejected)).status).toBe(409);
  await system.nextDay();
  expect((await approve(second, old)).status).toBe(409);
  const orphaned = await freeze('3');
  await system.operator.put(`/users/${(await first.get('/me')).id}`, {
    roles: ['counterparty-reader'],
    active: true,
  });
  expect((await approve(second, orphaned)).status).toBe(409);

  expect((await second.get('/approvals')).items.map(({ status }) => status)).toEqual([
    'pending',
    'expired',
    'rejected',
  ]);
  expect((await bank.pool()).free).toBe('1000.00');
});

test("an NCB's files and blocks need four eyes in the same way", async () => {
  const [first, second] = [system.as('ncb-de-2'), system.as('ncb-de')];
  const file = 'bic,name,type,ncb,riad_code\nNEWBDEF0XXX,Neue Bänk,counterparty,NCBADEF0XXX,DE777';
  const { approval } = await first.feed('parties', file);
  expect((await first.request('GET', '/api/v1/parties/NEWBDEF0XXX')).status).toBe(404);
  expect((await second.request('GET', `/api/v1/approvals/${approval.id}/file`)).text).toBe(file);
  await approve(second, approval.id);

  const block = await first.put('/parties/NEWBDEF0XXX/blocks', { areas: ['credit'], reason: 'Audit' });
  expect(await first.get('/parties/NEWBDEF0XXX')).toMatchObject({ name: 'Neue Bänk', blockedAreas: [] });
  expect((await approve(second, block.approval.id)).body.blockedAreas).toEqual(['credit']);
});

test('a trial shows the effect or the refusals, and leaves nothing behind', async () => {
  const bank = await bankWith(system, '1000');
  const count = () =>
    system.sql(`SELECT (SELECT count(*) FROM journal_line) AS lines, (SELECT count(*) FROM outbound_message) AS messages,
      (SELECT count(*) FROM instruction) AS instructions, (SELECT count(*) FROM audit_event) AS entries`);
  const before = await count();
  const tryOut = async (path, body) =>
    (await bank.request('POST', `/api/v1${path}`, body, { 'ecms-trial': 'true' })).body.preview;
  const instruct = (direction, quantity) =>
    tryOut('/instructions', { reference: 'T', direction, account: bank.account, isin: PAR, quantity });

  expect((await instruct('receive', '500')).pool.collateral).toBe('1500.00');
  expect((await instruct('deliver', '400')).pool.collateral).toBe('600.00');
  expect((await instruct('deliver', '1001')).refusals).toMatchObject([{ code: 'DQUA' }]);
  expect(
    (await tryOut(`/pools/${bank.poolId}/marginal-lending`, { reference: 'T', amount: '300' })).pool.free,
  ).toBe('700.00');
  await system.rest();
  expect(await count()).toEqual(before);
});

describe('secrets that are handed over', () => {
  const officer = (id) => ({ id, party: 'NCBADEF0XXX', roles: ['ncb-officer-four-eyes'] });
  const withToken = (token) => new User(system.url, token);
  const statusOf = async (token) => (await withToken(token).request('GET', '/api/v1/me')).status;
  let author;
  let approver;

  beforeAll(async () => {
    author = await system.newUser('author', 'NCBADEF0XXX', 'ncb-officer-four-eyes');
    approver = await system.newUser('approver', 'NCBADEF0XXX', 'ncb-officer-four-eyes');
  });

  async function inPair(path, body, [first, second] = [author, approver]) {
    const entered = await first.act(path, body);
    return [entered, (await approve(second, entered.approval.id)).body];
  }
  const enter = async (user) =>
    (await user.put('/parties/NOVADEF0XXX/blocks', { areas: [], reason: 'None' })).approval.id;
  const pairs = async (first, second) => (await approve(second, await enter(first))).status;

  test('the approver of a new user counts as that user, and as those that it is handed in turn', async () => {
    const made = withToken((await inPair('/users', officer('made')))[1].token);
    const next = withToken((await inPair('/users', officer('next'), [author, made]))[1].token);
    expect([
      await pairs(made, approver),
      await pairs(approver, made),
      await pairs(next, approver),
      await pairs(next, author),
    ]).toEqual([403, 403, 403, 200]);
    expect((await approver.get('/approvals?status=pending&search=made')).items).toMatchObject([
      { isOwn: true },
    ]);
  });

  test('a two-eyes manager holds the passwords and certificate names that it sets', async () => {
    const manager = system.as('ncb-de');
    const [reset, named] = await Promise.all(
      ['reset', 'named'].map((id) => system.newUser(id, 'NCBADEF0XXX', 'ncb-officer-four-eyes')),
    );
    const { password: current } = await manager.act('/users/reset/password');
    await reset.act('/me/password', { current, password: 'a password of my own' });
    const rights = { roles: ['ncb-officer-four-eyes'], active: true };
    await manager.put('/users/named', { ...rights, distinguishedName: 'CN=named' });
    await system.operator.put('/users/named', { ...rights, distinguishedName: 'CN=named' });
    expect([await pairs(reset, manager), await pairs(named, manager)]).toEqual([403, 403]);
    await manager.put('/users/named', rights);
    expect(await pairs(named, manager)).toBe(200);
  });

  test('the migration finds the same holders in the audit trail', async () => {
    const holders = () =>
      system.sql(`SELECT id, holder ->> 'user' AS holder, bool_or((holder -> 'byApproval')::boolean) AS approved
        FROM party_user, jsonb_array_elements(holders) AS holder GROUP BY 1, 2 ORDER BY 1, 2`);
    const live = await holders();
    await system.sql(
      `ALTER TABLE party_user DROP holders; ALTER TABLE approval DROP author_holders, DROP first_half_hash; ${HOLDERS}`,
    );
    expect(await holders()).toEqual(live);
  });

  test('a secret in halves works only whole, has no holder, and is stored nowhere', async () => {
    const held = withToken((await inPair('/users', officer('halved')))[1].token);
    const earlier = await enter(held);
    const [first, second] = await inPair('/users/halved/token?halves=true');
    expect([first.half, second.half]).toEqual(['first', 'second']);
    const token = first.token + second.token;
    expect(await Promise.all([first.token, second.token, token].map(statusOf))).toEqual([401, 401, 200]);
    // The old holder may be the one who entered the earlier one.
    expect([await pairs(withToken(token), approver), (await approve(approver, earlier)).status]).toEqual([
      200, 403,
    ]);

    const halves = (
      await inPair('/users/halved/password?halves=true', undefined, [system.as('ncb-de'), approver])
    ).map(({ password }) => password);
    const signIn = async (password) =>
      (await withToken().request('POST', '/api/v1/session', { user: 'halved', password })).status;
    expect(await Promise.all([...halves, halves.join('')].map(signIn))).toEqual([401, 401, 200]);
    expect((await author.get('/users?search=halved')).items).toMatchObject([{ heldBy: [] }]);

    const tables = await Promise.all(
      ['party_user', 'approval', 'audit_event'].map((table) => system.sql(`SELECT * FROM ${table}`)),
    );
    for (const half of [first.token, second.token, ...halves])
      expect(JSON.stringify([tables, system.logged])).not.toContain(half);
  });

  test('the audit finds an approval by a holder', async () => {
    const differences = async () => {
      const client = await holdLocks(system.databaseUrl, '');
      const [check] = await auditAccess(async (sql) => (await client.query(sql)).rows).finally(() =>
        client.end(),
      );
      return check.differences;
    };
    expect(await differences()).toEqual([]);
    const [{ id }] = await system.sql(
      "SELECT id FROM approval WHERE entered_by = 'next' AND status = 'approved'",
    );
    const decideBy = (user) => system.sql('UPDATE approval SET decided_by = $2 WHERE id = $1', [id, user]);
    await decideBy('made');
    expect(await differences()).toEqual([expect.stringContaining(id)]);
    await decideBy('author');
  });
});
