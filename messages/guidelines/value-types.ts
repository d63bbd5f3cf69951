import { isIsoDate } from '../../domain/dates';

export interface ValueType {
  /** Completes "is not". */
  words: string;
  accepts(text: string): boolean;
  hasCurrency?: true;
  /** It holds one element instead of a text, of a namespace like this. What is in that is not looked into. */
  foreign?: RegExp;
}

/** XML Schema allows space around a number, a date and a flag, and not around a text or a code. */
const shaped = (words: string, pattern: RegExp): ValueType => ({
  words,
  accepts: (text) => pattern.test(text),
});

const textOf = (most: number): ValueType =>
  shaped(`a text of 1 to ${most} characters`, new RegExp(`^.{1,${most}}$`, 'su'));

function decimal(words: string, digits: number, decimals: number, sign = '\\+?'): ValueType {
  const pattern = new RegExp(`^${sign}(?=\\.?\\d)0*(\\d*)(?:\\.(\\d*?)0*)?$`);
  return {
    words: `${words} of up to ${digits} digits and ${decimals} decimals`,
    accepts(text) {
      const [given, whole = '', fraction = ''] = pattern.exec(text.trim()) ?? [];
      return given !== undefined && fraction.length <= decimals && whole.length + fraction.length <= digits;
    },
  };
}

const ZONE = String.raw`(Z|[+-]((0\d|1[0-3]):[0-5]\d|14:00))`;
const TIME = String.raw`T(([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?|24:00:00)`;

function dated(words: string, rest: string): ValueType {
  const pattern = new RegExp(`^(?!0000)(\\d{4}-\\d\\d-\\d\\d)${rest}$`);
  return { words, accepts: (text) => isIsoDate(pattern.exec(text.trim())?.[1] ?? '') };
}

const TYPES: Partial<Record<string, ValueType>> = {
  Flag: shaped('true or false', /^\s*(true|false|1|0)\s*$/),
  Date: dated('a date like 2026-12-21', `${ZONE}?`),
  DateTime: dated('a date and time like 2026-12-21T07:00:00Z', `${TIME}${ZONE}?`),
  UtcDateTime: dated('a date and time that ends in Z', `${TIME}Z`),
  Bic: shaped('a BIC', /^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$/),
  OldBic: shaped('a BIC', /^[A-Z]{6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3})?$/),
  Isin: shaped('an ISIN', /^[A-Z]{2}[A-Z0-9]{9}\d$/),
  Lei: shaped('an LEI', /^[A-Z0-9]{18}\d\d$/),
  Country: shaped('a country code', /^[A-Z]{2}$/),
  Currency: shaped('a currency code', /^[A-Z]{3}$/),
  Digits3: shaped('three digits', /^\d{3}$/),
  Digits4: shaped('four digits', /^\d{4}$/),
  Code4: shaped('a code of four letters or digits', /^[a-zA-Z0-9]{4}$/),
  MessageType: shaped('a message type like sese.023.001.09', /^[a-z]{4}\.\d{3}\.001\.\d\d$/),
  FaceAmount: decimal('an amount', 18, 5),
  Number: decimal('a number', 18, 17, '[+-]?'),
  Rate: decimal('a rate', 11, 10, '[+-]?'),
  Signature: {
    ...shaped('one element of XML Signature', /^\s*$/),
    foreign: /^http:\/\/www.w3.org\/2000\/09\/xmldsig#$/,
  },
  Foreign: { ...shaped('one element of another namespace', /^\s*$/), foreign: /^/ },
  Money: { ...decimal('an amount', 18, 13), hasCurrency: true },
};

/** `Text35`, a name of the table above, or codes like `=DELI|RECE`. */
export function valueTypeOf(name: string): ValueType | undefined {
  if (/^Text\d+$/.test(name)) return textOf(Number(name.slice(4)));
  if (!name.startsWith('=')) return TYPES[name];
  const codes = name.slice(1).split('|');
  return {
    words: codes.length > 8 ? "one of ISO's codes for it" : `one of ${codes.join(', ')}`,
    accepts: (text) => codes.includes(text),
  };
}
