import fc from 'fast-check';
import { addDays, addMonths } from '../../domain/dates';
import { nextBusinessDay } from '../../domain/day/calendar';
import { Decimal, sum } from '../../domain/money';
import { PoolChanges } from '../../entities/migrations/006-pool-changes';
import { assetList, PAR } from '../support/assets';
import * as claims from '../support/claims';
import { ecms } from '../support/command';
import { allot, bankWith } from '../support/credit';
import { useSystem } from '../support/system';

const system = useSystem();

const { loansOf, runFile } = claims;
const today = async () => (await system.clock()).businessDate;
const listed = (date) => date.split('-').reverse().join('/');
const later = (date, days) => (days === 0 ? date : later(nextBusinessDay(date), days - 1));
const shifted = (value, percent) =>
  new Decimal(value).times(new Decimal(percent).plus(100)).div(100).toFixed();
const whatIf = (bank, scenario) => bank.act(`/pools/${bank.poolId}/what-if`, scenario);
const feed = (kind, ...lines) => system.operator.feed(kind, lines.join('\n'));
const setDollar = async (rate) => feed('fx-rates', 'Date,USD', `${await today()},${rate}`);
const setPrice = async (isin, price) =>
  feed('prices', 'isin,date,clean_price', `${isin},${await today()},${price}`);
const borrow = (bank, amount) => bank.ask('MrgnlLndg', { Amt: amount });

const cents = (min, max) =>
  fc.integer({ min: min * 100, max: max * 100 }).map((count) => (count / 100).toFixed(2));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 4 });
const COUPON = { COUPON_DEFINITION: 'CD4', 'COUPON_RATE (%)': '3.125' };

test('a what-if equals the pool after really making the change', async () => {
  const scenarios = fc.record({
    nominal: cents(2e6, 9e6),
    loan: cents(1e5, 9e5),
    allPrices: cents(-30, 10),
    ownPrice: maybe(cents(-30, 10)),
    dollar: cents(-20, 20),
    step: fc.constantFrom(3, 3, 2),
    delisted: fc.boolean(),
    rating: fc.constantFrom('0.3', '0.4', '0.41', '0.1'),
    added: cents(1, 1e6),
    removed: cents(1, 1e6),
    credit: cents(1, 1e5),
  });
  const property = fc.asyncProperty(scenarios, async (given) => {
    const { nominal, loan, allPrices, ownPrice, dollar, step, delisted, rating, added, removed, credit } =
      given;
    const bank = await system.newBank();
    await setDollar('1.0649');
    const bond = await system.newAsset({ ...COUPON, HAIRCUT: '' }, '97.31');
    const foreign = await system.newAsset({ ...COUPON, DENOMINATION: 'USD', HAIRCUT: '17.3' }, '88.8');
    const shaky = await system.newAsset({}, '51');
    await feed('asset-terms', 'isin,credit_quality_step', `${bond},1`);
    for (const isin of [bond, foreign, shaky]) await bank.mobilise(nominal, isin);
    const loans = ['A,Mill', 'B,Mill', 'C,Farm'].map((each) => `${each},${loan},2026-06-30,fixed,0.05`);
    await bank.feed('credit-claims', loansOf(bank, ...loans));
    await allot(system, bank, { type: 'foreign-currency', currency: 'USD', amount: '300000', days: 90 });

    const { before, notes, ...predicted } = await whatIf(bank, {
      priceShiftPercent: allPrices,
      exchangeRates: [{ currency: 'USD', shiftPercent: dollar }],
      assets: [
        { isin: bond, priceShiftPercent: ownPrice, creditQualityStep: step },
        { isin: shaky, eligible: !delisted },
      ],
      obligors: [{ id: 'Mill', defaultProbabilityPercent: rating }],
      movements: [
        { kind: 'mobilisation', isin: foreign, quantity: added },
        { kind: 'demobilisation', isin: bond, quantity: removed },
      ],
      claims: [{ kind: 'demobilisation', reference: 'B' }],
      newCredit: credit,
    });
    expect(notes).toEqual([]);
    expect(await bank.pool()).toMatchObject(before);

    const prices = [
      [bond, '97.31', ownPrice],
      [foreign, '88.8'],
      [shaky, '51'],
    ];
    const date = await today();
    await feed(
      'prices',
      'isin,date,clean_price',
      ...prices.map(([isin, price, own]) => `${isin},${date},${shifted(price, own ?? allPrices)}`),
    );
    await setDollar(shifted('1.0649', dollar));
    await feed('asset-terms', 'isin,credit_quality_step', `${bond},${step}`);
    if (delisted) await feed('eligible-assets?list=test', assetList([{ CHANGE: 'D', ISIN_CODE: shaky }]));
    await runFile(bank, [claims.rate('Mill', rating, 'RU'), claims.demobilise('B')]);
    await bank.mobilise(added, foreign);
    await bank.settle(bank.demobilisation({ isin: bond, quantity: removed, date }));
    await borrow(bank, credit);
    expect(await bank.steady()).toEqual(predicted);
  });
  await fc.assert(property, { seed: 7, numRuns: 3, endOnFailure: true });
});

