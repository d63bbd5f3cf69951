import { ALLOTMENTS } from '../../messages/credit/feeds';
import { EXTERNAL_COLLATERAL } from '../../messages/pools/outside-totals';
import { PRICES } from '../../messages/reference-data/market-data';
import { INSTRUCTION_TABLE } from '../../messages/securities/instruction-table';
import { csvTemplate, TABLE_NAMES, workbookTemplate } from '../../messages/table-templates';
import { readTable } from '../../messages/tables/table';
import { FEED_SAMPLES } from './feed-samples';
import { formatted, number, workbook } from './workbook';

const ISIN = 'FR0013213683';
const read = (file, layout, options = {}) =>
  JSON.parse(JSON.stringify(readTable(Buffer.from(file), layout, options)));

const ALLOTMENT = {
  operation: 'OP',
  type: 'MRO',
  counterparty: 'NOVADEF0XXX',
  amount: '1000',
  rate: '2.5',
  settlement_date: '2022-12-29',
  maturity_date: '2023-01-05',
  currency: '',
};
const allot = (cells) =>
  read(workbook([Object.keys(ALLOTMENT), Object.values({ ...ALLOTMENT, ...cells })]), ALLOTMENTS);

test.each([
  [{ operation: formatted(4711, '"KR-"000000') }, { reference: 'KR-004711' }],
  [{ operation: formatted(120034, '000\\-0000') }, { reference: '012-0034' }],
  [{ operation: formatted(120034, '000\\ 000') }, { reference: '120 034' }],
  [{ operation: formatted('7A', '"KR-"@') }, { reference: 'KR-7A' }],
  [{ operation: formatted(4711, '#,##0.00\\ "€"') }, { reference: '4711' }],
  [{ amount: formatted(5e6, '#,##0.00\\ [$€-407]') }, { allotted: '5000000' }],
  [{ amount: formatted(5e6, '#,##0.0,," Mio. EUR"') }, { allotted: '5000000' }],
  [{ amount: formatted(5e6, '[$$-409]#,##0'), currency: 'USD' }, { allotted: '5000000' }],
  [{ amount: '1.000.000,50 €' }, { allotted: '1000000.5' }],
  [{ amount: number('123456.7899999991') }, { allotted: '123456.79' }],
  [{ amount: number('1.0000001639127731E-2') }, { allotted: '0.01' }],
  [{ amount: '123456.78999999911' }, { allotted: '123456.79' }],
  [{ rate: number('9.9999999999994316E-2') }, { rate: '0.1' }],
  [{ rate: number('0.333333333333333') }, { rate: '0.333333333333333' }],
])('the cell %j is read as %j', (cells, values) => {
  expect(allot(cells).rows[0].values).toMatchObject(values);
});

test.each([
  [{ amount: formatted(5, '0" Mio"') }, /amount: "5" is shown as "5 Mio", which is another number/],
  [{ amount: formatted(500, '#,##0" TEUR"') }, /is shown as "500 TEUR"/],
  [{ amount: formatted(500, '\\-0') }, /is shown as "-500"/],
  [{ rate: formatted(25, '0" bp"') }, /is shown as "25 bp"/],
  [{ amount: formatted(5, '[$$-409]0') }, /is shown in \$, but would be booked in EUR/],
  [{ amount: formatted(5, '0\\ "€"'), currency: 'USD' }, /is shown in EUR, but would be booked in USD/],
  [{ amount: '5 CHF' }, /is shown in CHF/],
  [{ amount: number('123456.789') }, /more than 2 decimals/],
  [{ operation: formatted(4711, '"KR-"#,##0') }, /or otherwise under another language/],
  [{ maturity_date: '31.02.2032' }, /"31.02.2032" is not a date: February 2032 has only 29 days/],
  [{ maturity_date: '2032-13-01' }, /there is no month 13/],
  [{ maturity_date: number(48029) }, /is not a date, but a number/],
  [{ amount: '1O00' }, /is not a number: it holds "O"/],
  [{ amount: '10.00.000' }, /mark neither thousands nor decimals/],
])('the cell %j is refused: %s', (cells, cause) => {
  expect(() => allot(cells)).toThrow(cause);
});

test('what a cell adds or leaves to a default is noted', () => {
  expect(allot({ rate: 'N/A', amount: formatted(5, '0" Stück"') }).notes).toEqual([
    'In amount, what the format adds to the numbers was not read: Stück',
    'In rate, N/A was read as an empty cell',
  ]);
  const rows = [
    ['reference', 'direction', 'account', 'isin', 'quantity'],
    ['R', 'receive', 'A', ISIN, formatted(5, '[$USD] 0')],
  ];
  expect(read(workbook(rows), INSTRUCTION_TABLE).notes).toEqual([
    expect.stringMatching(/quantity is shown in USD/),
  ]);
});

