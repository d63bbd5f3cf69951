import type { IsoDate } from '../domain/dates';
import type { Decimal } from '../domain/money';
import { readDate, readDay, readDecimal, readFlag, refuseValue } from './values';
import type { XmlElement } from './xml/element';

// For messages whose profile has only their outline. What the ECMS reads from them is checked as it is read.

const refuse = (parent: XmlElement, path: string, cause: string): never => refuseValue(parent, cause, path);

export const elementAt = (parent: XmlElement, path: string): XmlElement =>
  parent.find(path) ?? refuse(parent, path, 'is missing');

export const bodyOf = (document: XmlElement): XmlElement =>
  elementAt(document, document.children[0]?.name ?? '');

/** No schema has made sure that it is a single, plain value. */
function valueAt(parent: XmlElement, path: string): XmlElement {
  const element = elementAt(parent, path);
  const holder = path.includes('/') ? parent.all(path.slice(0, path.lastIndexOf('/')))[0] : parent;
  if (holder?.all(element.name).some(({ text }) => text !== element.text))
    refuse(parent, path, 'is given twice');
  return element.children.length === 0 ? element : refuse(parent, path, 'holds elements instead of a value');
}

export function matchAt(parent: XmlElement, path: string, pattern: RegExp, what: string): string {
  const text = valueAt(parent, path).text.trim();
  return pattern.test(text) ? text : refuse(parent, path, `is not ${what}`);
}

export const idAt = (parent: XmlElement, path: string): string =>
  matchAt(parent, path, /^.{1,35}$/u, 'a text of up to 35 characters');
export const codeAt = (parent: XmlElement, path: string): string =>
  matchAt(parent, path, /^[A-Z0-9]{3,4}$/, 'a code');
export const isinAt = (parent: XmlElement, path: string): string =>
  matchAt(parent, `${path}/ISIN`, /^[A-Z]{2}[A-Z0-9]{9}\d$/, 'an ISIN');

export function decimalAt(parent: XmlElement, path: string, decimals = 5): Decimal {
  const value = readDecimal(valueAt(parent, path));
  if (value.isNegative() || value.gte('1e18'))
    refuse(parent, path, 'is not a decimal that is not negative, of up to 18 digits');
  return value.decimalPlaces() <= decimals
    ? value
    : refuse(parent, path, `has more than ${decimals} decimals`);
}

export function euroAt(parent: XmlElement, path: string): Decimal {
  return elementAt(parent, path).attributes.Ccy === 'EUR'
    ? decimalAt(parent, path, 2)
    : refuse(parent, path, 'is not in EUR');
}

export const dateAt = (parent: XmlElement, path: string): IsoDate => readDate(valueAt(parent, path));

/** In this version a record date and a payment date are no choice. */
export const hasPlainDates = ({ namespace }: XmlElement): boolean => namespace.endsWith('seev.031.001.16');

/** A choice of Dt or DtTm. It may hold neither, since a CSD may say that a date is not known yet. */
export function dayIn(choice: XmlElement): IsoDate | null {
  const given = ['DtTm', 'Dt'].find((name) => choice.find(name));
  if (given === undefined && choice.text.trim() === '') return null;
  if (given === undefined)
    return hasPlainDates(choice) ? readDate(choice) : refuse(choice, 'Dt', 'is missing');
  valueAt(choice, given);
  return readDay(choice) ?? refuse(choice, given, 'is not a date');
}

/** The first of these choices that holds a date. */
export function firstDay(parent: XmlElement, ...paths: string[]): IsoDate | null {
  return (
    paths
      .flatMap((path) => parent.all(path))
      .map(dayIn)
      .find((day) => day !== null) ?? null
  );
}

export const isTrueAt = (parent: XmlElement, path: string): boolean =>
  parent.find(path) !== undefined && readFlag(valueAt(parent, path));

/** 1 for a credit, and -1 for a debit. */
export const signIn = (parent: XmlElement): number =>
  matchAt(parent, 'CdtDbtInd', /^(CRDT|DBIT)$/, 'CRDT or DBIT') === 'DBIT' ? -1 : 1;

export function currencyAt(parent: XmlElement, path: string): string {
  const currency = elementAt(parent, path).attributes.Ccy ?? '';
  return /^[A-Z]{3}$/.test(currency) ? currency : refuse(parent, path, 'has no currency code');
}
