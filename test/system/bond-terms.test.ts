import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { PAR } from '../support/assets';
import { differencesIn, expectBooksToAgree } from '../support/books-check';
import { allot, allotmentsFor, bankWith } from '../support/credit';
import { proceedsOf } from '../support/events';
import { useSystem } from '../support/system';

const system = useSystem({ date: '2022-12-29' });

const [PLAIN, LONG_LAST, EX_COUPON, FLOATER, KUNA, ROUBLES, FEBRUARY] = [19, 35, 43, 50, 68, 76, 84].map(
  (number) => `XS00BAD000${number}`,
);
const POSITIONS = '/pools/DE-NOVA-01/positions';

const file = (name) => readFileSync(join(__dirname, '../files', name));
const feed = (kind, ...lines) => system.operator.feed(kind, `${lines.join('\n')}\n`);
const load = (kind, name) => system.operator.feed(kind, file(name));
const position = async (isin) => (await system.operator.get(`${POSITIONS}?isin=${isin}`)).items[0];
const today = async () => (await system.clock()).businessDate;
const staleTasks = async () =>
  (await system.operator.get('/alerts?status=open&search=market-data-stale')).items
    .map(({ text }) => text)
    .join();

async function figuresOf(isin) {
  const { valuation, value } = await position(isin);
  return [Number(valuation.inputs.accrued).toFixed(6), value];
}

beforeAll(async () => {
  await load('eligible-assets?list=bad', 'setup-assets.csv');
  expect(await load('asset-terms', 'setup-terms.csv')).toEqual({ rows: 3 });
  expect((await load('fx-rates', 'setup-rates.csv')).notes).toEqual([
    expect.stringMatching(/^RUB has no rate/),
  ]);
  await load('prices', 'setup-prices.csv');
  await system.as('ncb-de').feed('positions', file('setup-positions.csv'));
});
afterEach(async () => {
  await system.rest();
  await expectBooksToAgree(system.databaseUrl);
});

test('a floater without terms accrues nothing, and says so', async () => {
  expect(await position(FLOATER)).toMatchObject({
    value: '9000000.00',
    warnings: [expect.stringContaining('floating')],
    valuation: { warnings: ['floater-without-terms'], inputs: { accrued: '0', accruedFrom: 'no-terms' } },
  });
});

test('an ex-coupon period, a long last coupon and coupons off month ends are defaults until they are stated', async () => {
  expect((await figuresOf(EX_COUPON))[0]).toBe('1.934783');
  expect((await position(EX_COUPON)).valuation.defaults).toContain('ex-coupon-business-days');
  expect((await position(LONG_LAST)).valuation.defaults).toContain('last-regular-coupon-date');
  expect((await position(FEBRUARY)).valuation.defaults).toContain('end-of-month');

  const terms = [`${EX_COUPON},7,,`, `${LONG_LAST},,2021-11-15,`, `${FEBRUARY},,,no`];
  expect(
    await feed('asset-terms', 'isin,ex_coupon_business_days,last_regular_coupon_date,end_of_month', ...terms),
  ).toEqual({ rows: 3 });
  expect(await Promise.all([EX_COUPON, LONG_LAST, FEBRUARY].map(figuresOf))).toEqual([
    ['-0.065217', '10157235.46'],
    ['5.602740', '9504246.57'],
    ['1.671196', '9150407.60'],
  ]);
  expect((await position(EX_COUPON)).valuation).toMatchObject({
    defaults: ['day-count', 'pool-factor', 'climate-factor'],
    inputs: { exCouponUntil: '2023-01-04' },
  });
});

test("roubles have no rate, and kuna have the day's", async () => {
  expect(await position(ROUBLES)).toMatchObject({
    value: '0.00',
    priceDate: '2022-12-29',
    valuation: { zeroBecause: 'no-exchange-rate', warnings: ['rate-not-quoted'] },
  });
  expect(await staleTasks()).toContain('RUB (N/A after 2022-03-01)');
  expect(await position(KUNA)).toMatchObject({
    value: '1205508.53',
    exchangeRateDate: '2022-12-29',
    valuation: { inputs: { exchangeRate: '7.5365' } },
  });
});

