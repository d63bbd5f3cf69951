import { BIC_PATTERN, toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { ISIN_PATTERN } from '../../domain/securities/asset';
import { type DateOrder, readDate } from './dates';
import { columnKey } from './grid';
import { type DecimalMark, readNumber, withoutResidue } from './numbers';
import { BadCell } from './problems';

/** How a file spells its numbers and dates, where that is known. */
export interface Conventions {
  decimal?: DecimalMark | undefined;
  dates?: DateOrder | undefined;
}

export interface Column<Value> {
  /** The documented name first, then others that it goes by. */
  names: string[];
  /** `value`: every row has one. `header`: the column is there, and may be empty. */
  requires: 'value' | 'header' | 'nothing';
  kind: 'text' | 'number' | 'date';
  /** What it holds, for a template. */
  about: string;
  /** Set for what adds up: `money` is in the row's currency, and a `nominal` in its asset's. */
  amount?: 'money' | 'nominal';
  isPercent?: boolean;
  read(cell: string, conventions: Conventions): Value;
}

type Names = string | string[];

function column<Value>(
  names: Names,
  kind: Column<Value>['kind'],
  about: string,
  read: Column<Value>['read'],
): Column<Value> {
  return { names: [names].flat(), requires: 'value', kind, about, read };
}

export function optional<Value>(given: Column<Value>): Column<Value | null> {
  return { ...given, requires: 'nothing' };
}

export function mayBeEmpty<Value>(given: Column<Value>): Column<Value | null> {
  return { ...given, requires: 'header' };
}

export function text(names: Names, mostCharacters = 500): Column<string> {
  return column(names, 'text', `text of at most ${mostCharacters} characters`, (cell) => {
    if (cell.length > mostCharacters) throw new BadCell(`is longer than ${mostCharacters} characters`);
    if (/[\0\p{Cs}]/u.test(cell)) throw new BadCell('holds a character that is not text');
    // A name pasted from a web page has no-break spaces, and would match no other.
    return cell.normalize('NFC').replace(/[\u00a0\u202f]/g, ' ');
  });
}

/** An identifier, whatever its letter case. */
export function code(names: Names, pattern: RegExp, what: string): Column<string> {
  return column(names, 'text', what, (cell) => {
    const upper = cell.toUpperCase();
    if (!pattern.test(upper)) throw new BadCell(`is not ${what}`);
    return upper;
  });
}

export const isin = (names: Names): Column<string> => code(names, ISIN_PATTERN, 'an ISIN');
export const riadCode = (names: Names): Column<string> => code(names, /^[\x21-\x7e]{3,50}$/, 'a RIAD code');

export function identifier(names: Names): Column<string> {
  return code(names, /^[A-Z0-9][A-Z0-9._-]{0,34}$/, 'an id of at most 35 letters, digits, dots and dashes');
}

export function bic(names: Names): Column<string> {
  const given = code(names, BIC_PATTERN, 'a BIC');
  return column(names, 'text', given.about, (cell) => toBic11(given.read(cell, {})));
}

/** Punctuation means nothing in a word, but -1 is not 1. */
const spellingKey = (cell: string): string => (/[a-z]/i.test(cell) ? columnKey(cell) : cell);

/** Spellings are compared without case, spaces and punctuation. */
export function mapped<const Value>(names: Names, spellings: Record<string, Value>): Column<Value> {
  const values = new Map(
    Object.entries(spellings).map(([spelling, value]) => [spellingKey(spelling), value]),
  );
  const choices = Object.keys(spellings).join(', ');
  return column(names, 'text', `one of ${choices}`, (cell) => {
    const value = values.get(spellingKey(cell));
    if (value === undefined) throw new BadCell(`is none of ${choices}`);
    return value;
  });
}

export function oneOf<const Value extends string>(names: Names, values: readonly Value[]): Column<Value> {
  return mapped(names, Object.fromEntries(values.map((value) => [value, value])));
}

export function flag(names: Names): Column<boolean> {
  return mapped(names, {
    Y: true,
    N: false,
    yes: true,
    no: false,
    true: true,
    false: false,
    1: true,
    0: false,
  });
}

export const date = (names: Names): Column<IsoDate> =>
  column(names, 'date', 'a date like 2022-12-29 or 29.12.2022', (cell, { dates }) => readDate(cell, dates));

export interface NumberRules {
  above?: number;
  minimum?: number;
  maximum?: number;
  decimals?: number;
  /** The number is a percentage, and may carry the sign. */
  percent?: boolean;
}

function describeNumber({ above, minimum, maximum, decimals, percent }: NumberRules): string {
  return [
    percent ? 'a percentage, so 2.5 for 2.5%' : decimals === 0 ? 'a whole number' : 'a number',
    above !== undefined && `above ${above}`,
    minimum !== undefined && `at least ${minimum}`,
    maximum !== undefined && `at most ${maximum}`,
    decimals && `with up to ${decimals} decimals`,
  ]
    .filter(Boolean)
    .join(', ');
}

function checked(value: Decimal, { above, minimum, maximum, decimals = 20 }: NumberRules): Decimal {
  if (above !== undefined && value.lte(above)) throw new BadCell(`must be above ${above}`);
  if (minimum !== undefined && value.lt(minimum)) throw new BadCell(`must be at least ${minimum}`);
  if (maximum !== undefined && value.gt(maximum)) throw new BadCell(`must be at most ${maximum}`);
  if (value.abs().gte('1e18')) throw new BadCell('has more than 18 digits before the decimal mark');
  if (value.decimalPlaces() > decimals)
    throw new BadCell(decimals === 0 ? 'must be a whole number' : `has more than ${decimals} decimals`);
  return value;
}

export function decimal(names: Names, rules: NumberRules): Column<Decimal> {
  const read = (cell: string, conventions: Conventions): Decimal => {
    const digits = rules.percent ? cell.replace(/\s*%$/, '') : cell;
    const value = readNumber(digits, conventions.decimal, rules);
    const isInCents = (rules.decimals ?? Infinity) <= 2;
    return checked(isInCents ? withoutResidue(value, 2, '1e-5') : withoutResidue(value, 8, '1e-12'), rules);
  };
  return { ...column(names, 'number', describeNumber(rules), read), isPercent: rules.percent ?? false };
}

export const money = (names: Names, rules: NumberRules): Column<Decimal> => ({
  ...decimal(names, { ...rules, decimals: 2 }),
  amount: 'money',
});

export const nominal = (names: Names, rules: NumberRules): Column<Decimal> => ({
  ...column(names, 'number', describeNumber(rules), (cell, conventions) =>
    checked(withoutResidue(readNumber(cell, conventions.decimal), 2, '1e-6'), rules),
  ),
  amount: 'nominal',
});

export const percent = (names: Names): Column<Decimal> =>
  decimal(names, { minimum: 0, maximum: 100, percent: true });

export function wholeNumber(names: Names, minimum: number, maximum: number): Column<number> {
  const given = decimal(names, { minimum, maximum, decimals: 0 });
  return column(names, 'number', given.about, (cell, conventions) =>
    given.read(cell, conventions).toNumber(),
  );
}

export function numberAmong(names: Names, values: number[]): Column<number> {
  return column(names, 'number', `one of ${values.join(', ')}`, (cell, conventions) => {
    const value = readNumber(cell, conventions.decimal, { maximum: Math.max(...values) }).toNumber();
    if (!values.includes(value)) throw new BadCell(`is none of ${values.join(', ')}`);
    return value;
  });
}
