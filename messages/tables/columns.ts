import { BIC_PATTERN, toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { ISIN_PATTERN } from '../../domain/securities/asset';
import { readDate, type DateOrder } from './dates';
import { columnKey } from './grid';
import { readNumber, type DecimalMark } from './numbers';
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
  read(cell: string, conventions: Conventions): Value;
}

type Names = string | string[];

function column<Value>(
  names: Names,
  kind: Column<Value>['kind'],
  read: Column<Value>['read'],
): Column<Value> {
  return { names: [names].flat(), requires: 'value', kind, read };
}

export function optional<Value>(given: Column<Value>): Column<Value | null> {
  return { ...given, requires: 'nothing' };
}

export function mayBeEmpty<Value>(given: Column<Value>): Column<Value | null> {
  return { ...given, requires: 'header' };
}

export function text(names: Names, mostCharacters = 500): Column<string> {
  return column(names, 'text', (cell) => {
    if (cell.length > mostCharacters) throw new BadCell(`is longer than ${mostCharacters} characters`);
    if (/[\0\p{Cs}]/u.test(cell)) throw new BadCell('holds a character that is not text');
    // A name pasted from a web page has no-break spaces, and would match no other.
    return cell.normalize('NFC').replace(/[\u00a0\u202f]/g, ' ');
  });
}

/** An identifier, whatever its letter case. */
export function code(names: Names, pattern: RegExp, what: string): Column<string> {
  return column(names, 'text', (cell) => {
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
  return column(names, 'text', (cell) => toBic11(given.read(cell, {})));
}

/** Punctuation means nothing in a word, but -1 is not 1. */
const spellingKey = (cell: string): string => (/[a-z]/i.test(cell) ? columnKey(cell) : cell);

/** Spellings are compared without case, spaces and punctuation. */
export function mapped<const Value>(names: Names, spellings: Record<string, Value>): Column<Value> {
  const values = new Map(
    Object.entries(spellings).map(([spelling, value]) => [spellingKey(spelling), value]),
  );
  return column(names, 'text', (cell) => {
    const value = values.get(spellingKey(cell));
    if (value === undefined) throw new BadCell(`is none of ${Object.keys(spellings).join(', ')}`);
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
  column(names, 'date', (cell, { dates }) => readDate(cell, dates));

export interface NumberRules {
  above?: number;
  minimum?: number;
  maximum?: number;
  decimals?: number;
  /** The number is a percentage, and may carry the sign. */
  percent?: boolean;
}

export function decimal(names: Names, rules: NumberRules): Column<Decimal> {
  return column(names, 'number', (cell, conventions) => {
    const value = readNumber(
      rules.percent ? cell.replace(/\s*%$/, '') : cell,
      conventions.decimal,
      rules.maximum,
    );
    const { above, minimum, maximum, decimals = 20 } = rules;
    if (above !== undefined && value.lte(above)) throw new BadCell(`must be above ${above}`);
    if (minimum !== undefined && value.lt(minimum)) throw new BadCell(`must be at least ${minimum}`);
    if (maximum !== undefined && value.gt(maximum)) throw new BadCell(`must be at most ${maximum}`);
    if (value.abs().gte('1e18')) throw new BadCell('has more than 18 digits before the decimal mark');
    if (value.decimalPlaces() > decimals) {
      throw new BadCell(decimals === 0 ? 'must be a whole number' : `has more than ${decimals} decimals`);
    }
    return value;
  });
}

export const percent = (names: Names): Column<Decimal> =>
  decimal(names, { minimum: 0, maximum: 100, percent: true });

export function wholeNumber(names: Names, minimum: number, maximum: number): Column<number> {
  const given = decimal(names, { minimum, maximum, decimals: 0 });
  return column(names, 'number', (cell, conventions) => given.read(cell, conventions).toNumber());
}

export function numberAmong(names: Names, values: number[]): Column<number> {
  return column(names, 'number', (cell, conventions) => {
    const value = readNumber(cell, conventions.decimal, Math.max(...values)).toNumber();
    if (!values.includes(value)) throw new BadCell(`is none of ${values.join(', ')}`);
    return value;
  });
}
