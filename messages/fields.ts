import { isIsoDate, type IsoDate } from '../domain/dates';
import { Decimal } from '../domain/money';
import { MESSAGE_RULES } from '../domain/rules';
import { FaultyMessage } from './fault';
import { readDay } from './values';
import type { XmlElement } from './xml/element';

// For messages whose profile has only their outline. What the ECMS reads from them is checked as it is read.

function refuse({ name, line }: XmlElement, path: string, cause: string): never {
  throw new FaultyMessage({ rule: MESSAGE_RULES.schema, cause: `${name}/${path} ${cause}`, line });
}

export const elementAt = (parent: XmlElement, path: string): XmlElement =>
  parent.find(path) ?? refuse(parent, path, 'is missing');

export const bodyOf = (document: XmlElement): XmlElement =>
  elementAt(document, document.children[0]?.name ?? '');

export function matchAt(parent: XmlElement, path: string, pattern: RegExp, what: string): string {
  const text = elementAt(parent, path).text.trim();
  return pattern.test(text) ? text : refuse(parent, path, `is not ${what}`);
}

export const idAt = (parent: XmlElement, path: string): string =>
  matchAt(parent, path, /^.{1,35}$/u, 'a text of up to 35 characters');
export const codeAt = (parent: XmlElement, path: string): string =>
  matchAt(parent, path, /^[A-Z0-9]{3,4}$/, 'a code');
export const isinAt = (parent: XmlElement, path: string): string =>
  matchAt(parent, `${path}/ISIN`, /^[A-Z]{2}[A-Z0-9]{9}\d$/, 'an ISIN');

export function decimalAt(parent: XmlElement, path: string, decimals = 5): Decimal {
  const value = new Decimal(
    matchAt(parent, path, /^\+?(\d{1,18}(\.\d*)?|\.\d+)$/, 'a decimal that is not negative'),
  );
  return value.decimalPlaces() <= decimals
    ? value
    : refuse(parent, path, `has more than ${decimals} decimals`);
}

export function euroAt(parent: XmlElement, path: string): Decimal {
  return elementAt(parent, path).attributes.Ccy === 'EUR'
    ? decimalAt(parent, path, 2)
    : refuse(parent, path, 'is not in EUR');
}

export function dateAt(parent: XmlElement, path: string): IsoDate {
  const text = elementAt(parent, path).text.trim().slice(0, 10);
  return isIsoDate(text) ? text : refuse(parent, path, 'is not a date');
}

/** The first of these choices of Dt or DtTm that holds a date. A CSD may say that one is not known yet. */
export function firstDay(parent: XmlElement, ...paths: string[]): IsoDate | null {
  return (
    paths
      .flatMap((path) => parent.all(path))
      .map(readDay)
      .find((day) => day !== null) ?? null
  );
}

export const isTrueAt = (parent: XmlElement, path: string): boolean =>
  ['true', '1'].includes(parent.textAt(path)?.trim() ?? '');
