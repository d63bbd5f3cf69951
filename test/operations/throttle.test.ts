import { useSystem } from '../support/system';
import { instruction } from '../support/messages';

const system = useSystem({ requestsAMinute: 50 });

test('past its rate a user gets 429 with the time to wait, nothing is stored, and others go on', async () => {
  const nova = system.as('nova-a2a');
  await Promise.all(Array.from({ length: 50 }, () => nova.get('/me')));
  const { status, body, headers } = await nova.post(instruction());
  expect([status, body.detail]).toEqual([429, expect.stringContaining('more than 50 requests in a minute')]);
  expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await system.as('ncb-de').get('/instructions')).total).toBe(0);
});
