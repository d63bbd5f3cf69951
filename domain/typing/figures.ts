import { readingOf, tidy, valuesOf, type Reading } from './reading';

// Figures stay text throughout, so that no digit is lost and the GUI needs no decimal library.

const MOST_CHARACTERS = 60;

/** Powers of ten. A word with two means one thing in English and another on the continent. */
const SCALES: [word: RegExp, powers: number[]][] = [
  [/^$/, [0]],
  [/^(k|tsd|thousand|tausend|mila|duizend)$/, [3]],
  [/^(m|mm|mn|mio|mln|mill|million(s|en|es)?|millón|milion[ei]|miljoen)$/, [6]],
  [/^(b|bn|bln|mrd|mds?|mld|mia|milliard(s|en?)?|miliard[oi]|miljard)$/, [9]],
  [/^(mil|mille)$/, [3, 6]],
  [/^(bio|billion(s|en)?)$/, [9, 12]],
];

const EURO = /€|euros?|eur/;
const EURO_AT_AN_END = new RegExp(`^([+-]?) ?(?:${EURO.source})|(?:${EURO.source})$`);

const WITH_POINT = /^(\d*|[1-9]\d{0,2}([, '])\d{3}(?:\2\d{3})*)(?:\.(\d+))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([. '])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;

interface Digits {
  whole: string;
  decimals: string;
}

/** With the point as the decimal mark, and with the comma, as far as either fits. */
function digitsIn(text: string): Digits[] {
  return [WITH_POINT, WITH_COMMA].flatMap((spelling) => {
    const [match, whole = '', , decimals = ''] = spelling.exec(text) ?? [];
    return match ? [{ whole: whole.replace(/\D/g, ''), decimals }] : [];
  });
}

/** 5000.000 and 1,000.000 are well-formed decimals, but more often millions with a slip. */
function withSlips(digits: Digits): Digits[] {
  const { whole, decimals } = digits;
  const maySlip = /[1-9]/.test(whole) && /^\d\d0$/.test(decimals);
  return maySlip ? [digits, { whole: whole + decimals, decimals: '' }] : [digits];
}

function decimalOf({ whole, decimals }: Digits, power = 0): string {
  const padded = decimals.padEnd(power, '0');
  const before = (whole + padded.slice(0, power)).replace(/^0+/, '') || '0';
  const after = padded.slice(power).replace(/0+$/, '');
  return after ? `${before}.${after}` : before;
}

const wholeLength = (value: string): number => value.replace(/\..*/, '').length;
const smallestFirst = (values: string[]): string[] =>
  values.toSorted((a, b) => wholeLength(a) - wholeLength(b));

function withoutSign(text: string): [isNegative: boolean, rest: string] {
  return [text.startsWith('-'), text.replace(/^[+-] ?/, '')];
}

/** Money or a nominal, which is never negative. The euro may be named, unless it is in another currency. */
export function readAmount(typed: string, currency = 'EUR'): Reading {
  const problem = 'is not an amount. Write it like 1500000, 1.500.000,25, 1,500,000.25 or 1.5m';
  if (typed.length > MOST_CHARACTERS) return { problem };
  const text = tidy(typed);
  if (currency !== 'EUR' && EURO.test(text)) return { problem: `is in euro, and not in ${currency}` };

  // TEUR is thousands of euro, and 250,- has no cents.
  const bare = text.replace(/(?<=[\d ])t(?=€$|eur$)/, 'k').replace(EURO_AT_AN_END, '$1');
  const [isNegative, rest] = withoutSign(bare.trim().replace(/(?<=\d[.,])--?$/, '00'));
  const [, figure = '', word = ''] = /^([\d.,' ]*\d) ?(?:(\p{L}+)\.?)?$/u.exec(rest.trim()) ?? [];
  const powers = SCALES.find(([words]) => words.test(word))?.[1] ?? [];
  const values = digitsIn(figure)
    .flatMap(withSlips)
    .flatMap((digits) => powers.map((power) => decimalOf(digits, power)));
  if (isNegative && values.length > 0) return { problem: 'is negative, which this amount cannot be' };
  return readingOf(smallestFirst(values), problem);
}

/** No rate, haircut or shift runs into thousands, so 2.125 and 2,125 are both a little over two. */
export function readPercent(typed: string): Reading {
  const [isNegative, rest] = withoutSign(tidy(typed).replace(/ ?(%|per ?cent)$/, ''));
  const [match, whole = '', decimals = ''] = /^(\d*)(?:[.,](\d+))?$/.exec(rest) ?? [];
  if (!match) return { problem: 'is not a percentage. Write it like 2.15, 2,15 or -5%' };
  const value = decimalOf({ whole, decimals });
  return { value: isNegative && value !== '0' ? `-${value}` : value };
}

/** Of days, seconds and the like. It takes no word of scale, since 5m may as well be five minutes. */
export function readCount(typed: string): Reading {
  const problem = 'is not a whole number';
  const values = digitsIn(tidy(typed).replace(/^\+/, '')).map((digits) => decimalOf(digits));
  const reading = readingOf(smallestFirst(values), problem);
  return valuesOf(reading).every((value) => value.includes('.')) ? { problem } : reading;
}