test('a what-if is open to readers, needs no second user, writes nothing and waits for no lock', async () => {
  const nova = system.as('nova-a2a');
  const reader = await system.newUser('reader', 'NOVADEF0XXX', 'counterparty-reader');
  const scenario = {
    priceShiftPercent: '-5',
    movements: [{ kind: 'mobilisation', isin: PAR, quantity: '1000' }],
    newCredit: '1000',
  };
  await system.rest();
  const stored = () =>
    system.sql(
      'SELECT (SELECT count(*) FROM journal_line) AS lines, (SELECT count(*) FROM audit_event) AS events',
    );
  const [rows, pool] = [await stored(), await nova.get('/pools/DE-NOVA-01')];

  await system.services.database.transaction(async (manager) => {
    await manager.query('LOCK pool, position, price, asset, exchange_rate, claim IN EXCLUSIVE MODE');
    for (const user of [reader, system.as('nova-user')]) {
      expect(await user.act('/pools/DE-NOVA-01/what-if', scenario)).toMatchObject({
        collateral: '950.00',
        credit: '1000.00',
        marginCall: '50.00',
        notes: [expect.stringContaining('lacks room of 50.00')],
      });
    }
  });
  expect(await reader.act('/pools/DE-NOVA-01/what-if', {})).toMatchObject(pool);
  expect([await stored(), await nova.get('/pools/DE-NOVA-01')]).toEqual([rows, pool]);
});

test.each([
  ['what-if', { priceShiftPercent: -5 }, 400, 'in quotes'],
  ['what-if', { priceShiftPercent: '-101' }, 400, '-100 or more'],
  ['what-if', { exchangeRateShiftPercent: '-100' }, 400, 'above -100'],
  ['what-if', { priceShift: '-5' }, 400, 'priceShift'],
  ['what-if', { assets: [{ isin: PAR }, { isin: PAR }] }, 400, 'same isin twice'],
  ['what-if', { assets: [{ isin: 'DE000NONE001' }] }, 422, 'DE000NONE001 is not known'],
  ['what-if', { exchangeRates: [{ currency: 'EUR', shiftPercent: '1' }] }, 422, 'EUR has no reference rate'],
  ['what-if', { obligors: [{ id: 'Mill', defaultProbabilityPercent: null }] }, 422, 'no obligor Mill'],
  ['what-if', { claims: [{ kind: 'demobilisation', reference: 'A' }] }, 422, 'No claim has'],
  ['what-if', { movements: [{ kind: 'demobilisation', isin: PAR, quantity: '1' }] }, 422, 'more than the 0'],
  ['forecast?days=31', undefined, 400, 'days'],
  ['changes?from=2022-02-30', undefined, 400, 'must be a date'],
  ['changes?to=2099-01-01', undefined, 422, 'after the business date'],
  ['changes?from=2022-12-29&to=2022-12-28', undefined, 422, 'after the second'],
])('%s with %j is refused', async (path, body, status, cause) => {
  const answer = await system
    .as('nova-a2a')
    .request(body ? 'POST' : 'GET', `/api/v1/pools/DE-NOVA-01/${path}`, body);
  expect([answer.status, answer.body.detail]).toEqual([status, expect.stringContaining(cause)]);
});

