import { format as show } from 'numfmt';
import type { Shown } from '../grid';
import { refuseOver } from '../limits';
import type { Parts } from './parts';

/** A format of the user's own, which may add to what a cell says. */
export interface CustomFormat extends Omit<Shown, 'text'> {
  code: string;
}

/** What a cell's format makes of its number. A count is that of the digits of a format like 000000. */
export type NumberFormat = 'date' | 'percent' | 'plain' | number | CustomFormat;

/** Excel allows about half as many. */
const MOST_FORMATS = 130_000;
const MOST_CHARACTERS = 255;

function builtInFormat(id: number): NumberFormat {
  if (id === 9 || id === 10) return 'percent';
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47);
  return isDate || (id >= 50 && id <= 58) ? 'date' : 'plain';
}

function customFormat(given: string): NumberFormat {
  const code = given.slice(0, MOST_CHARACTERS);
  const withoutLiterals = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, '');
  if (/[dmyhs]/i.test(withoutLiterals)) return 'date';
  if (withoutLiterals.includes('%')) return 'percent';
  if (/^0{2,50}$/.test(code)) return code.length;
  if (/^([#0.,]*|@|general)$/i.test(code) && !code.endsWith(',')) return 'plain';
  return {
    code,
    isLabel: !/[.,e]/i.test(withoutLiterals),
    isScaled: /[0#?],+(?![0#?,])/.test(withoutLiterals),
  };
}

/** The format of each style, by its index. */
export function readFormats(parts: Parts, path: string): NumberFormat[] {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let section = '';
  parts.visit(path, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts')
        custom.set(Number(numFmtId), customFormat(formatCode));
      else if (name === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId));
      if (custom.size + ids.length > MOST_FORMATS) refuseOver(MOST_FORMATS, 'cell formats');
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

/** The cell as a spreadsheet shows it. Of a format that is not valid, at least the words are kept. */
export function shownAs({ code, isLabel, isScaled }: CustomFormat, value: number | string): Shown {
  try {
    const text = show(code, value).trim();
    // A format may round a number or hide it, and then it spells no identifier.
    const isWhole = typeof value === 'string' || Number.isInteger(value);
    return { text, isLabel: isLabel && isWhole && text !== '', isScaled };
  } catch {
    return { text: `${value} ${code.replace(/[0#?.,;"\\@]/g, '').trim()}`, isLabel: false, isScaled };
  }
}
