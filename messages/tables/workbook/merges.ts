import { type Cell, type GridRow, textOf } from '../grid';
import { LIMITS, refuseOver } from '../limits';
import { refuseWorkbook } from './parts';

/** 0 for A7, and 27 for AB7. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function cornersOf(range: string): Record<'left' | 'top' | 'right' | 'bottom', number> {
  const [, left = '', top, right = left, bottom = top] =
    /^([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?$/i.exec(range.replaceAll('$', '')) ??
    refuseWorkbook(`${range} is no range of cells`);
  return { left: columnOf(left), top: Number(top), right: columnOf(right), bottom: Number(bottom) };
}

/** The index of the first row at or below `top`. */
function indexFrom(rows: GridRow[], top: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rows[middle]?.row ?? top) < top) low = middle + 1;
    else high = middle;
  }
  return low;
}

function covered(first: Cell, own: Cell, range: string, across: string | undefined): Cell {
  const faulty = (cause: string): Cell => ({ type: 'faulty', text: textOf(own || first), cause });
  if (own !== '' && textOf(own) !== textOf(first))
    return faulty(`is hidden under the merged cells ${range}, which show another value. Split them`);
  if (first === '') return '';
  if (across) return faulty(`is merged with ${across}, over ${range}. Split the cells`);
  return { type: 'merged', text: textOf(first), range, first };
}

/**
 * A workbook keeps the value of merged cells in the first of them. Down a column it stands for every row. Across
 * columns, or from the header down, it cannot. `rows` begin with the header.
 */
export function spreadMerges(rows: GridRow[], ranges: string[]): void {
  const [header] = rows;
  if (!header) return;
  let touched = 0;
  for (const range of ranges) {
    const { left, top, right, bottom } = cornersOf(range);
    const start = indexFrom(rows, top);
    const first = rows[start]?.row === top ? (rows[start].cells[left] ?? '') : '';
    for (let at = start, row = rows[at]; row && row.row <= bottom; row = rows[++at]) {
      const last = Math.min(right, header.cells.length - 1);
      if ((touched += Math.max(1, last - left + 1)) > LIMITS.cells) refuseOver(LIMITS.cells, 'merged cells');
      for (let index = left; index <= last; index++) {
        if (row.row === top && index === left) continue;
        const across = top <= header.row ? 'the header' : right > left ? 'another column' : undefined;
        const cell = covered(first, row.cells[index] ?? '', range, across);
        if (cell === '') continue;
        while (row.cells.length < index) row.cells.push('');
        row.cells[index] = cell;
      }
    }
  }
}
