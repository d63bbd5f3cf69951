import { berlinDate, isIsoDate, parseInstant, type IsoDate } from '../domain/dates';
import { Decimal, formatEuro } from '../domain/money';
import type { XmlElement } from './xml/element';
import type { XmlContent } from './xml/write';

/** An xs:decimal, exactly: it may have a sign, leading zeros, and space around it. */
export function readDecimal(element: XmlElement): Decimal {
  return new Decimal(element.text.trim());
}

/** ISO's choice of Dt or DtTm: the stated day of a date, and the Berlin day of an instant. */
export function readDay(choice: XmlElement | undefined): IsoDate | null {
  const instant = parseInstant(choice?.textAt('DtTm')?.trim() ?? '');
  const day = instant ? berlinDate(instant) : (choice?.textAt('Dt')?.trim().slice(0, 10) ?? '');
  return isIsoDate(day) ? day : null;
}

export const writeEuro = (amount: Decimal): XmlContent => ({ '@Ccy': 'EUR', '#text': formatEuro(amount) });

/** The stated day of an xs:date. */
export const readDate = (element: XmlElement): IsoDate => element.text.trim().slice(0, 10);

export const writeBank = (bic: string): XmlContent => ({ FinInstnId: { BICFI: bic } });

export const writeParty = (bic: string): XmlContent => ({ Id: { AnyBIC: bic } });

export interface Pagination {
  number: number;
  isLast: boolean;
}

export function readPagination(element: XmlElement): Pagination {
  return {
    number: Number(element.get('PgNb').text),
    isLast: ['true', '1'].includes(element.get('LastPgInd').text.trim()),
  };
}

export const writePagination = ({ number, isLast }: Pagination): XmlContent => ({
  PgNb: String(number),
  LastPgInd: String(isLast),
});

export const ONLY_PAGE = writePagination({ number: 1, isLast: true });
