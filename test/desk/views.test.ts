import { strFromU8, unzipSync } from 'fflate';
import { Decimal } from '../../domain/money';
import { PAR } from '../support/assets';
import { loansOf } from '../support/claims';
import { allot, bankWith } from '../support/credit';
import { useSystem } from '../support/system';

const system = useSystem();
const ncb = () => system.as('ncb-de');
/** The test assets' prices are old. */
const attentionOf = async (user) =>
  (await user.get('/attention')).items.filter(({ kind }) => kind !== 'stale-prices');
const reprice = (isin, price) =>
  system.operator.feed('prices', `isin,date,clean_price\n${isin},2022-12-29,${price}`);

let short, waiting, shaky;

beforeAll(async () => {
  shaky = await system.newAsset({ ISSUER_NAME: 'Shaky Works', ISIN_CODE: 'FR000TEST900', HAIRCUT: '10' });
  short = await bankWith(system, '1000000', shaky);
  await short.mobilise('100000', PAR);
  await allot(system, short, { operation: 'MRO-1', amount: '1000000' });
  await reprice(shaky, '95');
  waiting = await bankWith(system, '500000');
  await allot(system, waiting, { operation: 'MRO-1', amount: '900000' });
});

test('a margin call names its amount, its debit and its cause, and a payment that waits what it lacks', async () => {
  const call = {
    kind: 'margin-call',
    due: '2022-12-29T16:55:00+01:00',
    isUrgent: true,
    text: expect.stringMatching(
      /short by EUR 45,000.00.*EUR 45,000.00 is debited at 16:55.*Shaky Works 0% 2030 \(EUR 45,000.00\)/,
    ),
  };
  const payment = {
    kind: 'payment-waits',
    due: '2022-12-29T18:00:00+01:00',
    text: expect.stringMatching(/lacks EUR 400,000.00 of cover for MRO-1/),
  };
  expect(await attentionOf(short)).toMatchObject([
    { ...call, link: `/pools/${short.poolId}/optimise?keepFree=0.00` },
  ]);
  expect(await attentionOf(waiting)).toMatchObject([
    { ...payment, link: `/pools/${waiting.poolId}/optimise?keepFree=900000.00` },
  ]);
  expect((await ncb().get('/attention?part=urgent')).items).toMatchObject([call, payment]);
  expect(await attentionOf(system.as('ncb-fr'))).toEqual([]);
});

test('what is to come is there too: a shortfall, a maturity, an election, and a holding without a price', async () => {
  const [maturing, unpriced] = [
    await system.newAsset({ MATURITY_DATE: '05/01/2023' }),
    await system.newAsset({}, null),
  ];
  const bank = await bankWith(system, '1000', maturing);
  const trial = await bank.request(
    'POST',
    '/api/v1/instructions',
    { reference: 'T', direction: 'receive', account: bank.account, isin: unpriced, quantity: '5' },
    { 'ecms-trial': 'true' },
  );
  expect(trial.body.preview.notes).toEqual([`${unpriced} has no price, so it will count for nothing.`]);
  await bank.mobilise('5', unpriced);
  await allot(system, bank, { operation: 'LATER', amount: '1500', from: 1 });
  await system.simulate('csd', {
    events: [{ id: 'T', type: 'TEND', participation: 'VOLU', isin: unpriced, paymentDate: '2023-02-01' }],
  });
  await system.rest();
  expect(await attentionOf(bank)).toMatchObject([
    {
      kind: 'shortfall',
      text: expect.stringMatching(/EUR 500.00 on 2022-12-30/),
      link: expect.stringMatching(/keepFree=1500.00$/),
    },
    { kind: 'maturing', text: expect.stringMatching(/EUR 1,000.00.*2023-01-05/) },
    { kind: 'election' },
    { kind: 'worthless-holdings', text: expect.stringMatching(/has no price/) },
  ]);
});

test('marginal lending says what it costs', async () => {
  const bank = await bankWith(system, '3600000');
  const { body } = await bank.request(
    'POST',
    `/api/v1/pools/${bank.poolId}/marginal-lending`,
    { reference: 'R', amount: '3600000' },
    { 'ecms-trial': 'true' },
  );
  expect(body.preview.notes).toEqual([
    'At 2.75% a year it costs EUR 275.00, which is debited with it on 2022-12-30.',
  ]);
});