describe('as days pass', () => {
  const DAYS = Number(process.env.FORECAST_DAYS ?? 4);
  const day = fc.integer({ min: 1, max: DAYS });
  const worlds = fc.record({
    nominal: cents(1e6, 3e6),
    loan: cents(1e5, 9e5),
    usedPercent: fc.constantFrom(30, 70, 85, 99),
    days: fc.record(
      Object.fromEntries(
        ['redemption', 'edge', 'claim', 'claimEdge', 'credit', 'deposit', 'tender'].map((name) => [
          name,
          day,
        ]),
      ),
    ),
    // On days of their own, because two processes of one day may take the same cover in either order.
    instructed: fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 }),
  });

  async function build({ nominal, loan, usedPercent, days, instructed }) {
    const [bank, date] = [await system.newBank(), await today()];
    const on = (name) => later(date, days[name]);
    const offset = (name) => (Date.parse(on(name)) - Date.parse(date)) / 86_400_000;
    const beyondEdge = (name) => addDays(addMonths(on(name), 36), -1);
    const maturing = await system.newAsset(
      { ...COUPON, MATURITY_DATE: listed(on('redemption')), HAIRCUT: '2' },
      '99.9',
    );
    const ageing = await system.newAsset(
      { ...COUPON, MATURITY_DATE: listed(beyondEdge('edge')), HAIRCUT: '' },
      '93.17',
    );
    for (const isin of [maturing, ageing]) await bank.mobilise(nominal, isin);
    await bank.feed(
      'credit-claims',
      loansOf(
        bank,
        `A,Mill,${loan},${on('claim')},fixed,0.05`,
        `B,Mill,${loan},${beyondEdge('claimEdge')},fixed,0.05`,
        `C,Farm,${loan},${beyondEdge('claimEdge')},fixed,0.3`,
        `D,Shop,${loan},${beyondEdge('claim')},fixed,0.1`,
        'E,Mill,30000,2031-06-30,floating,0.05',
        'F,Farm,55555.55,2031-06-30,floating,0.3',
      ),
    );
    const amount = new Decimal((await bank.pool()).collateral).times(usedPercent).div(100).toFixed(0);
    await system.setCash(bank, '100000000');
    await allot(
      system,
      bank,
      { operation: 'LONG', amount, rate: '', days: 90 },
      { operation: 'SHORT', amount: '5000', days: offset('credit') },
      { operation: 'DEPOSIT', type: 'fixed-term-deposit', amount: '70000', days: offset('deposit') },
      { operation: 'TENDER', amount: '200000', from: offset('tender'), days: 70 },
    );
    const [arrives, leaves, rerated, transferred] = instructed.map((count) => later(date, count));
    await bank.send(bank.mobilisation({ quantity: '12345.67', date: arrives }));
    await bank.send(bank.demobilisation({ isin: ageing, quantity: '40000', date: leaves }));
    await bank.send(
      bank.demobilisation({
        isin: ageing,
        quantity: '800',
        date: transferred,
        otherAccount: `${bank.code}-SEC2`,
      }),
    );
    await bank.send(
      claims.claimsPage(bank, [claims.rate('Shop', '0.35', 'RU'), claims.demobilise('E')], { date: rerated }),
    );
    await system.rest();
    return bank;
  }

  const scheduleClaims = (date, ...cells) =>
    feed(
      'haircuts',
      'effective_date,category,credit_quality_step,coupon,years_from,years_to,haircut',
      ...cells.flatMap((cell) => [
        `${date},credit-claims,1-2,,${cell}`,
        `${date},credit-claims,3,,${cell.replace(/[\d.]+$/, (percent) => Number(percent) + 9)}`,
      ]),
    );

  const FIGURES = ['collateral', 'collateralByKind', 'usable', 'credit', 'free', 'marginCall'];
  const figuresOf = (pool) => Object.fromEntries(FIGURES.map((name) => [name, pool[name]]));
  const net = ({ collateral, credit }) => new Decimal(collateral).minus(credit);

  // The clock is the costly part, so the generated banks go through the days together.
  test(
    'the forecast equals the pool after really moving the clock, and the causes add up',
    async () => {
      const property = fc.asyncProperty(fc.array(worlds, { minLength: 4, maxLength: 4 }), async (given) => {
        await scheduleClaims('2022-01-03', '0,1,8', '1,3,13.5', '3,,21');
        const banks = [];
        for (const world of given) banks.push(await build(world));
        const forecastAll = () =>
          Promise.all(banks.map((bank) => bank.get(`/pools/${bank.poolId}/forecast`)));
        const [earlier, lastDay] = [await forecastAll(), later(await today(), DAYS)];
        await scheduleClaims(lastDay, '0,1,8', '1,3,14.25', '3,,41');
        const forecasts = await forecastAll();
        const untilThen = ({ days }) => days.slice(0, DAYS - 1).map(figuresOf);
        expect(earlier.map(untilThen)).toEqual(forecasts.map(untilThen));

        for (let index = 0; index < DAYS; index++) {
          await system.nextDay();
          for (const [which, bank] of banks.entries()) {
            const [real, { today: first, days }] = [await bank.pool(), forecasts[which]];
            const { businessDate, creditLine, effects } = days[index];
            expect([businessDate, which, figuresOf(days[index]), creditLine]).toEqual([
              await today(),
              which,
              figuresOf(real),
              real.creditLine.real,
            ]);
            expect(sum(effects.map(({ amount }) => new Decimal(amount)))).toEqual(
              net(real).minus(net(days[index - 1] ?? first)),
            );
          }
        }

        const causes = forecasts.flatMap(({ days }) =>
          days.flatMap(({ effects }) => effects.map(({ cause }) => cause)),
        );
        expect(new Set(causes).size).toBe(10);
        expect(forecasts.map(({ days }) => days.length)).toEqual([30, 30, 30, 30]);
        for (const bank of banks) {
          const [to, , from] = (await bank.get(`/pools/${bank.poolId}/history`)).items;
          const changes = await bank.get(
            `/pools/${bank.poolId}/changes?from=${from.businessDate}&to=${to.businessDate}`,
          );
          for (const side of ['collateral', 'credit']) {
            const { closing, ...parts } = changes[side];
            const total = sum(Object.values(parts).map((part) => new Decimal(part))).toFixed(2);
            expect([parts.opening, closing, total, parts.prices]).toEqual([
              from[side],
              to[side],
              to[side],
              '0.00',
            ]);
          }
        }
      });
      await fc.assert(property, {
        seed: Number(process.env.FORECAST_SEED ?? 7),
        numRuns: 1,
        endOnFailure: true,
      });
    },
    90_000 + DAYS * 5000,
  );
});

