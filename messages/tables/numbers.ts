import { Decimal } from '../../domain/money';
import { BadCell } from './problems';

export type DecimalMark = 'point' | 'comma';

const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(\d+|[1-9]\d{0,2}([, ']\d{3})+|(?=\.\d))(\.\d*)?(e[+-]?\d{1,2})?$/i,
  comma: /^[+-]?(\d+|[1-9]\d{0,2}([. ']\d{3})+|(?=,\d))(,\d*)?(e[+-]?\d{1,2})?$/i,
};
const MOST_CHARACTERS = 40;

const tidy = (cell: string): string => cell.replace(/\s/g, ' ').replaceAll('’', "'").replace('−', '-');

function readWith(cell: string, mark: DecimalMark): Decimal | undefined {
  const text = tidy(cell);
  if (text.length > MOST_CHARACTERS || !SPELLINGS[mark].test(text)) return undefined;
  return new Decimal(
    mark === 'point' ? text.replace(/[, ']/g, '') : text.replace(/[. ']/g, '').replace(',', '.'),
  );
}

/** The mark that a file's unambiguous numbers show, if they agree on one. */
export function decimalMarkShownBy(cells: Iterable<string>): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  for (const cell of cells) {
    const text = tidy(cell.replace(/\s*%$/, ''));
    const [point, comma] = [SPELLINGS.point.test(text), SPELLINGS.comma.test(text)];
    if (point !== comma) shown.add(point ? 'point' : 'comma');
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

function whyNoNumber(cell: string): string {
  const stray = /[^\d\s.,'’+−-]/u.exec(cell)?.[0];
  if (stray !== undefined) return `is not a number: it holds "${stray}"`;
  return /^[+−-]?\d[\d\s.,'’]*$/.test(cell) && cell.length <= MOST_CHARACTERS
    ? 'is not a number: its separators mark neither thousands nor decimals'
    : 'is not a number';
}

/**
 * `1.234` is read as the file's other numbers are. Where they do not tell, it is refused, unless the
 * column's `maximum` rules out thousands.
 */
export function readNumber(
  cell: string,
  mark: DecimalMark | undefined,
  { maximum, decimals = Infinity }: { maximum?: number; decimals?: number } = {},
): Decimal {
  const [point, comma] = [readWith(cell, 'point'), readWith(cell, 'comma')];
  if (!point || !comma || point.eq(comma)) {
    const only = point ?? comma;
    if (!only) throw new BadCell(whyNoNumber(cell));
    return only;
  }
  if (maximum !== undefined && maximum < 1000) return point.abs().lt(comma.abs()) ? point : comma;
  if (mark) return mark === 'point' ? point : comma;
  const isTooFine = Math.max(point.decimalPlaces(), comma.decimalPlaces()) > decimals;
  const remark = isTooFine ? `, and the smaller has more than ${decimals} decimals` : '';
  throw new BadCell(
    `may be ${point.toFixed()} or ${comma.toFixed()}${remark}. Set the option "decimal" to point or comma`,
  );
}

/** Nobody types as many, so a number that has them comes from binary arithmetic. */
const DIGITS_OF_A_FLOAT = 13;

/** 25,000,000 − 24,876,543.21 is 123,456.789999999 in a spreadsheet. What lies within `tolerance` of `decimals` is taken as that. */
export function withoutResidue(value: Decimal, decimals: number, tolerance: string): Decimal {
  if (value.decimalPlaces() <= decimals) return value;
  const rounded = value.toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP);
  const isComputed = value.sd() >= DIGITS_OF_A_FLOAT;
  return isComputed && rounded.minus(value).abs().lt(tolerance) ? rounded : value;
}
