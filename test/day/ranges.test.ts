import { PAR } from '../support/assets';
import { useSystem } from '../support/system';

const system = useSystem({ feedsAtOnce: false });
const POOLS = Array.from({ length: 160 }, (_, index) => `MANY-${index}`);

test('the start of day values every pool once, in ranges that run side by side', async () => {
  const ncb = system.as('ncb-de');
  await ncb.feed(
    'parties',
    [
      'bic,name,type,pool,pool_usage,account',
      ...POOLS.map((id) => `NOVADEF0XXX,Nova Bank,counterparty,${id},other,${id}-S`),
    ].join('\n'),
  );
  await system.nextDay();
  await ncb.feed(
    'positions',
    ['account,isin,quantity', ...POOLS.map((id) => `${id}-S,${PAR},1000`)].join('\n'),
  );
  await system.operator.feed('prices', `isin,date,clean_price\n${PAR},2022-12-30,97`);
  await system.nextDay();

  const { items, total } = await system.operator.get('/pools?limit=1000');
  expect(items.filter(({ id }) => id.startsWith('MANY')).map(({ collateral }) => collateral)).toEqual(
    POOLS.map(() => '970.00'),
  );
  const run = system.temporal.client.workflow.getHandle('startOfDay/2023-01-02');
  expect((await run.result()).counts.poolsRevalued).toBe(total);
  const order = (await run.fetchHistory()).events.map((event) =>
    event.activityTaskScheduledEventAttributes?.activityType.name === 'revalueAndAccrue' ? 'R' : '.',
  );
  expect(order.join('')).toContain('RRRR');
});
