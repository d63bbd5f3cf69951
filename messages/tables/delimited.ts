import { RowCollector, textOf, type Grid, type GridRow, type HeaderSearch } from './grid';
import { LIMITS, refuseOver } from './limits';
import { FaultyTable, refuseFile } from './problems';

const SEPARATORS = ['\t', ';', ',', '|'];
const MOST_HEADER_CHARACTERS = 100_000;
const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

const lineEndsIn = (text: string): number => text.match(/\r\n|\n|\r/g)?.length ?? 0;

/** The quotation mark that closes the one at `open`, or -1. */
function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at !== -1 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/**
 * Cuts the text in one pass, so that a limit stops it before memory is taken. Returns nothing where the
 * quotation marks of a file with tabs turn out to be text: the ECB's asset list quotes nothing.
 */
function split(text: string, firstRow: number, separator: string, isQuoted: boolean): GridRow[] | undefined {
  const collector = new RowCollector();
  const mark = separator.charCodeAt(0);
  const endOfCell = (from: number): number => {
    let end = from;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === mark || code === LF || code === CR) break;
    }
    return end;
  };

  let [at, index, row, linesInRow] = [0, 0, firstRow, 1];
  while (at <= text.length) {
    while (text.charCodeAt(at) === SPACE) at++;
    let end = endOfCell(at);
    let cell = text.slice(at, end);
    if (isQuoted && text.charCodeAt(at) === QUOTE) {
      const close = closingQuote(text, at);
      const inside = close === -1 ? '' : text.slice(at + 1, close);
      if (separator === '\t' && (close === -1 || inside.includes('\t'))) return undefined;
      if (inside.length > 2 * LIMITS.cellCharacters)
        refuseOver(LIMITS.cellCharacters, 'characters', `A cell in row ${row} has`);
      end = endOfCell(close + 1);
      const [isWhole, lineEnds] = [text.slice(close + 1, end).trim() === '', lineEndsIn(inside)];
      if (close === -1 || (!isWhole && lineEnds > 0)) {
        if (separator === '\t') return undefined;
        throw new FaultyTable([{ row, cause: 'is not valid CSV: a quotation mark is not closed' }]);
      }
      cell = isWhole ? inside.replaceAll('""', '"') : text.slice(at, end);
      linesInRow += lineEnds;
    }
    collector.put(row, index++, cell.trim());
    at = end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
    if (text.charCodeAt(end) === mark) continue;
    collector.endRow(row);
    row += linesInRow;
    index = 0;
    linesInRow = 1;
  }
  return collector.take();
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
    if (separator === undefined) continue;

    const table = text.slice(index);
    const rows = split(table, row, separator, true) ?? split(table, row, separator, false) ?? [];
    const header = rows.shift()?.cells.map(textOf) ?? [];
    // A spreadsheet that writes decimal commas does not separate its cells with commas.
    return { header, rows, usualMark: separator === ',' ? 'point' : undefined };
  }
  if (text.trim() === '') refuseFile('The file is empty');
  if (text.trimStart().startsWith('<')) refuseFile('The file is XML or a web page. Save it as .xlsx or CSV');
  return search.refuse();
}
