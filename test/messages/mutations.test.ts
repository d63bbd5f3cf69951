import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { FaultyMessage } from '../../messages/fault';
import { FaultyTable } from '../../messages/tables/problems';
import { readGrid } from '../../messages/tables/table';
import { dayOf, FEED_SAMPLES, forms, isNumber, saved, withOddCells } from './feed-samples';
import { elementsOf, MESSAGE_SAMPLES, mutationsOf, readMessages, withValue } from './message-samples';
import { number, STYLES, workbookParts, zip } from './workbook';

const REFUSED = 'refused';
const EFFORT = Number(process.env.MUTATIONS ?? 1);

const check = (numRuns, ...property) =>
  fc.assert(fc.property(...property), { seed: 1, numRuns: numRuns * EFFORT });

/** Any other error than a refusal would be a 500, and fails the test. */
function outcome(read, input) {
  try {
    return read(input);
  } catch (error) {
    if (error instanceof FaultyTable || error instanceof FaultyMessage) return REFUSED;
    throw error;
  }
}

const splices = (text, ...inserts) =>
  fc
    .tuple(fc.nat(text.length), fc.nat(8), fc.constantFrom('', ...inserts))
    .map(([at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length));

describe.each(FEED_SAMPLES)('a file of $kind', ({ text, rows, read }) => {
  test('means the same however it is saved', () => {
    check(30, forms, (form) => read(saved(rows, form)) === read(text));
  });

  test('is read or refused, whatever is typed into it', () => {
    check(20, withOddCells(rows), forms, (odd, form) => outcome(read, saved(odd, form)) !== undefined);
    check(40, splices(text, ...',;"\n\t.-e\0'), (damaged) => outcome(read, damaged) !== undefined);
  });

  test('is refused when a number or a date in it is mistyped', () => {
    const [plain] = fc.sample(forms, { seed: 1, numRuns: 1 });
    for (const [column, cell] of rows[1].entries()) {
      if (!isNumber(cell) && !dayOf(cell)) continue;
      for (const typo of [`${cell}O`, `${cell}..1`, `1 ${cell}-`]) {
        const file = saved(rows.with(1, rows[1].with(column, typo)), plain);
        expect([typo, outcome(read, file)]).toEqual([typo, REFUSED]);
      }
    }
  });

  test('is refused or unchanged when a byte of its archive is damaged', () => {
    check(20, forms, fc.nat(), fc.integer({ min: 1, max: 255 }), (form, at, flip) => {
      const file = saved(rows, { ...form, packing: form.isWorkbook ? 0 : form.packing || 2 });
      file[at % file.length] ^= flip;
      return [REFUSED, read(text)].includes(outcome(read, file));
    });
  });
});

test('a workbook with damaged XML is read or refused', () => {
  const { read } = FEED_SAMPLES.find(({ kind }) => kind === 'prices');
  const cells = ['FR0013213683', number(44924, STYLES.date), number(0.85, STYLES.percent)];
  const parts = workbookParts({ Sheet1: [['isin', 'date', 'clean_price'], cells] });
  for (const [path, xml] of Object.entries(parts)) {
    const values = [...xml.matchAll(/(?<==")[^"]*|(?<=<v>)[^<]*/g)];
    const changed = fc
      .tuple(
        fc.constantFrom(...values),
        fc.constantFrom('', '-1', '1e999', '1e-999', '1e300', 'ZZZZZZZZ9', 'e', 'd', '..'),
      )
      .map(([{ 0: old, index }, value]) => xml.slice(0, index) + value + xml.slice(index + old.length));
    check(
      40,
      fc.oneof(changed, splices(xml, ...'<"&9')),
      (damaged) => outcome(read, zip({ ...parts, [path]: damaged }, 0)) !== undefined,
    );
  }
});

test('quoted text is cut into the same cells as by csv-parse', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a ,;"\n'), maxLength: 6 }).map((text) => `${text}x`);
  check(
    200,
    fc.array(fc.tuple(cell, cell), { minLength: 1 }),
    fc.constantFrom(',', ';', '\t'),
    (rows, delimiter) => {
      const text = stringify([['a', 'b'], ...rows], { delimiter });
      const expected = parse(text, { delimiter })
        .slice(1)
        .map((cells) => cells.map((each) => each.trim()));
      expect(readGrid(Buffer.from(text), [['a'], ['b']], {}).rows.map(({ cells }) => cells)).toEqual(
        expected,
      );
    },
  );
});

/** What can be told from a value of its kind: an amount, a date, a flag or a side. */
function typosOf({ name, value }) {
  if (/^\d{4}-\d\d-\d\d/.test(value))
    return [`${value}9`, value.slice(0, 4), '10:00', value.replace(/-\d\d-/, '-13-')];
  if (/(Amt|Rate|Lmt)$/.test(name)) return [`${value}O`, `${value},5`, `${value}e1`, `1<a/>${value}`];
  return /^(true|false|CRDT|DBIT|LONG|SHOR)$/.test(value) ? [value.slice(0, 3), ''] : [];
}

describe.each(MESSAGE_SAMPLES)('the message $name', ({ xml }) => {
  test('means the same however it is written', () => {
    const prefixed = xml.replace(/<(\/?)(?=\w)/g, '<$1p:').replaceAll('xmlns=', 'xmlns:p=');
    const spelt = xml.replace(/(Amt(?: Ccy="\w+")?>)([\d.]+)</g, '$1\n +00$2 <');
    const commented = xml.replace(/>([^<&\s]+)</g, '><!-- <!DOCTYPE a> --><![CDATA[$1]]><');
    const utf16 = Buffer.from(`\ufeff${xml.replace('UTF-8', 'UTF-16')}`, 'utf16le');
    for (const form of [prefixed, spelt, commented, utf16])
      expect(readMessages(form)).toBe(readMessages(xml));
  });

  test('is read or refused, whatever is changed in it', () => {
    check(25, mutationsOf(xml), (mutated) => outcome(readMessages, mutated) !== undefined);
  });

  test('is refused or unchanged when an amount, a date or a flag in it is mistyped', () => {
    const allowed = [REFUSED, readMessages(xml)];
    const misread = elementsOf(xml)
      .filter(({ value }) => value !== undefined)
      .flatMap((leaf) => typosOf(leaf).map((typo) => ({ leaf, typo })))
      .filter(({ leaf, typo }) => !allowed.includes(outcome(readMessages, withValue(xml, leaf, typo))));
    expect(misread.map(({ leaf, typo }) => `${leaf.name}: ${typo}`)).toEqual([]);
  });
});
