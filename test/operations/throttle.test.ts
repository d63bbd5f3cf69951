import { startApi } from '../../api/server';
import { createClient } from '../../temporal-config/client';
import { User } from '../support/client';
import { instruction, NOVA } from '../support/messages';
import { useSystem } from '../support/system';
import { httpProxy, muteServer } from './proxies';

const system = useSystem({ requestsAMinute: 50 });

test('past its rate a user gets 429 with the time to wait, nothing is stored, and others go on', async () => {
  const nova = system.as('nova-a2a');
  await Promise.all(Array.from({ length: 50 }, () => nova.get('/me')));
  const { status, body, headers } = await nova.post(instruction());
  expect([status, body.detail]).toEqual([429, expect.stringContaining('more than 50 requests in a minute')]);
  expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await system.as('ncb-de').get('/instructions')).total).toBe(0);
});

const anotherApi = async (at, others) =>
  system.life.own(
    await startApi(
      { services: system.services, installation: 'test', validation: {}, ...others },
      { host: '127.0.0.1', port: 0, ...at },
    ),
  );

describe('behind a proxy', () => {
  let password;
  const through = async ({ url }, address) => new User(system.life.own(await httpProxy(url, address)).url);
  const signIn = (client, headers) =>
    client.request('POST', '/api/v1/session', { user: 'anna', password }, headers);
  const lastAddress = async () =>
    (await system.sql("SELECT details FROM audit_event WHERE action = 'user.signed-in' ORDER BY id")).at(-1)
      .details.address;

  beforeAll(async () => {
    await system.newUser('anna', NOVA, 'collateral-manager');
    ({ password } = await system.as('ncb-de').act('/users/anna/password'));
  });

  test('that is trusted, wrong passwords lock out only their own address, whatever it claims', async () => {
    const api = await anotherApi({ trustedProxies: ['127.0.0.1'] });
    const [careless, other] = [await through(api, '192.0.2.1:50123'), await through(api, '192.0.2.2')];
    for (let tries = 0; tries < 50; tries++)
      await careless.request('POST', '/api/v1/session', { user: 'ben', password: 'wrong' });
    expect((await signIn(careless, { 'x-forwarded-for': '192.0.2.3' })).status).toBe(429);
    expect((await signIn(await through(api, '192.0.2.1:50124'))).status).toBe(429);

    const { status, headers } = await signIn(other);
    expect([status, headers.get('set-cookie'), await lastAddress()]).toEqual([
      200,
      expect.stringContaining('; Secure'),
      '192.0.2.2',
    ]);
  });

  test.each([[undefined], [['192.0.2.0/24']]])(
    'that is not among %j, its headers change nothing',
    async (trustedProxies) => {
      const { status, headers } = await signIn(
        await through(await anotherApi({ trustedProxies }), '192.0.2.1'),
      );
      expect([status, headers.get('set-cookie'), await lastAddress()]).toEqual([
        200,
        expect.not.stringContaining('Secure'),
        '127.0.0.1',
      ]);
    },
  );

  test.each([
    [undefined, 'timeout=620'],
    [75, 'timeout=75'],
  ])('a keep-alive of %s is %s', async (keepAliveSeconds, header) => {
    const { url } = await anotherApi({ keepAliveSeconds });
    expect((await new User(url).request('GET', '/health/live')).headers.get('keep-alive')).toBe(header);
  });

  test('an API stays in service while Temporal is down', async () => {
    const temporal = createClient({
      address: system.life.own(await muteServer()).host,
      namespace: 'default',
    });
    system.life.onStop(() => temporal.connection.close());
    const anybody = new User((await anotherApi({}, { temporal })).url);
    const answers = await Promise.all(
      ['/health', '/health/ready', '/health/live'].map((path) => anybody.request('GET', path)),
    );
    expect(answers.map(({ status }) => status)).toEqual([503, 200, 200]);
  });
});
