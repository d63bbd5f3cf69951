import { assetList } from '../support/assets';
import { describeWithShared, shared } from '../support/shared';
import { useSystem } from '../support/system';

const system = useSystem();
const feed = (kind, content) => system.operator.feed(kind, content);
const refusal = async (kind, content, user = 'operator') => {
  const { status, body } = await system.as(user).request('POST', `/api/v1/feeds/${kind}`, content);
  expect(status).toBe(422);
  return body;
};

/** A new bank that holds 1,000,000 of a new asset. */
async function holding(fields, price) {
  const [bank, isin] = [await system.newBank(), await system.newAsset(fields, price)];
  await bank.mobilise('1000000', isin);
  const value = async () => (await bank.pool()).collateral;
  return { bank, isin, value, valuation: async () => (await bank.positions())[0].valuation };
}

test('a price revalues at once, down to the credit line; later dates wait and earlier ones do not count', async () => {
  const { bank, isin, value, valuation } = await holding({}, null);
  expect([await value(), (await valuation()).zeroBecause]).toEqual(['0.00', 'no-price']);

  expect(
    await feed(
      'prices',
      `isin,date,clean_price\n${isin},2022-12-27,80\n${isin},2022-12-28,90\n${isin},2022-12-30,99`,
    ),
  ).toEqual({ rows: 3 });
  expect(await value()).toBe('900000.00');
  expect((await bank.steady()).creditLine.real).toBe('900000.00');
});

test('a pool factor holds until another is given', async () => {
  const { isin, value } = await holding();
  await feed(
    'prices',
    `isin,date,clean_price,pool_factor\n${isin},2022-12-28,100,0.5\n${isin},2022-12-29,90,`,
  );
  expect(await value()).toBe('450000.00');
});

test('a file with a bad row names every such row, and changes nothing', async () => {
  const { isin, value } = await holding();
  const { errors } = await refusal(
    'prices',
    `isin,date,clean_price\n${isin},2022-12-29,50\nX,2022-12-29,50\n${isin},2022-13-01,fifty`,
  );
  expect(errors.map(({ row, column, value: cell }) => [row, column, cell])).toEqual([
    [3, 'isin', 'X'],
    [4, 'date', '2022-13-01'],
    [4, 'clean_price', 'fifty'],
  ]);
  expect(await value()).toBe('1000000.00');
});

test('terms change accrued interest, and a column left out keeps its values', async () => {
  const { isin, value } = await holding({ COUPON_DEFINITION: 'CD4', 'COUPON_RATE (%)': '3.6' });
  await feed('asset-terms', `isin,coupons_per_year,day_count\n${isin},4,ACT/360`);
  // 14 days from 15 December: 3.6 x 14/360 = 0.14
  expect(await value()).toBe('1001400.00');
  await feed('asset-terms', `isin,climate_factor\n${isin},0.5`);
  expect(await value()).toBe('500700.00');
});

test('a foreign currency needs a reference rate, and one that the euro replaced does not', async () => {
  const { value, valuation } = await holding({ DENOMINATION: 'GBP', HAIRCUT: '16' });
  expect((await valuation()).zeroBecause).toBe('no-exchange-rate');
  await feed('fx-rates', 'Date, GBP, \n28 December 2022, 0.80, \n30 December 2022, 0.85, ');
  expect(await value()).toBe('1050000.00');
  expect(await (await holding({ DENOMINATION: 'DEM' }, '195.583')).value()).toBe('1000000.00');
});

