import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { CLAIMS } from '../../messages/claims/table';
import { KEY_RATES } from '../../messages/credit/feeds';
import { FaultyTable } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { FEED_SAMPLES } from './feed-samples';
import { raw, workbook } from './workbook';

/** The rows, or the problems. Any other error fails the test. */
function outcome(read, file) {
  try {
    return { rows: JSON.parse(read(file)) };
  } catch (error) {
    if (!(error instanceof FaultyTable)) throw error;
    return { problems: error.problems, cause: error.message };
  }
}

const textOf = (rows, separator = ',', spell = (cell) => cell) =>
  rows.map((cells) => `${cells.map(spell).join(separator)}\r\n`).join('');
const withCell = (rows, row, column, cell) => rows.with(row, rows[row].with(column, cell));
const placesIn = (rows) =>
  rows.flatMap((cells, row) => (row === 0 ? [] : cells.map((_, column) => [row, column])));
const nameOf = (row, column) => `${String.fromCharCode(65 + column)}${row + 1}`;

describe.each(FEED_SAMPLES)('a file of $kind', ({ rows, read }) => {
  const clean = outcome(read, textOf(rows));
  /** What the file says if it ends after each of its rows. */
  const beginnings = rows.map((_, index) => outcome(read, textOf(rows.slice(0, index + 1))));

  test.each([
    ['with commas', ',', undefined, 'utf8'],
    ['with tabs, in UTF-16', '\t', undefined, 'utf16le'],
    ['quoted', ';', (cell) => `"${cell}"`, 'utf8'],
    ['quoted, with tabs', '\t', (cell) => `"${cell}"`, 'utf8'],
  ])(
    '%s and cut at any byte is refused as cut off, or has only whole rows',
    (_form, separator, spell, encoding) => {
      const file = Buffer.from(`\ufeff${textOf(rows, separator, spell)}`, encoding);
      const headerEnd = file.indexOf('\n');
      for (let length = 0; length < file.length; length++) {
        const part = file.subarray(0, length);
        const lastLine = part.toString(encoding).split('\n').at(-1).split(separator);
        // Nothing shows a cut in the last field, unless it is inside quotation marks.
        const isUnseen = lastLine.length === rows[0].length && !lastLine.at(-1).startsWith('"');
        const result = outcome(read, part);
        if (isUnseen) continue;
        if (result.rows) expect(beginnings).toContainEqual(result);
        else if (length > headerEnd + 2) expect(result.cause).toMatch(/cut off/);
      }
    },
  );

  test('in an archive or a workbook that is cut at any byte is refused', () => {
    for (const file of [gzipSync(textOf(rows)), workbook(rows)]) {
      const isRefused = (length) => /cut off/.test(outcome(read, file.subarray(0, length)).cause);
      fc.assert(fc.property(fc.integer({ min: 4, max: file.length - 3 }), isRefused), {
        seed: 1,
        numRuns: 20,
      });
    }
  });

  test('with a separator inside any value is refused at that row', () => {
    const edits = fc.tuple(
      fc.constantFrom(...placesIn(rows)),
      fc.nat(),
      fc.constantFrom(',', ';', '\t', '|'),
    );
    const property = fc.property(edits, ([[row, column], place, separator]) => {
      const cell = rows[row][column];
      const at = place % (cell.length + 1);
      const damaged = withCell(rows, row, column, cell.slice(0, at) + separator + cell.slice(at));
      const result = outcome(read, textOf(damaged, separator));
      if (result.rows) expect(result).toEqual(clean);
      // A file of one column has no separator, so the cell itself is at fault.
      else
        expect(result.cause).toMatch(
          new RegExp(`^row ${row + 1}${rows[0].length > 1 ? ': has more cells than the header' : '[:,]'}`),
        );
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('with any cell merged into its neighbour is refused, or says what the workbook shows', () => {
    for (const [row, column] of placesIn(rows)) {
      const merged = (first) =>
        outcome(
          read,
          workbook(withCell(rows, row, column, ''), { merged: [`${first}:${nameOf(row, column)}`] }),
        );
      const shows = (cell) => outcome(read, workbook(withCell(rows, row, column, cell)));

      // Without another cell it is no row, but the lower half of the one above.
      if (rows[row].every((cell, index) => index === column || cell === '')) continue;
      const down = merged(nameOf(row - 1, column));
      if (!/merged/.test(down.cause)) expect(down).toEqual(shows(rows[row - 1][column]));
      if (column === 0) continue;
      const across = merged(nameOf(row, column - 1));
      if (rows[row][column - 1] === '') expect(across).toEqual(shows(''));
      else expect(across.cause).toMatch(/is merged with another column/);
    }
  });

  test('with an error in any cell is refused with its row and column', () => {
    const errors = fc.constantFrom('#N/A', '#NV', '#REF!', '#¡VALOR!', '#N/A Invalid Security', 'Err:502');
    const property = fc.property(
      fc.constantFrom(...placesIn(rows)),
      errors,
      fc.boolean(),
      ([row, column], error, isText) => {
        const file = isText
          ? textOf(withCell(rows, row, column, error))
          : workbook(withCell(rows, row, column, raw('t="e"', `<v>${error}</v>`)));
        expect(outcome(read, file).problems).toEqual([
          {
            row: row + 1,
            column: rows[0][column],
            value: error,
            cause: "is a spreadsheet's error, not a value",
          },
        ]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('what is odd and may be right', () => {
  const notesOn = (layout, text) => readTable(Buffer.from(text), layout, {}).notes;
  const RATES = 'effective_date,deposit_facility,mro,marginal_lending\n';
  const LOANS =
    'account,reference,debtor,outstanding,maturity_date,interest_type,default_probability_percent\n';
  const loan = (reference, amount, probability) =>
    `A,${reference},D,${amount},2031-01-31,fixed,${probability}`;

  test.each([
    [
      KEY_RATES,
      `${RATES}2027-01-04,2.4,2.15,2\n`,
      'Check row 2: the deposit facility is as a rule the lowest',
    ],
    [KEY_RATES, `${RATES}2027-01-04,2,2.15,24\n`, 'Check row 2: a rate is beyond 10%'],
    [KEY_RATES, `${RATES}2027-01-04,0.02,0.0215,0.024\n`, 'Check row 2: a rate looks like a fraction'],
    [
      KEY_RATES,
      `${RATES}2027-01-04,2,2.15,2.4\n2027-02-01,2,2.15,`,
      'Check row 3: it alone has nothing in its last',
    ],
    [CLAIMS, `${LOANS}${loan('L1', '1000000.00', '0')}`, 'Check row 2: a default probability of exactly 0'],
    [
      CLAIMS,
      `${LOANS}${loan('L1', '1000000.00', '0.1')}\n${loan('L2', '500.000', '0.1')}\n`,
      'Check row 3: the last three digits of outstanding',
    ],
  ])('gets a note: %#', (layout, text, note) => {
    expect(notesOn(layout, text)).toEqual([expect.stringContaining(note)]);
  });

  test('a file that ends at a decimal mark is refused as cut off', () => {
    expect(() => notesOn(CLAIMS, LOANS + loan('L1', '1000000.00', '0.'))).toThrow(/cut off/);
    expect(notesOn(CLAIMS, `${LOANS + loan('L1', '1000000.00', '1.')}\n`)).toEqual([]);
  });
});
