import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { daysBetween } from '../../domain/dates';
import { ADDITIONAL_HAIRCUTS } from '../../messages/claims/additional-haircuts';
import { readClaimTable } from '../../messages/claims/table';
import { TAX_RATES } from '../../messages/corporate-actions/tax-rates';
import { ALLOTMENTS, KEY_RATES } from '../../messages/credit/feeds';
import { RESERVE_PERIODS } from '../../messages/day/reserve-periods';
import { EMERGENCY_LIQUIDITY, EXTERNAL_COLLATERAL } from '../../messages/pools/outside-totals';
import { ELIGIBLE_ASSETS } from '../../messages/reference-data/eligible-assets';
import { readExchangeRates } from '../../messages/reference-data/exchange-rates';
import { INSTITUTIONS } from '../../messages/reference-data/institutions';
import { ASSET_TERMS, HAIRCUTS, PRICES } from '../../messages/reference-data/market-data';
import { CLOSE_LINKS, PARTIES, ROUTES } from '../../messages/reference-data/parties';
import { INSTRUCTION_TABLE } from '../../messages/securities/instruction-table';
import { OPENING_BALANCES } from '../../messages/securities/opening-balances';
import { readTable } from '../../messages/tables/table';
import { PAR } from '../support/assets';
import { example } from '../support/shared';
import { inline, number, STYLES, workbook, zip } from './workbook';

const by = (layout) => (file) => readTable(file, layout, {}).rows.map(({ values }) => values);

const READERS = {
  'additional-claim-haircuts': by(ADDITIONAL_HAIRCUTS),
  'reserve-periods': by(RESERVE_PERIODS),
  'tax-rates': by(TAX_RATES),
  allotments: by(ALLOTMENTS),
  'asset-terms': by(ASSET_TERMS),
  'close-links': by(CLOSE_LINKS),
  'credit-claims': (file) => readClaimTable(file, {}).rows.map((each) => ({ ...each, row: 0 })),
  'eligible-assets': by(ELIGIBLE_ASSETS),
  'emergency-liquidity': by(EMERGENCY_LIQUIDITY),
  'external-collateral': by(EXTERNAL_COLLATERAL),
  'fx-rates': (file) =>
    readExchangeRates(file, {}).rates.sort((a, b) => a.currency.localeCompare(b.currency)),
  haircuts: by(HAIRCUTS),
  institutions: by(INSTITUTIONS),
  'key-rates': by(KEY_RATES),
  parties: by(PARTIES),
  positions: by(OPENING_BALANCES),
  prices: by(PRICES),
  routes: by(ROUTES),
  instructions: by(INSTRUCTION_TABLE),
};

const INSTRUCTIONS = `reference,direction,account,isin,quantity,settlement_date\nR-1,receive,DE-NOVA-SEC1,${PAR},1000000.00,2022-12-29`;

/** The example of each feed, and an instruction file. */
export const FEED_SAMPLES = Object.entries(READERS).map(([kind, read]) => {
  const text = kind === 'instructions' ? INSTRUCTIONS : example(`feeds/${kind}.csv`);
  const rows = text
    .trim()
    .split('\n')
    .map((line) => line.split(/[,\t]/));
  return { kind, text, rows, read: (file) => JSON.stringify(read(Buffer.from(file))) };
});

export const isNumber = (cell) => /^\d+(\.\d+)?$/.test(cell);
export const dayOf = (cell) => /^\d{4}-\d\d-\d\d$/.exec(cell.split('/').reverse().join('-'))?.[0];

const DATES = [
  ([y, m, d]) => `${y}-${m}-${d}`,
  ([y, m, d]) => `${d}.${m}.${y}`,
  ([y, m, d]) => `${y}/${m}/${d} 00:00`,
];
const NUMBERS = [
  (cell) => cell,
  (cell) => cell.replace('.', ','),
  (cell) => cell.replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, '\u00a0')),
];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];
const PACKINGS = [(bytes) => bytes, (bytes) => gzipSync(bytes), (bytes) => zip({ 'data/feed': bytes })];

/** A way of saving a table that leaves its meaning as it is. */
export const forms = fc.record({
  isWorkbook: fc.boolean(),
  is1904: fc.boolean(),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  padding: fc.constantFrom('', ' '),
  quotesAll: fc.boolean(),
  title: fc.constantFrom([], [['Übersicht, "neu"'], []]),
  hasEmptyRows: fc.boolean(),
  isReversed: fc.boolean(),
  headerCase: fc.constantFrom('toUpperCase', 'toLowerCase'),
  date: fc.nat(DATES.length - 1),
  number: fc.nat(NUMBERS.length - 1),
  encoding: fc.nat(ENCODINGS.length - 1),
  packing: fc.nat(PACKINGS.length - 1),
});

function workbookCell(cell, { is1904, quotesAll }) {
  if (dayOf(cell)) return number(daysBetween(is1904 ? '1904-01-01' : '1899-12-30', dayOf(cell)), STYLES.date);
  if (isNumber(cell)) return number(Number(cell).toPrecision(17));
  return quotesAll ? inline(cell) : cell;
}

function textCell(cell, form) {
  const spelt = dayOf(cell)
    ? DATES[form.date](dayOf(cell).split('-'))
    : isNumber(cell)
      ? NUMBERS[form.number](cell)
      : cell;
  const isQuoted = form.quotesAll || spelt.includes(form.separator);
  return form.padding + (isQuoted ? `"${spelt.replaceAll('"', '""')}"` : spelt) + form.padding;
}

export function saved([header, ...rows], form) {
  const table = [header.map((name) => name[form.headerCase]()), ...rows]
    .map((cells) => (form.isReversed ? cells.toReversed() : cells))
    .flatMap((cells) => (form.hasEmptyRows ? [cells, cells.map(() => '')] : [cells]));
  const cells = [...form.title, ...table].map((row) =>
    row.map((cell) => (form.isWorkbook ? workbookCell : textCell)(cell, form)),
  );
  return PACKINGS[form.packing](
    form.isWorkbook
      ? workbook(cells, form)
      : ENCODINGS[form.encoding](cells.map((row) => row.join(form.separator)).join(form.lineEnd)),
  );
}

const ODD_CELLS = [
  ...['', '0', '-1', '-0', '1e17', '1e-20', '9'.repeat(18), '0.000001', '100', '1,234', 'NaN', 'none', 'Y'],
  ...[
    '1000-01-01',
    '9999-12-31',
    '2022-12-31',
    '2022-02-30',
    'x'.repeat(600),
    "'; --",
    '<&>',
    '😀',
    '\u0001',
  ],
  ...['"', '__proto__', 'NOVADEF0XXX', 'NCBADEF0XXX', 'DE-NOVA-01', 'DE-NOVA-SEC1'],
];

/** The rows with some cells replaced, by odd values or by other cells of the table. */
export function withOddCells(rows) {
  const edit = fc.tuple(
    fc.nat(rows.length - 2),
    fc.nat(rows[0].length - 1),
    fc.constantFrom(...ODD_CELLS, ...rows.slice(1).flat()),
  );
  return fc.array(edit, { minLength: 1, maxLength: 2 }).map((edits) => {
    const copy = rows.map((cells) => [...cells]);
    for (const [row, column, cell] of edits) copy[row + 1][column] = cell;
    return copy;
  });
}
