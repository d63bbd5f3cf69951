import { berlinDate, isIsoDate, parseInstant, type IsoDate } from '../domain/dates';
import { Decimal, formatEuro } from '../domain/money';
import { MESSAGE_RULES } from '../domain/rules';
import { FaultyMessage } from './fault';
import type { XmlElement } from './xml/element';
import type { XmlContent } from './xml/write';

// The one reader and writer for each of XML Schema's kinds of value. Each allows space around it.

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;
const DATE = /^(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)?$/;
const DATE_AND_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;

export function refuseValue({ name, line }: XmlElement, cause: string, path?: string): never {
  const place = path === undefined ? name : `${name}/${path}`;
  throw new FaultyMessage({ rule: MESSAGE_RULES.schema, cause: `${place} ${cause}`, line });
}

/** An xs:decimal, exactly: it may have a sign and leading zeros. */
export function readDecimal(element: XmlElement): Decimal {
  const text = element.text.trim();
  return DECIMAL.test(text) ? new Decimal(text) : refuseValue(element, 'is not a decimal');
}

export function readFlag(element: XmlElement): boolean {
  const text = element.text.trim();
  if (text === 'true' || text === '1') return true;
  return text === 'false' || text === '0' ? false : refuseValue(element, 'is neither true nor false');
}

function statedDay(element: XmlElement | undefined): IsoDate | null {
  const day = DATE.exec(element?.text.trim() ?? '')?.[1] ?? '';
  return isIsoDate(day) ? day : null;
}

/** The stated day of an xs:date. */
export const readDate = (element: XmlElement): IsoDate =>
  statedDay(element) ?? refuseValue(element, 'is not a date');

/** The instant in ISO's choice of Dt or DtTm, if it holds one. */
export function readInstant(choice: XmlElement | undefined): Date | undefined {
  const text = choice?.textAt('DtTm')?.trim() ?? '';
  return DATE_AND_TIME.test(text) ? parseInstant(text) : undefined;
}

/** ISO's choice of Dt or DtTm: the stated day of a date, and the Berlin day of an instant. */
export function readDay(choice: XmlElement | undefined): IsoDate | null {
  const instant = readInstant(choice);
  if (!instant) return statedDay(choice?.find('Dt'));
  const day = berlinDate(instant);
  return isIsoDate(day) ? day : null;
}

export const writeEuro = (amount: Decimal): XmlContent => ({ '@Ccy': 'EUR', '#text': formatEuro(amount) });

export const writeBank = (bic: string): XmlContent => ({ FinInstnId: { BICFI: bic } });

export const writeParty = (bic: string): XmlContent => ({ Id: { AnyBIC: bic } });

export interface Pagination {
  number: number;
  isLast: boolean;
}

export function readPagination(element: XmlElement): Pagination {
  return {
    number: Number(element.get('PgNb').text),
    isLast: readFlag(element.get('LastPgInd')),
  };
}

export const writePagination = ({ number, isLast }: Pagination): XmlContent => ({
  PgNb: String(number),
  LastPgInd: String(isLast),
});

export const ONLY_PAGE = writePagination({ number: 1, isLast: true });
