import { loadGuards } from '../../activities/reference-data/guards';
import { nextBusinessDay } from '../../domain/day/calendar';
import { migrate, openDatabase, runOnly } from '../../entities/database';
import { assetList, PAR } from '../support/assets';
import { differencesIn, expectBooksToAgree } from '../support/books-check';
import { allot, bankWith } from '../support/credit';
import { freshInfrastructure } from '../support/servers';
import { useSystem } from '../support/system';
import { repositoriesOf } from '../../entities/repositories';

const system = useSystem({ feedsAtOnce: false });

const AT_ONCE = 'atOnce=true&reason=A typing error';
const feed = (kind, content) => system.operator.feed(kind, content);
const today = async () => (await system.clock()).businessDate;
const price = async (isin, value, query = '') =>
  feed(`prices?${query}`, `isin,date,clean_price\n${isin},${await today()},${value}`);
const rate = async (value) => feed(`fx-rates?${AT_ONCE}`, `Date,USD\n${await today()},${value}`);
const decide = ({ held }, verdict) =>
  system.operator.act('/market-data/held/decision', { feed: held[0].feed, verdict, reason: 'Checked' });
const tasks = async (kind) => (await system.operator.get(`/alerts?status=open&search=${kind}`)).items;
const collateralOf = async (bank) => (await bank.pool()).collateral;

async function holding(isin, fields) {
  await feed(
    `eligible-assets?list=test&${AT_ONCE}`,
    assetList([{ CHANGE: 'N', ISIN_CODE: isin, ...fields }]),
  );
  await price(isin, 100, AT_ONCE);
  return bankWith(system, '1000', isin);
}

beforeAll(async () => {
  await system.nextDay();
  expect((await system.operator.get('/market-data/guards')).mode).toBe('warn');
  await system.operator.put('/market-data/guards', { mode: 'hold', reason: 'A test' });
});

test('a fall and a correction count at once, and the files that wait do not undo them', async () => {
  const [falling, corrected, rising] = ['XS00FALLING1', 'XS0CORRECTD1', 'XS000RISING1'];
  const banks = [await holding(falling), await holding(corrected), await holding(rising)];
  const values = () => Promise.all(banks.map(collateralOf));
  await price(falling, 99);
  expect(await price(falling, 50)).toMatchObject({
    suspect: [{ subject: falling, last: '100', value: '50' }],
  });
  await price(corrected, 119);
  await feed('asset-terms', `isin,climate_factor\n${corrected},0.9`);
  await feed('eligible-assets?list=test', assetList([{ CHANGE: 'D', ISIN_CODE: corrected }]));
  await expect(price(corrected, 90, 'atOnce=true')).rejects.toThrow(/400.*reason/);
  await price(corrected, 90, AT_ONCE);
  await feed(`asset-terms?${AT_ONCE}`, `isin,climate_factor\n${corrected},0.5`);
  await feed(`eligible-assets?list=test&${AT_ONCE}`, assetList([{ CHANGE: 'U', ISIN_CODE: corrected }]));
  const answer = await price(rising, 850);
  expect(answer.held).toMatchObject([{ subject: rising, value: '850' }]);
  expect(await values()).toEqual(['500.00', '450.00', '1000.00']);

  await system.nextDay();
  expect(await values()).toEqual(['500.00', '450.00', '1000.00']);
  expect((await system.operator.get(`/corrections?search=${corrected}`)).items).toMatchObject([
    { kind: 'market-data', was: '100', becomes: '90', reason: 'A typing error' },
  ]);
  expect(await tasks('market-data-held')).toHaveLength(1);
  await decide(answer, 'discarded');
  await expect(decide(answer, 'released')).rejects.toThrow(/409/);
  expect([await collateralOf(banks[2]), await tasks('market-data-held')]).toEqual(['1000.00', []]);
});

test('a held rate counts wherever it is the worse one', async () => {
  await rate(1);
  const bank = await holding('XS000DOLLAR1', { DENOMINATION: 'USD' });
  await allot(system, bank, { type: 'foreign-currency', amount: '100', rate: '0', currency: 'USD' });
  const figures = async () => [await collateralOf(bank), (await bank.pool()).credit];

  await rate(2);
  expect(await figures()).toEqual(['500.00', '100.00']);
  await expectBooksToAgree(system.databaseUrl);
  const answer = await rate('0.5');
  expect(await figures()).toEqual(['1000.00', '200.00']);
  await expectBooksToAgree(system.databaseUrl);
  await decide(answer, 'released');
  expect([await figures(), await tasks('market-data-held')]).toEqual([['2000.00', '200.00'], []]);
});

