import fc from 'fast-check';
import { typed, wholeNumber } from '../../cli/options';
import { addDays } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { KINDS } from '../../domain/typing/kinds';
import { valuesOf } from '../../domain/typing/reading';
import { printSentence } from '../../domain/typing/sentences';
import {
  printAmount,
  printDate,
  printDecimal,
  printMoment,
  STYLE_NAMES,
  styleOfLanguage,
} from '../../domain/typing/styles';

const SEEDED = { seed: Number(process.env.TYPING_SEED ?? 1), numRuns: 1000 };

const readings = (kind, text) => valuesOf(KINDS[kind].read(text));

test.each([
  [
    'amount',
    '10000000',
    ['10.000.000', '10,000,000', '10 000 000', '10\u00a0000\u202f000', "10'000'000", '10’000’000'],
  ],
  ['amount', '10000000', ['10m', '10 M€', '10 Mio. EUR', '€10mn', 'EUR 10 million', '+10 000 TEUR']],
  ['amount', '1234.56', ['1.234,56', '1,234.56', '1 234,56 €', '1234,56', ' 1234.5600 ', "1'234.56"]],
  ['amount', '250.5', ['250,50', '250.5', '250,50 Euro']],
  ['amount', '1500000', ['1,5 Mio', '1.5m', '1500k', '1.500.000,-', '0,0015 Mrd']],
  ['amount', '2000000000', ['2 Mrd', '2bn', '2 Md€', '2 miliardi']],
  ['amount', '0.5', ['0.500', ',5']],
  ['amount', '1000.125', ['1000.125', '1.000,125']],
  ['amount', '123456789012345678.91', ['123.456.789.012.345.678,91']],
  ['percent', '-2.125', ['-2.125', '−2,125 %', '- 2,1250%']],
  ['count', '60000', ['60000', '60 000']],
  [
    'date',
    '2027-01-13',
    ['13.01.2027', '13. 1. 27', '13/01/2027', '1/13/2027', '13-01-2027', '2027-01-13', '2027/1/13'],
  ],
  [
    'date',
    '2027-01-13',
    ['13 Jan 2027', '13. Jänner 2027', '13 janv. 2027', '13 de enero de 2027', 'Jan 13th, 2027'],
  ],
  ['date', '2027-02-01', ['01.02.2027', '1er février 2027', '01-Feb-27']],
  ['date', '2028-02-29', ['29.02.2028']],
  [
    'time',
    '2027-01-13T18:30',
    ['13.01.2027 18:30', '13.01.2027, 18.30 Uhr', '13/01/2027 à 18h30', '2027-01-13T18:30'],
  ],
  ['time', '2027-01-13T08:00', ['13.01.2027', '13 Jan 27', '13 Jan 2027 at 8am', '13 01 2027 8h']],
  ['time-of-day', '00:15', ['0:15', '12:15 am', '00:15:00']],
  ['time-of-day', '12:00', ['12', '12pm']],
])('the %s %s is read from %j', (kind, value, texts) => {
  expect(texts.map((text) => KINDS[kind].read(text))).toEqual(texts.map(() => ({ value })));
});

test.each([
  ['amount', '500.000', ['500', '500000']],
  ['amount', '1,500', ['1.5', '1500']],
  ['amount', '1.250 Mio', ['1250000', '1250000000']],
  ['amount', '5000.000', ['5000', '5000000']],
  ['amount', '1,000.000', ['1000', '1000000']],
  ['amount', '5 mil', ['5000', '5000000']],
  ['amount', '1 Billion', ['1000000000', '1000000000000']],
  ['count', '1.000', ['1', '1000']],
  ['date', '01/02/2027', ['2027-02-01', '2027-01-02']],
  ['date', '3 jui 2027', ['2027-06-03', '2027-07-03']],
  ['time', '01-02-2027 9:00', ['2027-02-01T09:00', '2027-01-02T09:00']],
])('the %s %s is asked about', (kind, text, either) => {
  expect(KINDS[kind].read(text)).toEqual({ either });
});

test.each([
  [
    'amount',
    [
      '',
      '€',
      'm',
      '1.00.000',
      '10 00',
      '1,5,0',
      '1.000,000.00',
      '1.000.',
      '1e6',
      '10²',
      '1O0',
      '5 USD',
      '-5',
      '5-',
      '1m5',
    ],
  ],
  ['percent', ['', '%', '--5', '5m', '1,2,3', '5 bp']],
  ['count', ['1,5', '5m', '-1']],
  [
    'date',
    [
      '31.02.2032',
      '29.02.2027',
      '01.13.2027',
      '13/13/2027',
      '13.01.',
      '13.01.202',
      '27-01-13',
      '13.01.0027',
      '0.1.2027',
    ],
  ],
  ['time', ['tomorrow', '13.01.2027 24:00', '13.01.2027 8:60', '13.01.2027 13pm', '13 Jan 8:00']],
])('no %s is read from %j', (kind, texts) => {
  expect(texts.flatMap((text) => readings(kind, text))).toEqual([]);
});

test('euro are not taken for dollars', () => {
  expect(KINDS.amount.read('5m €', 'USD')).toEqual({ problem: 'is in euro, and not in USD' });
});

const decimals = (most: bigint) =>
  fc
    .tuple(fc.oneof(fc.bigInt(0n, 999n), fc.bigInt(0n, most)), fc.stringMatching(/^[0-9]{0,5}$/))
    .map(([whole, fraction]) => (fraction ? `${whole}.${fraction}` : `${whole}`));
