import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { ELIGIBLE_ASSETS } from '../../messages/reference-data/eligible-assets';
import { readExchangeRates } from '../../messages/reference-data/exchange-rates';
import { ASSET_TERMS, PRICES } from '../../messages/reference-data/market-data';
import { FaultyTable } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { assetList } from '../support/assets';
import { describeWithShared, shared } from '../support/shared';

const CLEAN = 'isin,date,clean_price\nFR0013213683,2022-12-29,85.125\nDE000TEST001,2022-12-02,101.5\n';

const table = (content, layout = PRICES, options = {}) => readTable(Buffer.from(content), layout, options);
const rows = (...args) => JSON.parse(JSON.stringify(table(...args).rows.map(({ values }) => values)));

test('the clean file is read exactly', () => {
  expect(rows(CLEAN)).toMatchObject([
    { isin: 'FR0013213683', date: '2022-12-29', cleanPrice: '85.125', accrued: null },
    { isin: 'DE000TEST001', date: '2022-12-02', cleanPrice: '101.5' },
  ]);
});

test.each([
  [
    "a spreadsheet's CSV",
    'Preise, Stand "heute;;\r\n;;\r\nISIN;Date;Clean Price\r\nFR0013213683;29.12.2022;85,125\r\n;;\r\nDE000TEST001;2.12.2022;101,50\r\n\r\n',
  ],
  [
    'columns in another order, with padding',
    ' CLEAN_PRICE | isin | date \n85.125 | fr0013213683 | 20221229\n101.5|DE000TEST001|2022/12/02',
  ],
  [
    'quoted decimal commas',
    '"isin","date","clean_price"\nFR0013213683,29/12/2022,"85,125"\nDE000TEST001,02/12/2022,"101,5"',
  ],
  [
    'American dates with times',
    'isin,date,clean_price\nFR0013213683,12/29/2022 12:00 AM,85.125\nDE000TEST001,12/2/2022 0:00,101.5',
  ],
  [
    'month names',
    'sep=;\nisin;date;clean_price\nFR0013213683;29-Dec-2022;85.125\nDE000TEST001;December 2, 2022;101.5%',
  ],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['a byte order mark and old Mac line ends', `\ufeff${CLEAN.replaceAll('\n', '\r')}`],
  ['trailing separators', CLEAN.replaceAll('\n', ',,\n')],
  ['text kept as a formula', CLEAN.replace('FR0013213683', '="FR0013213683"')],
  ['a row given twice', `${CLEAN}FR0013213683,2022-12-29,85.1250`],
  ['gzip', gzipSync(CLEAN)],
  ['zip', zipSync({ 'prices.csv': new Uint8Array(Buffer.from(CLEAN)) })],
])('%s: the same as the clean file', (_form, content) => {
  expect(rows(content)).toEqual(rows(CLEAN));
});

test.each([
  [
    'a date in either order',
    'isin,date,clean_price\nFR0013213683,01/02/2024,85',
    /row 2, date: "01\/02\/2024" may be 2024-02-01 or 2024-01-02/,
  ],
  ['a date that does not exist', CLEAN.replace('12-29', '02-30'), /row 2, date: "2022-02-30" is not a date/],
  ['a two-digit year', CLEAN.replace('2022-12-29', '29.12.22'), /four-digit year/],
  ['an unquoted decimal comma', CLEAN.replace('85.125', '85,125'), /row 2: has more cells/],
  [
    'a price that is not a number',
    `Title\n\n${CLEAN.replace('101.5', '1O1')}`,
    /row 5, clean_price: "1O1" is not a number/,
  ],
  ['a number that a spreadsheet has shortened', CLEAN.replace('101.5', '1.23457E+11'), /shortened/],
  ['a negative price', CLEAN.replace('101.5', '-1'), /must be at least 0/],
  ['an empty cell', CLEAN.replace('101.5', ''), /row 3, clean_price: is empty/],
  ['two prices for one day', `${CLEAN}FR0013213683,2022-12-29,86`, /row 4: contradicts row 2/],
  ['a missing column', 'isin,date,price\nFR0013213683,2022-12-29,85', /missing: clean_price/],
  ['a column given twice', 'isin,date,clean_price,ISIN\nFR0013213683,2022-12-29,85,x', /isin twice/],
  ['an unclosed quote', CLEAN.replace('85', '"85'), /not valid CSV/],
  ['no rows', 'isin,date,clean_price\n', /no rows/],
  ['nothing', '', /empty/],
  [
    'a stray byte in UTF-8',
    Buffer.concat([Buffer.from(`Börse\n${CLEAN}`), Buffer.from([0xe9])]),
    /UTF-8, except for line 5/,
  ],
  [
    'a stray byte on the line of the accents',
    Buffer.concat([Buffer.from(`${CLEAN}Börse Zürich`), Buffer.from([0xe9])]),
    /UTF-8, except for line 4/,
  ],
  ['binary data', Buffer.from([0, 0, 1, 2]), /not text/],
  ['a cut-off archive', gzipSync(CLEAN).subarray(0, 30), /damaged/],
  ['an archive that unpacks without end', gzipSync(Buffer.alloc(70 * 1024 * 1024)), /more than 64 MiB/],
])('%s is refused with its cause', (_form, content, cause) => {
  expect(() => table(content)).toThrow(cause);
});

