import { shorten } from '../xml/write';
import { type Grid, type GridRow, lettersOf, textOf } from './grid';
import type { Problem } from './problems';

const MOST_NAMED = 5;

export function listed(all: (string | number)[]): string {
  const more = all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : '';
  return all.slice(0, MOST_NAMED).join(', ') + more;
}

/** The cells that stand under no heading. */
export class Margins {
  private readonly leftOut: string[] = [];

  constructor(private readonly header: Grid['header']) {}

  /** A value that touches the table's edge may have slipped out of it. One behind an empty column is a remark. */
  judge({ row, cells }: GridRow): Problem | undefined {
    const width = this.header.length;
    const atEdge = cells[width] ?? '';
    if (atEdge !== '')
      return {
        row,
        column: lettersOf(width),
        value: shorten(textOf(atEdge), 60),
        cause: `stands in cell ${lettersOf(width)}${row}, beside the table and under no heading. If it is a remark, give its column a heading. If not, the row has slipped`,
      };
    for (const [index, cell] of cells.entries())
      if (cell !== '' && !this.header[index]) this.leftOut.push(`${lettersOf(index)}${row}`);
    return undefined;
  }

  hasOnlyRemarks({ cells }: GridRow): boolean {
    return cells.every((cell, index) => cell === '' || !this.header[index]);
  }

  notes(): string[] {
    return this.leftOut.length === 0
      ? []
      : [`These cells stand under no heading, and were not read: ${listed(this.leftOut)}`];
  }
}
