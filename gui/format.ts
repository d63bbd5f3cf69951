import { words } from '../domain/typing/names';
import { printSentence } from '../domain/typing/sentences';
import {
  printAmount,
  printDate,
  printDayAndMonth,
  printDecimal,
  printMoment,
  type Style,
} from '../domain/typing/styles';

/** A tab has one user, so the style need not be handed down to every cell. */
let style: Style = 'en';

export const currentStyle = (): Style => style;

export function showIn(chosen: Style): void {
  style = chosen;
}

/** Amounts stay text, as the API gives them, so that no digit is lost. */
export function amount(value: string | null): string {
  return value === null ? '–' : printAmount(value, style).replace('-', '−');
}

/** A rate, a price or a factor. */
export const decimal = (value: string): string => printDecimal(value, style);
export const percent = (value: string): string => `${decimal(value)}%`;

export const isZero = (value: string): boolean => !/[1-9]/.test(value);

/** For the axes of charts only. */
export const rounded = (value: number): string =>
  decimal(new Intl.NumberFormat('en', { notation: 'compact' }).format(value));

export const date = (day: string | null): string => (day === null ? '–' : printDate(day, style));
export const dayAndMonth = (day: string): string => printDayAndMonth(day, style);

/** Only for the server's own words, and only once: a second time, 1.500 would become 1,500. */
export const sentence = (text: string): string => printSentence(text, style);

/** The API's times are Berlin's already, wherever the browser is. */
export const moment = (timestamp: string): string => printMoment(timestamp, style);
export const timeOfDay = (timestamp: string): string => timestamp.slice(11, 16);

export { words };

export function describeReasons(reasons: { code: string; text?: string | undefined }[]): string {
  return reasons.map(({ code, text }) => sentence(text ?? code)).join('. ');
}

const AMOUNT_FIELDS =
  /^(quantity|amount|outstanding|change|by|held|kept|cash|balance|given|received|theirs|ours|internal|was|becomes|absoluteLimit|\w+MaximumLine|demobilisationThreshold)$/;

/** A value is known by its field's name, since a reference may look like a figure or a date. */
function textInBrief(value: string, name: string): string {
  if (/^-?\d+(\.\d+)?$/.test(value)) {
    if (AMOUNT_FIELDS.test(name)) return amount(value);
    return /^rate$|Percent$/.test(name) ? decimal(value) : value;
  }
  if (/^date$|Date$/.test(name)) return date(value);
  if (name === 'at' && /^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(value)) return moment(value);
  return /^(text|cause|what|was|becomes)$/.test(name) ? sentence(value) : value;
}

/** Any JSON value in a line. `name` is that of its field, if it has one. */
export function inBrief(value: unknown, name = ''): string {
  if (value === null || value === undefined) return '–';
  if (Array.isArray(value))
    return value.length === 0 ? 'none' : value.map((each) => inBrief(each)).join(', ');
  if (typeof value === 'string') return textInBrief(value, name);
  if (typeof value !== 'object') return JSON.stringify(value);
  return Object.entries(value)
    .filter(([, inner]) => !['null', '[]', '{}'].includes(JSON.stringify(inner)))
    .map(([field, inner]) => `${words(field)}: ${inBrief(inner, field)}`)
    .join(' · ');
}

/** Of two amounts in euro, as the API spells them. */
export function difference(after: string, before: string): string {
  const cents = BigInt(after.replace('.', '')) - BigInt(before.replace('.', ''));
  return String(cents).replace(/\d+/, (digits) => digits.padStart(3, '0').replace(/\d\d$/, '.$&'));
}