test('the file of positions has the dates and the defaults', async () => {
  const { text } = await system.operator.request('GET', `/api/v1${POSITIONS}?format=csv`);
  expect(parse(text, { columns: true, bom: true }).find(({ isin }) => isin === KUNA)).toMatchObject({
    priceDate: '2022-12-29',
    exchangeRateDate: '2022-12-29',
    defaults: expect.stringContaining('One coupon a year; The day count is ACT/ACT ICMA'),
  });
});

test('a what-if moves the kuna until its changeover', async () => {
  const whatIf = (scenario) => system.operator.act('/pools/DE-NOVA-01/what-if', scenario);
  const same = await whatIf({ priceShiftPercent: '0' });
  expect(same.collateral).toBe(same.before.collateral);
  const { collateral, before } = await whatIf({ exchangeRates: [{ currency: 'HRK', shiftPercent: '100' }] });
  expect((before.collateral - collateral).toFixed(2)).toBe('602754.27');
});

test('the audit accepts the values of release 0.2.0 on the day of the upgrade only', async () => {
  // 3% for 353 days, and 2% for 173 days at 7.5345 kuna.
  const earlier = { [FLOATER]: '9261123.28', [KUNA]: '1205828.53' };
  const stored = await system.sql('SELECT isin, value, valuation FROM position WHERE isin = ANY($1)', [
    Object.keys(earlier),
  ]);
  const store = (isin, value, valuation) =>
    system.sql('UPDATE position SET value = $2, valuation = $3 WHERE isin = $1', [isin, value, valuation]);
  const wrongValues = async () =>
    (await differencesIn(system.databaseUrl)).filter((text) => text.startsWith('value of XS00BAD'));

  for (const { isin, valuation } of stored)
    await store(isin, earlier[isin], { ...valuation, defaults: undefined });
  expect(await wrongValues()).toHaveLength(2);
  await system.sql('UPDATE installation SET earlier_values_until = business_date');
  expect(await wrongValues()).toEqual([]);
  for (const { isin, valuation } of stored) await store(isin, earlier[isin], valuation);
  expect(await wrongValues()).toHaveLength(2);
  for (const { isin, value, valuation } of stored) await store(isin, value, valuation);
});

test('the usual spellings of day counts are accepted', async () => {
  expect(await load('asset-terms', 'terms-day-counts.csv')).toEqual({ rows: 2 });
  // 0.95 x 70/360, and 2 x 158/360
  expect([(await figuresOf(PLAIN))[0], (await figuresOf('XS00BAD00027'))[0]]).toEqual([
    '0.184722',
    '0.877778',
  ]);
  expect((await system.operator.get(`/assets/${PLAIN}`)).dayCount).toBe('30U/360');
});

test('a climate factor that the list announces is missed until the terms give it', async () => {
  const missing = [expect.stringMatching(`^${PLAIN}: The climate factor is missing`)];
  expect((await load('eligible-assets?list=climate', 'assets-climate-flag.csv')).notes).toEqual(missing);
  expect((await position(PLAIN)).warnings).toEqual([expect.stringContaining('climate factor is missing')]);
  expect(await feed('asset-terms', 'isin,climate_factor', `${PLAIN},0.9`)).toEqual({ rows: 1 });
  expect((await position(PLAIN)).warnings).toEqual([]);
  expect((await feed('asset-terms', 'isin,climate_factor', `${PLAIN},`)).notes).toEqual(missing);
  await feed('asset-terms', 'isin,climate_factor', `${PLAIN},1`);
});

test('terms that contradict each other are refused, and those that contradict the asset accrue nothing', async () => {
  await expect(
    feed('asset-terms', 'isin,first_coupon_date,last_regular_coupon_date', `${PLAIN},2017-10-19,2027-10-20`),
  ).rejects.toThrow(/422.*not a whole number of coupon periods apart/);
  const cause = [expect.stringContaining('first_coupon_date is after the maturity date')];
  expect((await feed('asset-terms', 'isin,first_coupon_date', `${PLAIN},2071-10-19`)).notes).toEqual(cause);
  expect(await position(PLAIN)).toMatchObject({ warnings: cause, valuation: { inputs: { accrued: '0' } } });
});

