import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { eventually } from '../support/eventually';
import { useSystem } from '../support/system';

const pushHosts = [];
const received = [];
const statuses = [];
const server = createServer(async (request, response) => {
  received.push({ path: request.url, headers: request.headers, xml: await text(request) });
  response.writeHead(statuses.shift() ?? 204, { location: '/elsewhere' }).end();
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  pushHosts.push(`127.0.0.1:${server.address().port}`);
});
afterAll(() => server.close());

const system = useSystem({ pushHosts });

test('messages are pushed signed and in order, and one that fails is repeated before the next', async () => {
  const bank = await system.newBank();
  const { secret } = await bank.ok('PUT', '/a2a/push', { url: `http://${pushHosts[0]}/ecms` });
  statuses.push(200, 500, 307);
  await bank.mobilise('1000');
  await eventually(() =>
    expect(received.map(({ headers }) => headers['ecms-sequence'])).toEqual(['1', '2', '2', '2', '3']),
  );

  const outbox = await bank.messages();
  for (const { path, headers, xml } of received) {
    const sequence = headers['ecms-sequence'];
    expect([path, xml]).toEqual(['/ecms', outbox[sequence - 1].xml]);
    const signed = `${headers['ecms-timestamp']}.${sequence}.${xml}`;
    expect(headers['ecms-signature']).toBe(createHmac('sha256', secret).update(signed).digest('hex'));
  }
});

test('pushing ends when the token of the user who asked for it is replaced', async () => {
  const bank = await system.newBank();
  await bank.mobilise('1');
  await bank.ok('PUT', '/a2a/push', { url: `http://${pushHosts[0]}/` });
  const pushUrl = async () =>
    (await system.operator.get('/backlog')).outboxes.find(({ recipient }) => recipient === bank.bic).pushUrl;
  expect(await pushUrl()).not.toBeNull();
  await system.operator.act(`/users/${bank.code.toLowerCase()}/token`);
  expect(await pushUrl()).toBeNull();
});

test.each([
  ['another name', (host) => `http://${host.replace('127.0.0.1', 'localhost')}/`, 'not allowed'],
  ['credentials', (host) => `http://user@${host}/`, 'must not hold a user'],
  ['another scheme', (host) => `ftp://${host}/`, 'must begin with'],
])('a URL with %s is refused', async (_, urlOf, cause) => {
  const { status, body } = await system
    .as('nova-a2a')
    .request('PUT', '/a2a/push', { url: urlOf(pushHosts[0]) });
  expect([status, body.detail]).toEqual([422, expect.stringContaining(cause)]);
});