test('the first shortfall has its day and its cause, also on the command line', async () => {
  const due = later(await today(), 12);
  const isin = await system.newAsset({ MATURITY_DATE: listed(due) });
  const bank = await bankWith(system, '1000000', isin);
  await bank.mobilise('500000', PAR);
  expect((await bank.get(`/pools/${bank.poolId}/forecast`)).firstShortfall).toBeNull();
  await allot(system, bank, { amount: '800000', rate: '0', days: 90 });
  expect((await bank.get(`/pools/${bank.poolId}/forecast`)).firstShortfall).toEqual({
    businessDate: due,
    amount: '300000.00',
    cause: 'redemptions',
    text: `Securities are redeemed, above all ${isin}`,
  });

  const run = async (command, ...flags) =>
    (await ecms([command, bank.poolId, '--url', system.url, '--token', bank.token, ...flags])).stdout;
  expect(await run('forecast')).toContain(`First shortfall: 300,000.00 on ${due}`);
  expect(await run('what-if', '--price', '-10', '--price', `${isin}=-50`, '--credit', '1000')).toMatch(
    /Free +700,000.00 +149,000.00 +-551,000.00/,
  );
  expect(await run('changes')).toMatch(/Movements +1,500,000.00 +800,000.00/);
});

test('each cause of a change gets its own amount, and revaluations from before the migration stay whole', async () => {
  await setDollar('1.25');
  const terms = {
    DENOMINATION: 'USD',
    COUPON_DEFINITION: 'CD4',
    'COUPON_RATE (%)': '3.6',
    ISSUANCE_DATE: listed(await today()),
  };
  const isin = await system.newAsset({ ...terms, MATURITY_DATE: listed(addMonths(await today(), 60)) });
  await feed('asset-terms', 'isin,day_count', `${isin},ACT/360`);
  const bank = await bankWith(system, '1000000', isin);
  await bank.feed('credit-claims', loansOf(bank, `A,Mill,100000,${addMonths(await today(), 6)},fixed,0.1`));
  await allot(system, bank, { amount: '100000' });
  const from = await today();
  await system.nextDay();
  const nights = (Date.parse(await today()) - Date.parse(from)) / 86_400_000;

  // 1,000,000 dollars at 1.25 earn 80 euro a night. The claim is worth 92,000 until its debtor is downgraded.
  await setPrice(isin, new Decimal(90).minus(nights / 100));
  await setDollar('1.5');
  await feed(
    'eligible-assets?list=test',
    assetList([
      { CHANGE: 'U', ISIN_CODE: isin, ...terms, MATURITY_DATE: listed(addMonths(from, 60)), HAIRCUT: '10' },
    ]),
  );
  await runFile(bank, [claims.rate('Mill', '5', 'RU')]);
  await bank.mobilise('7000', PAR);
  const changes = () => bank.get(`/pools/${bank.poolId}/changes?from=${from}`);
  const euro = (amount) => amount.toFixed(2);
  expect(await changes()).toMatchObject({
    collateral: {
      opening: '892000.00',
      movements: '7000.00',
      interest: euro(80 * nights),
      prices: euro(-80_000 - 80 * nights),
      exchangeRates: '-120000.00',
      haircuts: '-152000.00',
      closing: '547000.00',
    },
    collateralByKind: { creditClaims: { haircuts: '-92000.00', movements: '0.00' } },
    credit: { opening: '100000.00', movements: '0.00', interest: euro(10 * nights) },
  });

  await system.sql('DROP TABLE pool_revaluation');
  await new PoolChanges().up({ query: system.sql });
  expect((await changes()).collateralByKind.securities).toMatchObject({
    movements: '7000.00',
    prices: '0.00',
    unsplit: '-260000.00',
  });
});