test('when the dollar is no longer quoted, credit keeps its rate and collateral has none, until a rate is believed', async () => {
  const rate = async (value) => feed('fx-rates', 'Date,USD', `${await today()},${value}`);
  await system.operator.put('/market-data/guards', { mode: 'hold', reason: 'A test' });
  await rate('1.25');
  const bank = await bankWith(system, '1000', await system.newAsset({ DENOMINATION: 'USD' }, null));
  const [{ isin }] = await bank.positions();
  await feed('prices', 'isin,date,clean_price', ...[isin, PAR].map((each) => `${each},2022-12-29,100`));
  await bank.mobilise('500', PAR);
  const dollars = { type: 'foreign-currency', amount: '100', rate: '0', currency: 'USD', days: 30 };
  await allot(system, bank, dollars);
  const figures = async () => {
    await expectBooksToAgree(system.databaseUrl);
    const { collateral, credit } = await bank.pool();
    return [collateral, credit];
  };

  await rate('');
  expect(await figures()).toEqual(['1300.00', '80.00']);
  await rate('N/A');
  expect(await figures()).toEqual(['500.00', '80.00']);
  expect(await staleTasks()).toContain('USD (N/A after 2022-12-29)');
  expect((await system.operator.get('/corrections?search=USD')).items).toMatchObject([
    { was: '1.25', becomes: 'N/A' },
  ]);
  await expect(
    system
      .as('ncb-de')
      .feed('allotments', await allotmentsFor(system, bank, [{ ...dollars, operation: 'MORE' }])),
  ).rejects.toThrow(/USD has no reference rate/);

  const { held } = await rate('1');
  expect(await figures()).toEqual(['500.00', '100.00']);
  await system.operator.act('/market-data/held/decision', {
    feed: held[0].feed,
    verdict: 'released',
    reason: 'Checked',
  });
  expect(await figures()).toEqual(['1500.00', '100.00']);
  expect(await staleTasks()).not.toContain('USD');
  await system.operator.put('/market-data/guards', { mode: 'warn', reason: 'A test' });
});

test('a coupon goes to the holder of its record date, marks are paid as euro, and the forecast knows it all', async () => {
  const due = { COUPON_DEFINITION: 'CD4', 'COUPON_RATE (%)': '3.65', MATURITY_DATE: '04/01/2030' };
  const [bond, marks] = [await system.newAsset(due), await system.newAsset({ ...due, DENOMINATION: 'DEM' })];
  // Ex-coupon from Monday 2 January, so Friday is the record date.
  await feed('asset-terms', 'isin,ex_coupon_business_days', `${bond},2`);
  const [seller, buyer] = [await bankWith(system, '1000000', bond), await system.newBank()];
  const saver = await bankWith(system, '1955830', marks);
  // The proceeds of a blocked bank stay in its pool, where a forecast shows them.
  const blocks = [seller, buyer, saver].map(({ party }) => `${party},corporate-actions\n`);
  await system.as('ncb-de').feed('parties', `bic,name,type,ncb,riad_code,blocked\n${blocks.join('')}`);
  await seller.send(seller.demobilisation({ isin: bond, quantity: '1000000', date: '2023-01-02' }));
  await buyer.send(buyer.mobilisation({ isin: bond, quantity: '1000000', date: '2023-01-02' }));
  await system.rest();

  const pools = [seller.poolId, buyer.poolId, saver.poolId, 'DE-NOVA-01'];
  const read = (path) => Promise.all(pools.map((id) => system.operator.get(`/pools/${id}${path}`)));
  const forecasts = [];
  for (const date of ['2022-12-30', '2023-01-02', '2023-01-03', '2023-01-04']) {
    forecasts.push(await read('/forecast?days=4'));
    await system.moveTo(date);
    const real = (await read('')).map(({ collateralByKind }) => collateralByKind);
    for (const earlier of forecasts)
      expect(
        earlier.map(({ days }) => days.find((day) => day.businessDate === date).collateralByKind),
      ).toEqual(real);
    if (date === '2023-01-02') expect((await buyer.pool()).collateral).toBe('999800.00');
  }
  expect((await read('')).slice(0, 3).map(({ collateral }) => collateral)).toEqual([
    '36500.00',
    '1000000.00',
    '1036500.00',
  ]);
  expect(await proceedsOf(buyer)).toEqual([]);

  expect(await position(KUNA)).toMatchObject({
    exchangeRateDate: '2023-01-01',
    valuation: { inputs: { exchangeRate: '7.5345' } },
  });
  expect(forecasts[0][3].days[1].effects).toContainEqual(
    expect.objectContaining({ cause: 'changeover', isin: KUNA }),
  );
});