test('a full list replaces the last and spares the demo assets; an update changes its rows only', async () => {
  const [bank, [a, b]] = [await system.newBank(), ['XS000LISTED1', 'XS000LISTED2']];
  const eligible = () =>
    Promise.all([a, b, 'DE000DEMO015'].map(async (isin) => (await bank.get(`/assets/${isin}`)).eligible));
  await feed('eligible-assets', assetList([{ ISIN_CODE: a }, { ISIN_CODE: b }]));
  await feed('prices', `isin,date,clean_price\n${a},2022-12-29,100`);
  await bank.mobilise('1000', a);

  await feed('eligible-assets', assetList([{ ISIN_CODE: a, HAIRCUT: '10', CHANGE: 'U' }]));
  expect([await eligible(), (await bank.pool()).collateral]).toEqual([[true, true, true], '900.00']);
  await feed('eligible-assets', assetList([{ ISIN_CODE: b }]));
  expect([await eligible(), (await bank.pool()).collateral]).toEqual([[false, true, true], '0.00']);
  expect((await bank.positions())[0].valuation.zeroBecause).toBe('not-eligible');
});

test('a schedule applies where the list has no haircut, and must have no gap', async () => {
  const { isin, value } = await holding({ HAIRCUT: '', HAIRCUT_CATEGORY: 'L1D' });
  await feed('asset-terms', `isin,credit_quality_step\n${isin},2`);
  // Category IV, steps 1-2, zero coupon, 7 to 10 years: 16.2
  expect(await value()).toBe('838000.00');

  const header = 'effective_date,category,years_from,years_to,haircut\n2022-12-01,IV,0,5,10\n';
  expect((await refusal('haircuts', `${header}2022-12-01,IV,7,,20`)).detail).toMatch(/has 0 rows .* 5 years/);
  await feed('haircuts', `${header}2022-12-01,IV,5,,20`);
  expect(await value()).toBe('800000.00');
});

test('a close link, found through the list of institutions, zeroes a bond and raises the haircut of a covered one', async () => {
  const { bank, value, valuation } = await holding({ ISSUER_NAME: 'Tochter Bank AG' });
  const covered = {
    ISSUER_NAME: 'Tochter Bank AG',
    HAIRCUT_OWN_USE: '12',
    POTENTIALLY_OWN_USABLE_COVERED_BOND: 'Y',
  };
  await bank.mobilise('100', await system.newAsset(covered));
  const links = (row) => `counterparty,linked_riad_code,linked_name\n${bank.bic},${row}`;

  await system.as('ncb-de').feed('close-links', links('DE777,'));
  expect(await value()).toBe('1000100.00');
  await feed('institutions', 'RIAD_CODE\tCOUNTRY_OF_REGISTRATION\tNAME\nDE777\tDE\tTOCHTER BANK AG');
  expect([await value(), (await valuation()).zeroBecause]).toEqual(['88.00', 'close-link']);

  expect((await refusal('close-links', links(','), 'ncb-fr')).detail).toMatch(
    /not a counterparty that user ncb-fr may manage/,
  );
  await system.as('ncb-de').feed('close-links', links(','));
  expect(await value()).toBe('1000100.00');
});

test.each([
  ["take over another NCB's bank", 'NOVADEF0XXX,Nova,counterparty,NCBBFRP0XXX,DE90001,,', /may manage/],
  ['found a bank for another NCB', 'NEWBDEF0XXX,New,counterparty,NCBADEF0XXX,DE1,,', /may manage/],
  ["claim another bank's pool", 'CIELFRP0XXX,Ciel,counterparty,,,DE-NOVA-01,', /pool id DE-NOVA-01 is taken/],
  ["claim another bank's account", 'CIELFRP0XXX,Ciel,counterparty,,,FR-CIEL-01,DE-NOVA-SEC1', /is taken/],
  [
    "use another bank's RIAD code",
    'NEWBFRP0XXX,New,counterparty,NCBBFRP0XXX,DE90001,,',
    /belongs to another party/,
  ],
  ['found a bank without a RIAD code', 'NEWBFRP0XXX,New,counterparty,NCBBFRP0XXX,,,', /needs a riad_code/],
])('an NCB cannot %s, and the good rows beside it are not applied', async (_name, row, cause) => {
  const csv = `bic,name,type,ncb,riad_code,pool,account\nGOODFRP0,Good,counterparty,NCBBFRP0,FR1,,\n${row}`;
  expect((await refusal('parties', csv, 'ncb-fr')).errors).toEqual([
    { row: 3, column: expect.any(String), cause: expect.stringMatching(cause) },
  ]);
  expect(JSON.stringify(await system.operator.get('/parties'))).not.toContain('GOODFRP0');
});

