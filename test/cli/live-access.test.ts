import { readFileSync } from 'node:fs';
import { request } from 'node:https';
import { json } from 'node:stream/consumers';
import { freePort } from '../../cli/sandbox/ports';
import { certify } from '../support/certificates';
import { ecms, useProcesses } from '../support/command';
import { freshInfrastructure } from '../support/servers';

const processes = useProcesses();

test("a live installation's first operator takes on a bank, which then authenticates by certificate", async () => {
  const [folder, port, { databaseUrl, temporal }] = [
    processes.folder(),
    await freePort(),
    await freshInfrastructure(),
  ];
  const authority = certify(folder, 'authority', '/CN=Test authority');
  const server = certify(folder, 'server', '/CN=ecms', authority);
  const env = {
    DATABASE_URL: databaseUrl,
    TEMPORAL_ADDRESS: temporal.address,
    TEMPORAL_NAMESPACE: temporal.namespace,
    ECMS_TLS_CERT: server.cert,
    ECMS_TLS_KEY: server.key,
    ECMS_TLS_CLIENT_CA: authority.cert,
  };
  await ecms(['migrate'], env);
  const [, password, token] = /Password +(\S+)\s+Token +(\S+)/.exec(
    (await ecms(['create-operator', 'first'], env)).stdout,
  );
  expect((await ecms(['create-operator', 'first'], env)).stderr).toContain('is taken');
  processes.start(['worker'], { env });
  await processes.start(['serve', '--port', String(port)], { env }).says('The API is listening');

  const call = (method, path, { body, client, headers } = {}) =>
    new Promise((resolve, reject) => {
      const identity = client && { cert: readFileSync(client.cert), key: readFileSync(client.key) };
      const options = { method, headers, agent: false, ca: readFileSync(authority.cert), ...identity };
      request(`https://127.0.0.1:${port}/api/v1${path}`, options, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await json(response) }),
      )
        .on('error', reject)
        .end(typeof body === 'object' ? JSON.stringify(body) : body);
    });
  const asOperator = async (method, path, body) =>
    expect(
      (await call(method, path, { body, headers: { authorization: `Bearer ${token}` } })).status,
    ).toBeLessThan(300);

  expect(
    (await call('POST', '/session', { body: { user: 'first', password } })).headers['set-cookie'][0],
  ).toContain('; Secure');
  await asOperator(
    'POST',
    '/feeds/parties',
    'bic,name,type,ncb,riad_code\nNCBADEF0XXX,NCB,ncb\nNOVADEF0XXX,Nova,counterparty,NCBADEF0XXX,DE1',
  );
  const roles = ['counterparty-a2a'];
  await asOperator('POST', '/users', { id: 'gateway', party: 'NOVADEF0XXX', roles });
  await asOperator('PUT', '/users/gateway', {
    roles,
    active: true,
    distinguishedName: 'CN=gateway, O=Nova Bank, C=DE',
  });

  const subject = '/C=DE/O=Nova Bank/CN=gateway';
  const me = (client) => call('GET', '/me', { client });
  expect((await me(certify(folder, 'signed', subject, authority))).body.id).toBe('gateway');
  expect((await me(certify(folder, 'self-signed', subject))).status).toBe(401);
  expect((await me(certify(folder, 'stranger', '/CN=stranger', authority))).body.detail).toContain(
    'CN=stranger',
  );
  expect((await me()).status).toBe(401);
});