const totals = (...rows) => read(['pool,type,amount', ...rows, ''].join('\n'), EXTERNAL_COLLATERAL);

test('an amount of 500.000 is five hundred only if other amounts or the sender say so', () => {
  expect(() => totals('P,a,500.000')).toThrow(/may be 500 or 500000/);
  expect(totals('P,a,500.000', 'P,b,1000.000').rows[0].values.amount).toBe('500');
  expect(totals('P,a,"500,000"').rows[0].values.amount).toBe('500000');
  expect(
    read('pool,type,amount\nP,a,500.000', EXTERNAL_COLLATERAL, { decimal: 'comma' }).rows[0].values.amount,
  ).toBe('500000');
});

test('a currency in the heading counts like one in the cell', () => {
  expect(() => read('pool,type,amount £\nP,a,5', EXTERNAL_COLLATERAL)).toThrow(/is shown in £/);
});

test('totals that add up and repeated headers are left out, with a note', () => {
  const { rows, notes } = totals(
    'P,a,1',
    'P,b,2',
    'Subtotal,,3',
    'pool,type,amount',
    'P,c,4',
    'Summe,,4',
    ',,7',
  );
  expect(rows.map(({ row }) => row)).toEqual([2, 3, 6]);
  expect(notes).toEqual(['These rows hold totals or repeat the header, and were left out: 4, 5, 7, 8']);
});

test.each([
  ['Total,,4', /row 4, amount: "4" is a total, but the rows above it add up to 3/],
  ['P,Total,3', /row 4: looks like the total of the rows above it/],
  ['Checked by the back office,,', /row 4: "Checked by the back office" stands alone in its row/],
])('below the table, %s is refused for what it is', (row, cause) => {
  expect(() => totals('P,a,1', 'P,b,2', row)).toThrow(cause);
});

test('a cell that touches the table may have slipped out of it, and one further off is a remark', () => {
  const beside = (...cells) =>
    read(
      workbook([
        ['pool', 'type', 'amount'],
        ['P', 'a', '1', ...cells],
      ]),
      EXTERNAL_COLLATERAL,
    );
  expect(() => beside('000')).toThrow(/"000" stands in cell D2, beside the table/);
  expect(beside('', 'checked').notes).toEqual(['These cells stand under no heading, and were not read: E2']);
});

test('an amount that is merged over two rows, and a value that is hidden under another, are refused', () => {
  const rows = (second) => [['pool', 'type', 'amount'], ['P', 'a', '1'], second];
  expect(() => read(workbook(rows(['P', 'b', '']), { merged: ['C2:C3'] }), EXTERNAL_COLLATERAL)).toThrow(
    /each row's or their total/,
  );
  expect(() => read(workbook(rows(['Q', 'b', '1']), { merged: ['A2:A3'] }), EXTERNAL_COLLATERAL)).toThrow(
    /hidden under the merged cells A2:A3/,
  );
});

describe('a row with fewer fields than the header', () => {
  const prices = (...rows) =>
    read(['isin,date,clean_price,accrued,theoretical', ...rows, ''].join('\n'), PRICES);

  test('may leave out optional fields at its end, with a note', () => {
    expect(prices(`${ISIN},2022-12-29,85.25`)).toMatchObject({
      rows: [{ values: { cleanPrice: '85.25', accrued: null } }],
      notes: [expect.stringMatching(/fewer fields than the header.*: 2$/)],
    });
  });

  test.each([
    ['it may hold a decimal comma', [`${ISIN},2022-12-29,85,25`]],
    ['other rows write their empty fields', [`${ISIN},2022-12-29,1.5,`, `${ISIN},2022-12-28,85,,`]],
    ['it lacks a required one', [`${ISIN},2022-12-29`]],
  ])('is refused if %s', (_case, rows) => {
    expect(() => prices(...rows)).toThrow(/row 2: has fewer cells than the header/);
  });
});

test('a row is named by its line, also below cells of several lines', () => {
  expect(() => read('pool,type,amount\r\nP,"a\r\nb",1\r\n\r\nP,c,x\r\n', EXTERNAL_COLLATERAL)).toThrow(
    /^row 5, amount/,
  );
});

test.each(FEED_SAMPLES)(
  "the template of $kind takes the example's rows",
  ({ kind, text, rows: [header, ...rows], read }) => {
    expect(TABLE_NAMES).toContain(kind);
    const columns = csvTemplate(kind).trim().split(',');
    const filled = rows.map(
      (cells) => `${columns.map((name) => cells[header.indexOf(name)] ?? '').join(',')}\n`,
    );
    expect(read(csvTemplate(kind) + filled.join(''))).toBe(read(text));
    expect(() => read(workbookTemplate(kind))).toThrow('The file has no rows below its header');
  },
);