test('positions are searched, sorted, grouped and summed, and a group leads to its rows', async () => {
  const own = `pool=${short.poolId}`;
  expect(await short.get(`/positions?${own}&sort=haircut`)).toMatchObject({
    total: 2,
    value: '955000.00',
    items: [{ isin: PAR }, { issuer: 'Shaky Works', price: '95', haircut: '10', maturity: '2030-03-15' }],
  });
  expect((await ncb().get(`/position-groups?${own}&by=country`)).items).toEqual([
    { key: 'FR', positions: 1, value: '855000.00', sharePercent: '89.5' },
    { key: 'DE', positions: 1, value: '100000.00', sharePercent: '10.5' },
  ]);
  const { value } = await ncb().get('/positions');
  for (const by of [
    'issuer',
    'country',
    'assetClass',
    'counterparty',
    'coupon',
    'maturity',
    'price',
    'haircut',
    'nominal',
    'value',
  ]) {
    const { items } = await ncb().get(`/position-groups?by=${by}`);
    const behind = await Promise.all(
      items.map(({ key }) => ncb().get(`/positions?group=${by}&key=${encodeURIComponent(key)}`)),
    );
    expect(behind.map((rows) => [rows.total, rows.value])).toEqual(
      items.map((group) => [group.positions, group.value]),
    );
    expect(Decimal.sum(...items.map((group) => group.value)).toFixed(2)).toBe(value);
  }
  expect((await ncb().get('/positions?search=shaky')).total).toBe(1);
  expect((await waiting.get(`/positions?${own}`)).total).toBe(0);
  expect((await short.request('GET', `/api/v1/pools?format=csv&headings=words`)).text).toContain(
    '"Collateral by kind: credit claims"',
  );
});

test('a tender shows who has not settled, and one search finds each kind of thing within the scope', async () => {
  expect((await ncb().get('/tenders?search=MRO-1')).items).toMatchObject([
    { banks: 2, unsettled: 1, allotted: '1900000.00', outstanding: '1000000.00' },
  ]);
  expect((await ncb().get('/tenders/MRO-1')).items).toMatchObject([
    { pool: waiting.poolId, isUnsettled: true },
    { pool: short.poolId, isUnsettled: false },
  ]);
  const found = async (user, text) =>
    (await user.get(`/search?text=${encodeURIComponent(text)}`)).items.map(({ link }) => link);
  expect(await found(ncb(), `bank ${short.code}`)).toEqual([
    `/parties/${short.bic}`,
    `/pools/${short.poolId}`,
    `/pools/${short.code}-02`,
  ]);
  expect((await ncb().get(`/parties?search=${short.bic}`)).total).toBe(1);
  expect(await found(waiting, `bank ${short.code}`)).toEqual([]);
  expect([await found(short, 'shaky'), await found(short, 'mro-1'), await found(short, '%%')]).toEqual([
    [`/assets/${shaky}`],
    ['/tenders/MRO-1'],
    [],
  ]);
});

test("a stress is the sum of its pools' what-ifs, with own use, dollars and claims", async () => {
  await system.operator.feed('fx-rates', 'Date,USD\n2022-12-29,1.0649');
  const bank = await bankWith(
    system,
    '777777',
    await system.newAsset(
      { DENOMINATION: 'USD', 'COUPON_RATE (%)': '3.125', COUPON_DEFINITION: 'CD4', HAIRCUT: '7.5' },
      '97.31',
    ),
  );
  const covered = await system.newAsset({
    ISSUER_NAME: `Bank ${bank.code}`,
    ISSUER_GROUP: 'IG4',
    HAIRCUT: '2',
    HAIRCUT_OWN_USE: '11',
    POTENTIALLY_OWN_USABLE_COVERED_BOND: 'Y',
  });
  await bank.mobilise('100000', covered);
  await waiting.mobilise('1000', covered);
  await bank.feed('credit-claims', loansOf(bank, 'LOAN,Bakery,250000,2024-06-30,fixed,0.1'));
  await allot(system, bank, { type: 'foreign-currency', currency: 'USD', amount: '500000' });

  for (const changes of [
    {},
    { priceShiftPercent: '-33.3', exchangeRateShiftPercent: '-7' },
    { assets: [{ isin: covered, eligible: false }] },
  ]) {
    const { total, pools } = await ncb().act('/stress', changes);
    const each = await Promise.all(pools.map(({ id }) => ncb().act(`/pools/${id}/what-if`, changes)));
    const figures = ({ id, collateral, credit, free, marginCall }) => ({
      id,
      collateral,
      credit,
      free,
      marginCall,
    });
    expect(pools.map(figures)).toEqual(each.map(figures));
    for (const name of Object.keys(total))
      expect(total[name]).toBe(Decimal.sum(...each.map((pool) => pool[name])).toFixed(2));
    expect(pools.map(({ free }) => Number(free))).toEqual(
      pools.map(({ free }) => Number(free)).sort((a, b) => a - b),
    );
    expect(pools.length).toBe((await ncb().get('/pools')).total);
  }
  const downgrade = { obligors: [{ id: 'Bakery', defaultProbabilityPercent: null }] };
  expect((await ncb().act('/stress', downgrade)).pools.find(({ id }) => id === bank.poolId).free).toBe(
    (await bank.act(`/pools/${bank.poolId}/what-if`, downgrade)).free,
  );
  expect((await system.as('ncb-fr').request('POST', '/api/v1/stress', downgrade)).status).toBe(422);
});