const amounts = decimals(10n ** 18n);
const dates = fc.integer({ min: 0, max: 60_000 }).map((days) => addDays('1990-01-01', days));
const times = fc.nat(1439).map((minutes) => new Date(minutes * 60_000).toISOString().slice(11, 16));
const styles = fc.constantFrom(...STYLE_NAMES);
const exactly = (value: string) => new Decimal(value).toFixed();

describe.each([
  ['amount', amounts, printAmount, exactly],
  [
    'percent',
    fc.tuple(fc.constantFrom('', '-'), decimals(9999n)).map((parts) => parts.join('')),
    printDecimal,
    exactly,
  ],
  ['count', fc.nat().map(String), printAmount, exactly],
  ['date', dates, printDate, String],
  ['time', fc.tuple(dates, times).map((parts) => parts.join('T')), printMoment, String],
])('any %s in any style', (kind, values, print, meaningOf) => {
  const forAll = (check) => fc.assert(fc.property(values as fc.Arbitrary<string>, styles, check), SEEDED);

  test('reads back as the same, or is asked about with itself among the readings', () =>
    forAll((value, style) => {
      expect(readings(kind, print(value, style))).toContain(meaningOf(value));
    }));

  test('reads back without a question when a form has put it there', () =>
    forAll((value, style) => {
      expect(KINDS[kind].read(KINDS[kind].spell(value, style))).toEqual({ value: meaningOf(value) });
    }));
});

test("what any of the euro area's locales prints is never read as another", () => {
  const locales = [
    'de',
    'de-AT',
    'fr',
    'it',
    'es',
    'pt-PT',
    'nl',
    'fi',
    'et',
    'lv',
    'sk',
    'hr',
    'el',
    'en-IE',
    'en-US',
  ];
  const formats = locales.map((locale) => ({
    figure: new Intl.NumberFormat(locale, { maximumFractionDigits: 5 }),
    date: new Intl.DateTimeFormat(locale, { timeZone: 'UTC' }),
  }));
  fc.assert(
    fc.property(fc.constantFrom(...formats), amounts, dates, (format, amount, date) => {
      expect(readings('amount', format.figure.format(amount as `${number}`))).toContain(exactly(amount));
      expect(readings('date', format.date.format(new Date(date)))).toContain(date);
    }),
    SEEDED,
  );
});

test('whatever is typed, a reading has its digits, and no others', () => {
  const significant = (text: string) => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  fc.assert(
    fc.property(fc.stringMatching(/^[0-9]{1,3}[0-9.,' ]{0,8}[km€]?$/), (text) => {
      for (const value of readings('amount', text)) expect(significant(value)).toBe(significant(text));
    }),
    SEEDED,
  );
});

test('a size is said in words, and a date with its weekday', () => {
  expect(KINDS.amount.describe('1500250.5', 'de')).toBe('1.500.250,50 (1 million 500 thousand 250)');
  expect(KINDS.amount.describe('500', 'en')).toBe('500.00 (less than a thousand)');
  expect(KINDS.date.describe('2027-01-13')).toBe('Wednesday, 13 January 2027');
});

test("a browser's language suggests a style", () => {
  const languages = ['en-IE', 'de-AT', 'it', 'fr', 'fi', 'en-US@posix'];
  expect(languages.map(styleOfLanguage)).toEqual(['en', 'de', 'de', 'fr', 'fr', 'en']);
});

test.each([
  ['The pool is short by 1,500.00.', 'The pool is short by 1.500,00.'],
  [
    'S012 1500.5 is more than the 1000.25 available on A.1',
    'S012 1.500,5 is more than the 1.000,25 available on A.1',
  ],
  ['The transfer 1,500 of 1,500 DE000DEMO015 waits.', 'The transfer 1,500 of 1.500 DE000DEMO015 waits.'],
  ['2.50 for 1,500 DE000DEMO015 has been rejected', '2.50 for 1.500 DE000DEMO015 has been rejected'],
  ['1,500.00 for 2027.01 is held, because', '1.500,00 for 2027.01 is held, because'],
  ['The price rises from 99.125 to 101.125', 'The price rises from 99,125 to 101,125'],
  ['MRO 2.125%, marginal lending -0.5%', 'MRO 2,125%, marginal lending -0,5%'],
  [
    'CLM has rejected the credit line of 9.50: at most 1.500',
    'CLM has rejected the credit line of 9,50: at most 1.500',
  ],
  ['"1.234" may be 1.234 or 1234', '"1.234" may be 1,234 or 1234'],
  ...[
    'S027 The NCB has rejected it: more than 1.500',
    'sese.023.001.11 of 2027-01-13',
    'Invoice 2027.01',
  ].map((sentence) => [sentence, sentence]),
])('in German style, only our own figures change in: %s', (sentence, expected) => {
  expect(printSentence(sentence, 'de')).toBe(expected);
});

test('a command names both readings, and a way to write each', () => {
  expect(() => typed('amount', '1,234', '--credit')).toThrow(
    /thousand\), write 1.2340\n.*1 thousand 234\), write 1234$/,
  );
  expect(() => typed('date', '01/02/2027', '--to')).toThrow(
    /1 February 2027, write 2027-02-01\n.*2 January 2027, write 2027-01-02$/,
  );
  expect(() => wholeNumber(86_400)('1.000')).toThrow('may be 1 or 1000');
});
