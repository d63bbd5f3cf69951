import { changePools } from '../../activities/ledger/change-pools';
import { planMoves } from '../../activities/custody/positions';
import { transact } from '../../activities/ledger/transaction';
import { Decimal } from '../../domain/money';
import { useSystem } from '../support/system';

const system = useSystem();

// `npm run test:holders` has 2,000. Checking all their messages against ISO's schemas takes too long for every run.
const HOLDERS = Number(process.env.HOLDERS ?? 450);
/** 1.234567% of the holdings, which are 1,001, 1,002 and so on. */
const COUPON = { 450: '6808.33', 2000: '49395.03' }[HOLDERS];

/** So many real mobilisations would take minutes, so they are booked at once, here and in T2S, as settled the day before. */
async function bookHoldings(isin, holders) {
  const common = { isin, externalAccount: 'DE-NCB-CSD', from: 'custody', to: 'available' };
  const moves = holders.map(({ pool, account, quantity }) => ({
    ...common,
    pool,
    account,
    quantity: new Decimal(quantity),
  }));
  await transact(system.services, {}, (tx) =>
    changePools(tx, { key: 'holdings', pools: holders.map(({ pool }) => pool) }, async (ledger) =>
      ledger.post(await planMoves(ledger, moves)),
    ),
  );
  await system.sql(
    `INSERT INTO instruction SELECT copy.* FROM (SELECT * FROM instruction LIMIT 1) AS model, position, jsonb_populate_record(model::instruction,
       jsonb_build_object('id', position.account, 'reference', position.account, 'account', position.account, 'isin', position.isin,
         'quantity', available, 'arrival', nextval('arrival'))) AS copy WHERE position.isin = $1`,
    [isin],
  );
  const quantity = String(holders.reduce((sum, each) => sum + each.quantity, 0));
  await system.simulate('t2s', { differences: [{ account: 'DE-NCB-CSD', isin, quantity }] });
}

test(`an event with ${HOLDERS} holders runs in pages, with a short history`, async () => {
  const banks = [await system.newBank(), await system.newBank(), await system.newBank()];
  await banks[0].mobilise('1');
  const holders = Array.from({ length: HOLDERS }, (_, index) => ({
    ...banks[index % 3],
    pool: banks[index % 3].poolId,
    account: `MANY-${index}`,
    quantity: 1001 + index,
  }));
  await system.operator.feed(
    'parties',
    [
      'bic,name,type,ncb,riad_code,pool,account',
      ...holders.map(({ party, pool, account }) => `${party},${pool},${account}`),
    ].join('\n'),
  );
  const isin = await system.newAsset();
  await bookHoldings(isin, holders);
  await system.simulate('csd', {
    events: [{ id: 'MANY', type: 'INTR', isin, cashPercent: '1.234567', paymentDate: '2022-12-30' }],
  });
  await system.nextDay();

  expect(
    await system.sql("SELECT count(*), sum(cash) FROM event_part WHERE kind = 'payout' AND done"),
  ).toEqual([{ count: String(HOLDERS), sum: COUPON }]);
  expect(await system.sql("SELECT sum(amount) FROM payment WHERE status = 'settled'")).toEqual([
    { sum: COUPON },
  ]);
  const [{ status, workflowId }] = (await banks[0].get('/corporate-events')).items;
  const { historyLength, historySize } = await system.temporal.client.workflow
    .getHandle(workflowId)
    .describe();
  // Temporal warns at 10,240 events or 10 MiB.
  expect([status, historyLength < 1000, historySize < 2 ** 20]).toEqual(['completed', true, true]);
});
