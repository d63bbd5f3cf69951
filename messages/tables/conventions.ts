import type { Conventions } from './columns';
import { dateOrderShownBy } from './dates';
import type { Grid } from './grid';
import type { Located } from './layout';
import { decimalMarkShownBy } from './numbers';
import { withoutCurrency } from './units';

/** A workbook's own numbers and dates say nothing about how its texts are spelt. */
function distinctTexts({ rows }: Grid, columns: Located[]): Set<string> {
  const distinct = new Set<string>();
  for (const { index, column } of columns.filter((each) => each.index !== -1)) {
    for (const { cells } of rows) {
      const cell = cells[index];
      if (typeof cell === 'string') distinct.add(column.amount ? withoutCurrency(cell) : cell);
    }
  }
  return distinct;
}

/** How each cell of a column is spelt: as the sender states, or else as the rest of the file shows. */
export function conventionsOf(
  grid: Grid,
  located: Located[],
  stated: Conventions,
  published: Conventions = {},
): (column: Located) => (text: string) => Conventions {
  const ofKind = (kind: string): Located[] => located.filter(({ column }) => column.kind === kind);
  const order = dateOrderShownBy(distinctTexts(grid, ofKind('date')));
  const ofFile: Conventions = {
    decimal: stated.decimal ?? decimalMarkShownBy(distinctTexts(grid, ofKind('number'))) ?? grid.usualMark,
    dates: stated.dates ?? (order === 'both' ? undefined : (order ?? published.dates)),
  };
  return (own) => {
    if (!own.column.amount || stated.decimal) return () => ofFile;
    // Amounts rarely have three decimals. Only other amounts can show that 500.000 is five hundred.
    let ofColumn: Conventions | undefined;
    const mark = ofFile.decimal === 'point' ? '.' : ',';
    return (text) =>
      text.at(-4) === mark
        ? (ofColumn ??= { decimal: decimalMarkShownBy(distinctTexts(grid, [own])) })
        : ofFile;
  };
}
