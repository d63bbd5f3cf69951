import { readDate, readMoment, readTimeOfDay } from './dates';
import { readAmount, readCount, readPercent } from './figures';
import type { Reading } from './reading';
import { printAmount, printDate, printDecimal, type Style } from './styles';

/** Something that people type. Values are spelled as the API spells them. */
export interface Kind {
  read: (typed: string, currency?: string) => Reading;
  /** A text that reads as this value, and as no other. */
  spell: (value: string, style: Style) => string;
  /** The value in a way that nobody takes for another, whichever style they are used to. */
  describe: (value: string, style: Style) => string;
}

const SIZES = ['', ' thousand', ' million', ' billion', ' trillion', ' quadrillion'];

/** Like "1 million 500 thousand". */
function sizeInWords(value: string): string {
  const groups = value.replace(/\..*/, '').split(/\B(?=(?:\d{3})+$)/);
  if (groups.length === 1) return /[1-9]/.test(value) ? 'less than a thousand' : 'zero';
  if (groups.length > SIZES.length) return 'more than can be booked';
  return groups
    .flatMap((group, index) =>
      group === '000' ? [] : `${Number(group)}${SIZES[groups.length - 1 - index] ?? ''}`,
    )
    .join(' ');
}

/** With two decimals or more, but never three, which look like thousands. */
function spellAmount(value: string, style: Style): string {
  const [whole = '', given = ''] = value.split('.');
  const decimals = given.replace(/0+$/, '').padEnd(2, '0');
  return printAmount(`${whole}.${decimals.length === 3 ? `${decimals}0` : decimals}`, style);
}

function inWords(date: string, options: Intl.DateTimeFormatOptions): string {
  return new Date(`${date}T00:00:00Z`).toLocaleDateString('en-GB', { ...options, timeZone: 'UTC' });
}

const describeDate = (date: string): string =>
  `${inWords(date, { weekday: 'long' })}, ${inWords(date, { dateStyle: 'long' })}`;

function spellDate(date: string, style: Style): string {
  const printed = printDate(date, style);
  return 'either' in readDate(printed) ? inWords(date, { dateStyle: 'medium' }) : printed;
}

export const KINDS = {
  amount: {
    read: readAmount,
    spell: spellAmount,
    describe: (value, style) => `${spellAmount(value, style)} (${sizeInWords(value)})`,
  },
  percent: {
    read: readPercent,
    spell: printDecimal,
    describe: (value, style) =>
      `${printDecimal(value, style)}% (${value.replace('-', 'minus ').replace('.', ' point ')} percent)`,
  },
  count: {
    read: readCount,
    spell: (value, style) => (value.includes('.') ? spellAmount(value, style) : value),
    describe: (value, style) =>
      /^\d{1,3}$/.test(value) ? value : `${printAmount(value, style)} (${sizeInWords(value)})`,
  },
  date: { read: readDate, spell: spellDate, describe: describeDate },
  time: {
    read: readMoment,
    spell: (value, style) => `${spellDate(value.slice(0, 10), style)} ${value.slice(11)}`,
    describe: (value) => `${describeDate(value.slice(0, 10))}, ${value.slice(11)}`,
  },
  'time-of-day': {
    read: readTimeOfDay,
    spell: (value) => value,
    describe: (value) => `${value} on the 24-hour clock`,
  },
} satisfies Record<string, Kind>;
export type KindName = keyof typeof KINDS;
