import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { assetList } from '../support/assets';
import { workbookParts, zip } from './workbook';

const MEBIBYTE = 1024 * 1024;
const HEADER = 'isin,date,clean_price\n';
const SHEET = 'xl/worksheets/sheet1.xml';

/** The cap is on the heap. Buffers lie outside it, so the peak of the whole process is checked too. */
function readUnderCap(reader, input) {
  const command = ['--max-old-space-size=256', resolve(__dirname, 'read-in-child.mjs'), reader];
  const outcome = JSON.parse(execFileSync(process.execPath, command, { input, timeout: 60_000 }));
  expect(outcome.mebibytes).toBeLessThan(384);
  // Processor time, which other work on the machine does not stretch.
  expect(outcome.seconds).toBeLessThan(5);
  return outcome;
}

/** An archive whose first entry inflates to 4 GiB, and states `size`. */
function bomb(name, size, others = {}) {
  const block = deflateRawSync(Buffer.alloc(MEBIBYTE, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const stream = Buffer.concat([...Array(4095).fill(block), deflateRawSync('')]);
  const archive = zip(Object.assign({ [name]: stream }, others, { [name]: stream }), 0);
  const entry = archive.indexOf('PK\x01\x02', stream.length, 'latin1');
  archive.writeUInt16LE(8, entry + 10);
  archive.writeUInt32LE(size, entry + 24);
  return archive;
}

const PARTS = workbookParts({ Sheet1: [] });
const sheet = (xml) => zip({ ...PARTS, [SHEET]: `<worksheet><sheetData>${xml}</sheetData></worksheet>` }, 0);
const emptyCells = () => zip({ ...PARTS, [SHEET]: `<row>${'<c/>'.repeat(2_200_000)}</row>` });
const attributes = (count) => Array.from({ length: count }, (_, index) => ` a${index}=""`).join('');

test.each([
  ['a zip bomb', 'prices', () => bomb('a.csv', 4095 * MEBIBYTE), /unpacks to more than 64 MiB/],
  ['a zip bomb that states a small size', 'prices', () => bomb('a.csv', 1000), /damaged/],
  [
    'a gzip bomb',
    'prices',
    () => Buffer.concat(Array(4096).fill(gzipSync(Buffer.alloc(MEBIBYTE, ' ')))),
    /more than 64 MiB/,
  ],
  ['an xlsx bomb below the size limit', 'prices', emptyCells, /more than 100 times its size/],
  ['an xlsx bomb', 'prices', () => bomb(SHEET, 4095 * MEBIBYTE, PARTS), /unpacks to more than 128 MiB/],
  ['an xlsx bomb that states a small size', 'prices', () => bomb(SHEET, 100 * MEBIBYTE, PARTS), /damaged/],
  [
    'a file of millions of short rows',
    'prices',
    () => HEADER + 'x\n'.repeat(10_000_000),
    /more than 500,000 rows/,
  ],
  [
    'a row of millions of cells',
    'prices',
    () => HEADER + 'x,'.repeat(10_000_000),
    /Row 2 has more than 200 columns/,
  ],
  [
    'a file of millions of cells',
    'prices',
    () => HEADER + `${','.repeat(199)}x\n`.repeat(30_000),
    /more than 5,000,000 cells/,
  ],
  ['a file of faults', 'prices', () => HEADER + 'x,y,z\n'.repeat(100_000), /is not an ISIN \(and at least/],
  [
    'one giant cell',
    'prices',
    () => `${HEADER}"${'x'.repeat(60 * MEBIBYTE)}"`,
    /more than 10,000 characters/,
  ],
  [
    'one giant cell in a workbook',
    'prices',
    () => sheet(`<row><c><v>${'1'.repeat(8 * MEBIBYTE)}</v></c></row>`),
    /more than 10,000 characters/,
  ],
  ['deep XML in a workbook', 'prices', () => sheet('<a>'.repeat(100_000)), /more than 100 levels/],
  ['deep XML', 'xml', () => '<a>'.repeat(2_500_000), /M004.*100 levels/],
  ['XML with countless attributes', 'xml', () => `<a${attributes(100_000)}/>`, /M004.*200 attributes/],
])('%s is refused quickly and in bounded memory', (_form, reader, make, cause) => {
  expect(readUnderCap(reader, make()).refusal).toMatch(cause);
});

const isins = (count) => Array.from({ length: count }, (_, index) => `DE${String(index).padStart(10, '0')}`);

test('an asset list of 31,000 rows and 30 columns is within the limits', () => {
  const unread = Object.fromEntries(Array.from({ length: 15 }, (_, index) => [`OTHER_${index}`, 'RMDE01']));
  const [header, row] = assetList([{ ISIN_CODE: '', ...unread }]).split('\r\n');
  const list = [header, ...isins(31_000).map((isin) => isin + row)].join('\r\n');
  expect(readUnderCap('assets', Buffer.from(`\ufeff${list}`, 'utf16le')).rows).toBe(31_000);
});

test('a file of 200,000 rows is within the limits', () => {
  const rows = isins(200_000).map((isin) => `${isin},2022-12-29,99.5\n`);
  expect(readUnderCap('prices', HEADER + rows.join('')).rows).toBe(200_000);
});
