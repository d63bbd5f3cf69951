import { Notifications } from '../../entities/notifications';
import { loansOf } from '../support/claims';
import { useSystem } from '../support/system';

const system = useSystem();

const loans = (count) =>
  Array.from(
    { length: count },
    (_, index) => `LOAN-${index},${'Bakery'.padEnd(30, 'y')},25000,2023-06-30,fixed,0.1`,
  );

test('a large file is refused, tried, kept for approval and loaded as a small one is', async () => {
  const [author, approver] = [system.as('nova-user'), system.as('nova-approver')];
  const post = (user, rows, headers) =>
    user.request('POST', '/api/v1/feeds/credit-claims', loansOf({ code: 'DE-NOVA' }, ...rows), headers);
  const all = loans(4000);

  expect((await post(author, [...all, 'LAST,Bakery,much,2023-06-30,fixed,0.1'])).body).toMatchObject({
    status: 422,
    errors: [{ row: 4002, column: 'outstanding' }],
  });
  expect((await post(system.as('alfa-a2a'), all)).status).toBe(422);
  expect((await post(author, all, { 'ecms-trial': 'true' })).body).toMatchObject({ rows: 4000 });
  const { approval } = (await post(author, all)).body;
  expect((await author.get('/claims?limit=1')).total).toBe(0);

  await approver.act(`/approvals/${approval.id}/approve`);
  expect((await author.get('/claims?limit=1')).total).toBe(4000);
  expect(system.logged.filter(({ message }) => message === 'approval.entered')).toMatchObject([
    { subject: approval.id },
  ]);
  expect((await author.request('GET', '/api/v1/claims?format=csv')).text.trim().split('\r\n')).toHaveLength(
    4001,
  );
});

test('what one process publishes reaches another', async () => {
  const other = new Notifications(system.databaseUrl);
  const heard = new Promise((resolve) => other.topics.once('news', () => resolve('heard')));
  const publishing = setInterval(() => system.services.notifications.publish(['news']), 50);
  expect(await heard.finally(() => clearInterval(publishing))).toBe('heard');
  await other.close();
});