test("an NCB cannot route through another's external account, or set another's routes", async () => {
  const routes = (row) =>
    refusal('routes', `ncb,issuer_csd,counterparty_csd,channel,external_account\n${row}`, 'ncb-fr');
  expect((await routes('NCBBFRP0,CLIT01,CSDADEF0,link,DE-NCB-CSD')).detail).toMatch(/another owner/);
  expect((await routes('NCBADEF0,CLIT01,CSDADEF0,link,NEW')).detail).toMatch(/may manage/);
});

test('a list must give a fixed coupon, and notes the rows that have no haircut', async () => {
  const row = { ISIN_CODE: 'XS000LISTED9', CHANGE: 'N' };
  expect(
    (
      await refusal(
        'eligible-assets',
        assetList([{ ...row, COUPON_DEFINITION: 'CD4', 'COUPON_RATE (%)': '' }]),
      )
    ).detail,
  ).toMatch(/COUPON_RATE/);
  expect((await feed('eligible-assets', assetList([{ ...row, HAIRCUT: 'N/A' }]))).notes).toEqual([
    'In HAIRCUT, N/A was read as an empty cell',
    expect.stringContaining('no HAIRCUT'),
  ]);
});

test("a party's rows must agree, and a bank can leave its group", async () => {
  const header = 'bic,name,type,blocked,group_manager,pool\nBRAVDEF0XXX,Bravo Bank,counterparty';
  expect(
    (await refusal('parties', `${header},all,,DE-BRAV-01\nBRAVDEF0XXX,Bravo Bank,counterparty,none,,`))
      .detail,
  ).toMatch(/blocked: contradicts row 2/);
  await feed('parties', `${header},,none,`);
  expect((await system.as('alfa-a2a').request('GET', '/api/v1/pools/DE-BRAV-01')).status).toBe(404);
});

test('a revaluation reaches every page of pools', async () => {
  const bank = await system.newBank();
  const pools = Array.from(
    { length: 120 },
    (_, index) => `${bank.party},ZZ-${index + 100},ZZ-SEC-${index + 100}`,
  );
  await feed('parties', ['bic,name,type,ncb,riad_code,pool,account', ...pools].join('\n'));
  const isin = await system.newAsset();
  await bank.settle(bank.mobilisation({ isin, account: 'ZZ-SEC-219', quantity: '1000' }));
  await feed('prices', `isin,date,clean_price\n${isin},2022-12-29,50`);
  expect((await bank.get('/pools/ZZ-219')).collateral).toBe('500.00');
});

describeWithShared("the ECB's files load as published", () => {
  test.each([
    ['institutions', 'institutions/mfi_csv_240613.csv', 5577],
    ['institutions', 'institutions/mfi_mrr_csv_200930.csv', 4387],
    ['institutions', 'institutions/mfi_csv_update_240613.csv', 7],
    ['fx-rates', 'rates/eurofxref.csv', 1],
    ['fx-rates', 'rates/eurofxref-daily_2018-06-11.xml', 1],
  ])('%s from %s', async (kind, path, rows) => {
    expect(await feed(kind, shared(`data/${path}`))).toEqual({ rows });
  });

  test('the zipped history of rates gives the dollar of the business date', async () => {
    await feed('fx-rates', shared('data/rates/eurofxref-hist.zip'));
    // The fixing of 29 December 2022 was 1.0649.
    expect(await (await holding({ DENOMINATION: 'USD' }, '106.49')).value()).toBe('1000000.00');
  });
});
