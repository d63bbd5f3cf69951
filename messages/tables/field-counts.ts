import { type Cut, type Grid, type GridRow, textOf } from './grid';
import type { Located } from './layout';

// In a text file only the number of fields shows that a value has slipped into its neighbour's column.

const fieldsOf = ({ fields, cells }: GridRow): number => fields ?? cells.length;

/** Judges a text file's rows by how many fields they have. */
export class FieldCounts {
  /** Rows that leave out optional fields at their end, and were read without them. */
  readonly shortRows: number[] = [];
  private readonly width: number;
  private readonly endsWithAValue: boolean;
  private readonly writesEveryField: boolean;
  private readonly othersFillLastField: boolean;
  /** The field counts of the rows that a line end shows to be whole. */
  private readonly usualCounts: Set<number>;

  constructor(
    { header, rows }: Grid,
    private readonly cut: Cut,
    private readonly located: Located[],
    private readonly isPublished: boolean,
  ) {
    this.width = header.length;
    this.usualCounts = new Set(rows.filter(({ row }) => row !== cut.openRow).map(fieldsOf));
    this.endsWithAValue = located.some(
      ({ index, column }) => index === header.length - 1 && column.requires === 'value',
    );
    this.othersFillLastField =
      rows.length > 1 &&
      rows.every(({ row, cells }) => row === cut.openRow || cells.length === header.length);
    this.writesEveryField = rows.some(
      (row) => fieldsOf(row) === cut.headerFields && row.cells.length < cut.headerFields,
    );
  }

  /** Why the row cannot be read, if so. */
  judge(row: GridRow): string | undefined {
    const [fields, expected] = [fieldsOf(row), this.cut.headerFields];
    if (this.endsInsideANumber(row))
      return 'ends at a decimal mark, and has no line end. The file seems to be cut off';
    if (fields === expected) return undefined;
    const count = `${fields} fields instead of ${expected}`;
    if (fields > expected) {
      // Had anything slipped, the last value would stand beyond the header.
      const isPadded = this.endsWithAValue && row.cells.length <= this.width;
      return isPadded
        ? undefined
        : `has more cells than the header: ${count}. Is a separator in a value unquoted?`;
    }
    if (!this.usualCounts.has(fields))
      return `is short, with ${count}, and has no line end. The file seems to be cut off`;
    if (this.hasLostAField(row) || this.lacksWhatCounts(fields) || this.mayHaveDecimalComma(row))
      return `has fewer cells than the header: ${count}. Write a separator for each empty one too`;
    if (fields < this.width) this.shortRows.push(row.row);
    return undefined;
  }

  /** What may be a cut behind the last separator, or a value that was left out on purpose. */
  doubt(row: GridRow): string | false {
    return (
      row.row === this.cut.openRow &&
      fieldsOf(row) === this.width &&
      row.cells.length < this.width &&
      this.othersFillLastField &&
      'it alone has nothing in its last field, and it has no line end. The file may be cut off'
    );
  }

  private endsInsideANumber(row: GridRow): boolean {
    const last = fieldsOf(row) - 1;
    return (
      row.row === this.cut.openRow &&
      /^[+-]?\d+[.,]$/.test(textOf(row.cells[last] ?? '')) &&
      this.located.some(({ index, column }) => index === last && column.kind === 'number')
    );
  }

  /** It goes on into the optional columns, in a file whose other rows write them all. */
  private hasLostAField(row: GridRow): boolean {
    return (
      this.writesEveryField &&
      this.located.some(({ index, column }) => index === fieldsOf(row) - 1 && column.requires === 'nothing')
    );
  }

  private lacksWhatCounts(fields: number): boolean {
    if (fields >= this.width) return false;
    return (
      this.isPublished ||
      this.located.some(({ index, column }) => index >= fields && column.requires !== 'nothing')
    );
  }

  private mayHaveDecimalComma({ cells }: GridRow): boolean {
    const isWhole = (index: number): boolean => /^-?\d+$/.test(textOf(cells[index] ?? ''));
    return (
      this.cut.separator === ',' &&
      this.located.some(
        ({ index, column }) => column.kind === 'number' && isWhole(index) && isWhole(index + 1),
      )
    );
  }
}