test('a full list that loses too much waits, and its release leaves later updates alone', async () => {
  const isins = Array.from({ length: 10 }, (_, index) => `XS000LISTED${index}`);
  const list = (from, query = AT_ONCE) =>
    feed(`eligible-assets?${query}`, assetList(isins.slice(from).map((isin) => ({ ISIN_CODE: isin }))));
  const eligible = async () => (await system.operator.get('/assets?search=XS000LISTED')).total;
  await list(0);
  expect(await list(1)).toEqual({ rows: 9 });
  const answer = await list(5, '');
  expect(answer.held).toMatchObject([{ subject: 'ecb', last: '9', value: '5' }]);
  await feed('eligible-assets', assetList([{ CHANGE: 'D', ISIN_CODE: isins[9] }]));
  await system.nextDay();
  expect(await eligible()).toBe(8);
  await decide(answer, 'released');
  expect(await eligible()).toBe(4);
});

test('an old price is reported and values nothing, until a new one comes', async () => {
  await price(PAR, 100, AT_ONCE);
  const bank = await bankWith(system, '1000');
  for (let days = 0; days < 3; days++) await system.nextDay();
  await system.operator.put('/market-data/guards', {
    staleAfterDays: 1,
    worthlessAfterDays: 2,
    reason: 'A test',
  });
  expect((await bank.positions())[0].valuation).toMatchObject({
    zeroBecause: 'price-too-old',
    stale: ['price'],
  });
  await expectBooksToAgree(system.databaseUrl);
  expect((await tasks('market-data-stale')).map(({ text }) => text).join()).toContain(PAR);
  await expect(
    system.operator.put('/market-data/guards', { staleAfterDays: 3, reason: 'A test' }),
  ).rejects.toThrow(/422/);

  await system.operator.put('/market-data/guards', { staleAfterDays: 2, reason: 'A test' });
  const date = await today();
  await price(PAR, 90, AT_ONCE);
  expect(await collateralOf(bank)).toBe('900.00');
  const { items } = await system.operator.get('/assets?search=XS0');
  await feed(
    `prices?${AT_ONCE}`,
    ['isin,date,clean_price', ...items.map(({ isin }) => `${isin},${date},50`)].join('\n'),
  );
  await rate('0.5');
  expect(await tasks('market-data-stale')).toEqual([]);
});

test('a factor that was loaded ahead does not undo a redemption, and the audit misses one that is lost', async () => {
  const isin = 'XS0REDEEMED1';
  const bank = await holding(isin);
  const paymentDate = await today();
  await feed('prices', `isin,date,clean_price,pool_factor\n${isin},${nextBusinessDay(paymentDate)},100,1`);
  await system.operator.put('/market-data/guards', { mode: 'warn', reason: 'A test' });
  const event = {
    id: 'PRED1',
    type: 'PRED',
    isin,
    cashPercent: '50',
    factors: { previous: '1', next: '0.5' },
  };
  await system.simulate('csd', { events: [{ ...event, paymentDate: nextBusinessDay(paymentDate) }] });
  await system.nextDay();
  expect(await collateralOf(bank)).toBe('500.00');

  await system.sql("UPDATE pool_factor SET is_void = true WHERE event <> ''");
  expect(await differencesIn(system.databaseUrl)).toContain(
    `pool factor of ${isin} by event PRED1 is none, and should be 0.5`,
  );
  await system.sql("UPDATE pool_factor SET is_void = false WHERE event <> ''");
});

test('a large file that replaces prices leaves one correcting entry', async () => {
  const date = await today();
  const file = (value) =>
    [
      'isin,date,clean_price',
      ...Array.from({ length: 30_000 }, (_, index) => `XS${1e9 + index},${date},${value}`),
    ].join('\n');
  await system.operator.put('/market-data/guards', { mode: 'hold', reason: 'A test' });
  await feed(`prices?${AT_ONCE}`, file(85));
  const answer = await feed(`prices?${AT_ONCE}`, file(850));
  expect(answer.held).toHaveLength(1000);
  expect(await decide(answer, 'released')).toEqual({ decided: 30_000 });
  expect((await system.operator.get(`/corrections?search=${answer.held[0].feed}`)).items).toMatchObject([
    { was: '30000 stored prices', reason: 'Checked' },
  ]);
});

test("a file that comes after the start of day ends the silence, and the new day's is still expected", async () => {
  const silence = () => tasks('daily file of prices');
  await system.nextDay('19:00');
  expect(await silence()).toHaveLength(1);
  await price(PAR, 90);
  expect(await silence()).toEqual([]);
  await system.today('18:30');
  expect(await silence()).toHaveLength(1);
});

test('a new database holds, and one that an earlier release made warns even if it is empty', async () => {
  const modeAfter = async (earlierMigrations) => {
    const database = await openDatabase((await freshInfrastructure()).databaseUrl, () => undefined);
    try {
      const names = database.migrations.slice(0, earlierMigrations).map(({ name }) => name);
      if (names.length > 0) await database.transaction((manager) => runOnly(manager, names));
      await migrate(database);
      return (await loadGuards(repositoriesOf(database.manager))).mode;
    } finally {
      await database.destroy();
    }
  };
  expect([await modeAfter(0), await modeAfter(10)]).toEqual(['hold', 'warn']);
});
