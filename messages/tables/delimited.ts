import { CsvError, parse } from 'csv-parse/sync';
import { type Grid, type GridRow, type HeaderSearch, RowCollector, textOf } from './grid';
import { LIMITS, refuseOver } from './limits';
import { FaultyTable, refuseFile } from './problems';

const SEPARATORS = ['\t', ';', ',', '|'];
const MOST_HEADER_CHARACTERS = 100_000;
const [LF, CR] = [10, 13];
/** When relaxed, the parser leaves the quotation marks on a cell that has spaces behind them. */
const QUOTED_AND_PADDED = /^"([^]*)"\s+$/;

const lineEndsIn = (text: string): number => text.match(/\r\n|\n|\r/g)?.length ?? 0;

/** A quotation mark that seems to open a cell, and does not. */
class StrayQuote extends Error {}

/** The parser holds a whole row before it reports it, and works on empty ones too. So their size is checked first. */
function refuseOversized(text: string, firstRow: number, separator: string): void {
  const mark = separator.charCodeAt(0);
  let [row, lines, start, inLine, inFile] = [firstRow, 0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) inLine++;
    else if (code === LF || code === CR) {
      if (at > start && ++lines > LIMITS.lines) refuseOver(LIMITS.rows, 'rows');
      if ((inFile += inLine) > LIMITS.separators) refuseOver(LIMITS.cells, 'cells');
      if (code === CR || text.charCodeAt(at - 1) !== CR) row++;
      [start, inLine] = [at + 1, 0];
    }
    if (at - start <= LIMITS.lineCharacters) continue;
    if (inLine >= LIMITS.columns) refuseOver(LIMITS.columns, 'columns', `Row ${row} has`);
    refuseOver(LIMITS.cellCharacters, 'characters', `A cell in row ${row} has`);
  }
}

interface Split {
  rows: GridRow[];
  lastRow: number;
}

/** `relaxed` also takes quotation marks inside a cell that is not quoted, and `none` takes all as text. */
type Quoting = 'strict' | 'relaxed' | 'none';

function split(text: string, firstRow: number, separator: string, quoting: Quoting): Split {
  const isRelaxed = quoting === 'relaxed';
  const collector = new RowCollector();
  let [lastRow, linesRead, emptyLines] = [firstRow, 0, 0];

  function collect(cells: string[], { empty_lines }: { empty_lines: number }): null {
    emptyLines = empty_lines;
    lastRow = firstRow + linesRead + emptyLines;
    let lines = 1;
    for (const [index, given] of cells.entries()) {
      const cell = isRelaxed ? (QUOTED_AND_PADDED.exec(given)?.[1] ?? given) : given;
      const lineEnds = lineEndsIn(cell);
      if ((isRelaxed && lineEnds > 0 && cell.startsWith('"')) || (separator === '\t' && cell.includes('\t')))
        throw new StrayQuote();
      lines += lineEnds;
      collector.put(lastRow, index, cell.trim());
    }
    collector.endRow(lastRow, cells.length);
    linesRead += lines;
    return null;
  }

  try {
    parse(text, {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      quote: quoting === 'none' ? null : '"',
      ltrim: true,
      rtrim: quoting === 'strict',
      relax_quotes: isRelaxed,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record: collect,
    });
  } catch (error) {
    if (!(error instanceof StrayQuote || error instanceof CsvError)) throw error;
    if (quoting === 'strict') return split(text, firstRow, separator, 'relaxed');
    const row = firstRow + linesRead + (error instanceof CsvError ? Number(error.empty_lines) : emptyLines);
    const isCutOff = error instanceof CsvError && row === firstRow + lineEndsIn(text);
    // The ECB's lists have tabs and quote nothing, so there the mark may be part of a name.
    if (separator === '\t' && !isCutOff && !/^\s*"/.test(text))
      return split(text, firstRow, separator, 'none');
    const cause = `is not valid CSV: a quotation mark is not closed${isCutOff ? '. The file seems to be cut off' : ''}`;
    throw new FaultyTable([{ row, cause }]);
  }
  return { rows: collector.take(), lastRow };
}

function readFromHeader(text: string, headerRow: number, separator: string): Omit<Grid, 'notes'> {
  refuseOversized(text, headerRow, separator);
  const { rows, lastRow } = split(text, headerRow, separator, 'strict');
  const { cells = [], fields = 0 } = rows.shift() ?? {};
  const openRow = /[\r\n] *$/.test(text.slice(-100)) ? undefined : lastRow;
  return {
    header: cells.map(textOf),
    rows,
    cut: { separator, headerFields: fields, openRow },
    // A spreadsheet that writes decimal commas does not separate its cells with commas.
    usualMark: separator === ',' ? 'point' : undefined,
  };
}

/** Finds the separator and the header together: it is the first line that is one when cut at some separator. */
export function readDelimited(text: string, search: HeaderSearch): Omit<Grid, 'notes'> {
  let row = 0;
  for (const { 1: whole = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n|\n|\r|$)/g)) {
    if (row++ > LIMITS.linesAboveHeader) break;
    if (whole.length > LIMITS.cellCharacters && !SEPARATORS.some((each) => whole.includes(each)))
      refuseOver(LIMITS.cellCharacters, 'characters', `A cell in row ${row} has`);
    const line = whole.slice(0, MOST_HEADER_CHARACTERS);
    const separator = SEPARATORS.filter((each) => line.includes(each))
      .concat(',')
      .find((each) => search.isHeader(line.split(each)));
    if (separator !== undefined) return readFromHeader(text.slice(index), row, separator);
  }
  if (text.trim() === '') refuseFile('The file is empty');
  if (text.trimStart().startsWith('<')) refuseFile('The file is XML or a web page. Save it as .xlsx or CSV');
  return search.refuse();
}
