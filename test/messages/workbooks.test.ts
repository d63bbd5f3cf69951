import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { EXTERNAL_COLLATERAL } from '../../messages/pools/outside-totals';
import { PRICES } from '../../messages/reference-data/market-data';
import { readTable } from '../../messages/tables/table';
import { extensionOf } from '../../messages/tables/unpack';
import { inline, number, raw, STYLES, workbook, workbookParts, zip } from './workbook';

const ISIN = 'FR0013213683';
const HEADER = ['isin', 'date', 'clean_price'];
const ROWS = [HEADER, [ISIN, '2022-12-29', '85.1']];
const SHEET = 'xl/worksheets/sheet1.xml';

const read = (file, layout = PRICES) => JSON.parse(JSON.stringify(readTable(file, layout, {})));
const price = ({ isin = ISIN, date = '2022-12-29', cleanPrice = '85.1' }, options) =>
  read(workbook([HEADER, [isin, date, cleanPrice]], options)).rows[0].values;
const total = ({ pool = 'P', amount = '1' }) =>
  read(
    workbook([
      ['pool', 'type', 'amount'],
      [pool, 'other', amount],
    ]),
    EXTERNAL_COLLATERAL,
  ).rows[0].values;

function edited(change) {
  const parts = workbookParts({ Sheet1: ROWS });
  return zip({ ...parts, [SHEET]: change(parts[SHEET]) });
}

test.each([
  ['an inline string', { isin: inline(ISIN) }],
  [
    'rich text',
    {
      isin: raw(
        't="inlineStr"',
        '<is><r><t>FR00</t></r><r><t>1321368_x0033_</t></r><rPh><t>x</t></rPh></is>',
      ),
    },
  ],
  ["a formula's text", { isin: raw('t="str"', `<f>A9</f><v>${ISIN}</v>`) }],
  ["a formula's number", { cleanPrice: raw('', '<f>85+0.1</f><v>85.100000000000009</v>') }],
  ['a binary float', { cleanPrice: number('85.099999999999994') }],
  ['a percent format', { cleanPrice: number('0.85099999999999998', STYLES.percent) }],
  ['a format that only shows a percent sign', { cleanPrice: number('85.1', STYLES.literalPercent) }],
  ['a currency format', { cleanPrice: number('8.51E1', STYLES.euro) }],
  ['a date cell', { date: number(44924, STYLES.date) }],
  ['a date cell with a time and a format of its own', { date: number(44924.75, STYLES.germanDate) }],
  ['a date cell of the 1904 system', { date: number(43462, STYLES.date) }, { is1904: true }],
  ['an ISO date cell', { date: raw('t="d"', '<v>2022-12-29T00:00:00</v>') }],
])('a workbook with %s gives the value that was typed', (_form, cells, options = {}) => {
  expect(price(cells, options)).toMatchObject({ isin: ISIN, date: '2022-12-29', cleanPrice: '85.1' });
});

test("a workbook's numbers are never ambiguous, and keep the zeros that their format shows", () => {
  expect(total({ pool: number(4711, STYLES.sixDigits), amount: number('1.23') })).toMatchObject({
    pool: '004711',
    amount: '1.23',
  });
  expect(() => total({ amount: number('1.234') })).toThrow(/more than 2 decimals/);
  expect(() => total({ amount: '1.234' })).toThrow(/may be 1.234 or 1234/);
});

test('every amount of up to 15 digits comes back from its binary float to the cent', () => {
  const property = fc.property(fc.bigInt(0n, 10n ** 15n - 1n), (cents) => {
    const typed = `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;
    expect(total({ amount: number(Number(typed).toPrecision(17)) }).amount).toBe(
      typed.replace(/\.?0{1,2}$/, ''),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([
  [
    'an amount too long to keep its cents',
    { amount: number('12345678901234.5') },
    /row 2, amount.*lost digits/,
  ],
  ['an id of 18 digits as a number', { pool: number('1.23456789012345E+17') }, /row 2, pool.*lost digits/],
  [
    'an id that became a date',
    { pool: number(44924, STYLES.date) },
    /row 2, pool.*is a date in the workbook/,
  ],
  ['a percentage for an amount', { amount: number('0.5', STYLES.percent) }, /"50%" is not a number/],
  ['an error', { pool: raw('t="e"', '<f>X1</f><v>#REF!</v>') }, /"#REF!" is a spreadsheet's error/],
  ['a formula that was never calculated', { amount: raw('', '<f>1+1</f><v/>') }, /without a stored result/],
  ['a zero character', { pool: 'A_x0000_B' }, /not text/],
])('a workbook with %s is refused with its cause', (_form, cells, cause) => {
  expect(() => total(cells)).toThrow(cause);
});

test('the 0 that a library stores for a formula is not taken for its result', () => {
  const parts = workbookParts({ Sheet1: [HEADER, [ISIN, '2022-12-29', raw('', '<f>80+5</f><v>0</v>')]] });
  const book = parts['xl/workbook.xml'].replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>');
  expect(read(zip(parts)).rows[0].values.cleanPrice).toBe('0');
  expect(() => read(zip({ ...parts, 'xl/workbook.xml': book }))).toThrow(/without a stored result/);
});

test.each([0, 60, 1e9])('day %s of a workbook is not a date', (day) => {
  expect(() => price({ date: number(day, STYLES.date) })).toThrow(/is not a date/);
});

test('the sheet with the header is read, others are noted, and two with it are refused', () => {
  const sheets = { Cover: [['Prices']], Today: [['Title'], [], ...ROWS], Empty: [], Old: ROWS };
  expect(read(zip(workbookParts(sheets, { hidden: ['Old'] })))).toMatchObject({
    rows: [{ row: 4 }],
    notes: ['These sheets were not read: "Cover", "Old"'],
  });
  expect(() => read(zip(workbookParts(sheets)))).toThrow(
    'Several sheets have the required columns: "Today", "Old"',
  );
});

test('a file that waits for approval is downloaded under the extension of its format', () => {
  const files = [workbook(ROWS), zip({ a: 'x' }), gzipSync('x'), Buffer.from('x')];
  expect(files.map(extensionOf)).toEqual(['xlsx', 'zip', 'gz', 'txt']);
});

test('rows that a filter hides are read, with a note', () => {
  const file = edited((xml) => xml.replace('<row r="2"', '$& hidden="1"'));
  expect(read(file)).toMatchObject({ rows: [{ row: 2 }], notes: ['Hidden rows were read too: 1'] });
});

test.each([
  ['prefixes and no cell references', edited((xml) => xml.replace(/ r="\w+"/g, '').replace(/<\/?/g, '$&x:'))],
  ['gzip around it', gzipSync(workbook(ROWS))],
  ['zip around it', zip({ 'prices.xlsx': workbook(ROWS), '.DS_Store': 'x' })],
])('a workbook with %s is the same', (_form, file) => {
  expect(read(file)).toEqual(read(workbook(ROWS)));
});

test.each([
  ['an old .xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls.*Save it as \.xlsx/],
  ['a web page named .xls', Buffer.from('<html><table></table></html>'), /web page/],
  ['an .ods', zip({ mimetype: 'x', 'content.xml': '<a/>' }), /\.ods/],
  ['a DOCTYPE in a sheet', edited((xml) => `<!DOCTYPE a>${xml}`), /DOCTYPE/],
  ['a zip of two files', zip({ a: 'x', b: 'x' }), /more than one file/],
  ['an archive in an archive', gzipSync(gzipSync('x')), /another archive/],
])('%s is refused with its cause', (_form, file, cause) => {
  expect(() => read(file)).toThrow(cause);
});
