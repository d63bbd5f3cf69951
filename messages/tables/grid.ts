import { CsvError, parse, type Options } from 'csv-parse/sync';
import { FaultyTable, refuseFile } from './problems';

const SEPARATORS = ['\t', ';', ',', '|'];
const MOST_LINES_ABOVE_HEADER = 30;
const LINE_ENDS = ['\r\n', '\n', '\r'];

export interface GridRow {
  row: number;
  cells: string[];
}

/** A file cut into trimmed cells, from its header down, without its empty rows. */
export interface Grid {
  separator: string;
  header: string[];
  rows: GridRow[];
}

/** `Clean Price`, `clean_price` and `CLEANPRICE` are one name. */
export const columnKey = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

function split(text: string, separator: string, options: Options = {}): GridRow[] {
  const rows: GridRow[] = [];
  parse(text, {
    delimiter: separator,
    record_delimiter: LINE_ENDS,
    relax_column_count: true,
    relax_quotes: true,
    ...options,
    on_record: (cells: string[], { lines }) => {
      rows.push({ row: lines, cells: cells.map((cell) => cell.trim()) });
      return null;
    },
  });
  return rows;
}

/** The ECB's asset list quotes nothing, so a name that opens with a quotation mark must not swallow rows. */
function splitWithOrWithoutQuoting(text: string, separator: string): GridRow[] {
  try {
    const rows = split(text, separator);
    const swallowed =
      separator === '\t' && rows.some(({ cells }) => cells.some((cell) => cell.includes('\t')));
    if (!swallowed) return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (separator !== '\t') throw new FaultyTable([{ cause: `The file is not valid CSV: ${error.message}` }]);
  }
  return split(text, separator, { quote: false });
}

/**
 * Finds the separator and the header together: the header is the first line that, cut at some separator,
 * has every required column. Each entry of `required` lists the names that one column may go by.
 */
export function readGrid(text: string, required: string[][]): Grid {
  const lines = text.split(/\r\n|\n|\r/, MOST_LINES_ABOVE_HEADER + 1);
  let fewestMissing = required;
  for (const [index, line] of lines.entries()) {
    for (const separator of SEPARATORS.filter((each) => line.includes(each)).concat(',')) {
      const keys = new Set(line.split(separator).map(columnKey));
      const missing = required.filter((names) => !names.some((name) => keys.has(columnKey(name))));
      if (missing.length < fewestMissing.length) fewestMissing = missing;
      if (missing.length > 0) continue;

      // Blank lines in place of the title keep the row numbers.
      const fromHeader = text.replace(
        new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n|\\n|\\r)){${index}}`),
        '\n'.repeat(index),
      );
      const [header, ...rows] = splitWithOrWithoutQuoting(fromHeader, separator).filter(({ cells }) =>
        cells.some(Boolean),
      );
      return { separator, header: header?.cells ?? [], rows };
    }
  }
  if (text.trim() === '') refuseFile('The file is empty');
  return refuseFile(
    `No header row has the required columns; missing: ${fewestMissing.map(([name]) => name).join(', ')}`,
  );
}