test('1.000 is read as the rest of the file shows, as the sender states, or not at all', () => {
  const minimum = (more, options) =>
    rows(`isin;minimum;climate_factor\nFR0013213683;1.000;${more}`, ASSET_TERMS, options)[0].minimum;
  expect([minimum('0,9'), minimum('0.9'), minimum('', { decimal: 'comma' })]).toEqual(['1000', '1', '1000']);
  expect(() => minimum('')).toThrow(/may be 1 or 1000/);
});

test('coupons_per_year is a number, not a word', () => {
  const read = (cell) => rows(`isin,coupons_per_year\nFR0013213683,${cell}`, ASSET_TERMS)[0].couponsPerYear;
  expect(read('2.0')).toBe(2);
  for (const cell of ['1/2', '-1', '3']) expect(() => read(cell)).toThrow(/coupons_per_year/);
});

test('an assumed code page and an unread column are noted, never silent', () => {
  const { notes } = table(
    Buffer.from('isin,date,clean_price,acrued\nFR0013213683,2022-12-29,85,é', 'latin1'),
  );
  expect(notes).toEqual([expect.stringContaining('Windows-1252'), expect.stringContaining('acrued')]);
});

test('a name that opens with a quotation mark swallows no rows of an unquoted list', () => {
  const names = ['"Open', 'Plain', 'Close"'];
  const list = assetList(
    names.map((name, index) => ({ ISIN_CODE: `DE000TEST00${index}`, ISSUER_NAME: name })),
  );
  expect(rows(list, ELIGIBLE_ASSETS).map(({ issuerName }) => issuerName)).toEqual(names);
});

test('no-break spaces in a name are spaces', () => {
  expect(rows(assetList([{ ISSUER_NAME: 'Test\u00a0Issuer' }]), ELIGIBLE_ASSETS)[0].issuerName).toBe(
    'Test Issuer',
  );
});

test.each([
  ['two rates for a currency', '<Cube currency="USD" rate="1.1"/><Cube currency="usd" rate="1.2"/>'],
  ['a currency without a rate', '<Cube currency="USD" rate="1.1"/><Cube currency="JPY"/>'],
])("the ECB's XML with %s is refused at its line", (_form, cubes) => {
  const xml = `<Envelope><Cube><Cube time="2022-12-29">\n${cubes}</Cube></Cube></Envelope>`;
  expect(() => readExchangeRates(Buffer.from(xml), {})).toThrow(/row 2: A day needs one rate/);
});

test('a damaged file is read, or refused as faulty, and never fails otherwise', () => {
  const splice = fc.tuple(
    fc.nat(CLEAN.length),
    fc.nat(12),
    fc.constantFrom('', ',', ';', '"', '\n', '.', '-', 'e', '+', '\0', '\t'),
  );
  const property = fc.property(splice, ([at, length, insert]) => {
    try {
      table(CLEAN.slice(0, at) + insert + CLEAN.slice(at + length));
    } catch (error) {
      expect(error).toBeInstanceOf(FaultyTable);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

describeWithShared("the ECB's own files", () => {
  test('the asset list reads the same in its UTF-16 layout and as a UTF-8 copy', () => {
    const [published, copy] = ['ea_csv_221229.csv', 'ea_221229_utf8.csv'].map((name) =>
      rows(shared(`data/eligible-assets/${name}`), ELIGIBLE_ASSETS).map((row) => ({
        ...row,
        ownUseHaircutPercent: row.ownUseHaircutPercent ?? '0',
      })),
    );
    expect(published).toHaveLength(832);
    expect(published).toEqual(copy);
  });

  test.each([
    ['eurofxref.csv', '2026-04-13', '1.1684'],
    ['eurofxref-daily_2018-06-11.xml', '2018-06-11', '1.179'],
    ['eurofxref-hist.zip', '2026-04-10', '1.1711'],
  ])('%s has the dollar of %s at %s', (name, day, expected) => {
    const { rates } = readExchangeRates(shared(`data/rates/${name}`), {});
    expect(rates.find(({ currency, date }) => currency === 'USD' && date === day).rate.toFixed()).toBe(
      expected,
    );
  });
});