test('whoever decides a held delivery sees the bank, the value and the pool afterwards, and its messages are in order', async () => {
  const bank = await bankWith(system, '1000');
  await ncb().put(`/parties/${bank.bic}/controls`, {
    demobilisationThreshold: '0',
    holdsConcentrations: false,
  });
  await bank.send(bank.demobilisation({ quantity: '300' }));
  await system.rest();
  const [task] = await system.alertsOf(bank);
  expect(await ncb().get(`/alerts/${task.id}/context`)).toMatchObject({
    counterpartyName: `Bank ${bank.code}`,
    pools: [{ free: '1000.00' }],
    movement: { value: '-300.00', pool: { free: '700.00' } },
  });

  const [{ id }] = (await bank.get('/instructions?status=settled')).items;
  const order = (await ncb().get(`/instructions/${id}/messages`)).messages.map(
    ({ direction, type }) => `${direction} ${type.slice(0, 8)}`,
  );
  expect([order[0], ...order.filter((each) => !each.endsWith('024')).slice(1)]).toEqual([
    'received sese.023',
    'sent sese.023',
    'received sese.025',
    'sent sese.025',
  ]);
});

test("last month's statement has the values of that month's end, as a workbook with numbers and as a PDF", async () => {
  const isin = await system.newAsset({ ISSUER_NAME: '=Ελληνική <Τράπεζα>', HAIRCUT: '10' }, '90');
  const bank = await bankWith(system, '1000', isin);
  await allot(system, bank, { amount: '500', days: 30 });
  await system.moveTo('2023-01-02T08:00');
  await system.operator.feed('prices', `isin,date,clean_price\n${isin},2023-01-02,80`);

  const address = `/pools/${bank.poolId}/statement`;
  const { from, to, sections } = await bank.get(address);
  const [summary, holdings, movements, payments, days] = sections;
  expect([from, to]).toEqual(['2022-12-01', '2022-12-31']);
  expect(summary.rows.slice(1)).toEqual([
    ['All collateral', '0.00', '810.00', '0.00', '810.00'],
    ['Credit', '0.00', '500.00', '0.05', '500.05'],
  ]);
  expect([
    holdings.rows[0].slice(4),
    holdings.total.at(-1),
    movements.rows.length,
    payments.total.at(-1),
    days.rows.length,
  ]).toEqual([['1000', '90', '10', '810.00'], '810.00', 1, '500.00', 2]);
  expect((await bank.get(`${address}?from=2023-01-01`)).sections[1].total.at(-1)).toBe('720.00');
  expect((await bank.request('GET', `/api/v1${address}?to=2023-01-03`)).status).toBe(422);

  const download = async (format) =>
    Buffer.from(
      await (
        await fetch(`${system.url}/api/v1${address}?format=${format}`, {
          headers: { authorization: `Bearer ${bank.token}` },
        })
      ).arrayBuffer(),
    );
  const sheet = strFromU8(unzipSync(await download('xlsx'))['xl/worksheets/sheet2.xml']);
  expect(sheet).toMatch(/<t>=Ελληνική &lt;Τράπεζα&gt; 0% 2030<\/t>.*<v>810.00<\/v>/);
  expect((await download('pdf')).toString('latin1')).toMatch(/^%PDF-[^]*DejaVuSans[^]*%%EOF\n$/);
  expect((await ncb().get('/overview')).history.map(({ businessDate }) => businessDate)).toEqual([
    '2022-12-29',
    '2022-12-30',
  ]);
});
