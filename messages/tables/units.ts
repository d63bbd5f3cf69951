import type { Column } from './columns';
import type { Shown } from './grid';
import { BadCell } from './problems';

// What stands beside a number's digits: in a workbook's format, or in the text of an amount.

const CURRENCIES = new Set(Intl.supportedValuesOf('currency'));
const EURO = /^(€|euros?)$/i;
const SCALE =
  /^(k|t|tsd|thousands?|m|mn|mm|mio|mln|mill|million\p{L}*|b|bn|md|mrd|mld|billions?|milliard\p{L}*)$/iu;
const FRACTION = /^(‰|‱|bps?|pb|ct|cents?)$/i;
const BESIDE_AN_AMOUNT = /^(\p{Sc}|[A-Z]{3})\s*(?=[\d+-])|(?<=\d)\s*(\p{Sc}|[A-Z]{3})$/u;

function signOf(currency: string): string {
  const format = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
    currencyDisplay: 'narrowSymbol',
  });
  return format.formatToParts(0).find(({ type }) => type === 'currency')?.value ?? currency;
}

let signs: Map<string, string> | undefined;
const signsByCurrency = (): Map<string, string> =>
  (signs ??= new Map([...CURRENCIES].map((currency) => [currency, signOf(currency)])));

function asCurrency(word: string): string | undefined {
  if (EURO.test(word)) return 'EUR';
  if (CURRENCIES.has(word) || /^(\p{Sc}|kr|zł|Kč|Ft|lei|лв|Fr|DM)$/u.test(word)) return word;
  return /^dollars?$/i.test(word) ? '$' : undefined;
}

/** `shown` is a code, or a sign that several currencies may share. */
export const isCurrency = (shown: string, currency: string): boolean =>
  shown === currency || (!CURRENCIES.has(shown) && shown === signsByCurrency().get(currency));

/** TEUR is two words. */
const wordsIn = (text: string): string[] =>
  text
    .replace(/(?<=\d)E[+-]?\d+/i, '')
    .replace(/\b([TkKMm])(EUR|USD|GBP|CHF)\b/, '$1 $2')
    .match(/\p{L}+|[\p{Sc}%‰‱]/gu) ?? [];

export const currencyIn = (text: string): string | undefined =>
  wordsIn(text)
    .map(asCurrency)
    .find((each) => each !== undefined);

/** `1.000,00 €` is how a spreadsheet saves an amount as CSV. */
export function withoutCurrency(text: string): string {
  return text.replace(BESIDE_AN_AMOUNT, (whole) => (asCurrency(whole.trim()) ? '' : whole));
}

/** Refuses a number that its format shows as another. Returns the words of the format that mean nothing to us. */
export function checkShownNumber(column: Column<unknown>, stored: string, shown: Shown): string[] {
  const words = wordsIn(shown.text).filter((word) => !asCurrency(word));
  const changesSize = (word: string): boolean =>
    FRACTION.test(word) || (SCALE.test(word) && !shown.isScaled) || (word === '%' && !column.isPercent);
  const changesSign = /^[-−(].*[1-9]/.test(shown.text) && !stored.startsWith('-');
  if (words.some(changesSize) || changesSign)
    throw new BadCell(
      `is shown as "${shown.text}", which is another number. Enter it in full, in a plain format`,
    );
  return words.filter((word) => word !== '%' && !SCALE.test(word));
}
