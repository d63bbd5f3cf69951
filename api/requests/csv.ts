import { stringify } from 'csv-stringify/sync';
import { Readable } from 'node:stream';
import { pagesOf } from '../../domain/collections';
import { words } from '../../domain/typing/names';
import { Reply } from '../route';
import { politely } from '../threads/politely';

/** A spreadsheet would run a cell that begins like a formula. A plain negative number is none. */
function harmless(cell: string): string {
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
}

function cellsOf(value: unknown, name = ''): [string, string][] {
  if (value === null || value === undefined) return [[name, '']];
  if (Array.isArray(value))
    return [[name, value.map((each) => (typeof each === 'string' ? each : JSON.stringify(each))).join('; ')]];
  if (typeof value !== 'object') return [[name, typeof value === 'string' ? value : JSON.stringify(value)]];
  return Object.entries(value).flatMap(([key, inner]) => cellsOf(inner, name ? `${name}.${key}` : key));
}

const ROWS_A_PIECE = 500;

const linesOf = (rows: string[][], bom = false): string =>
  stringify(
    rows.map((cells) => cells.map(harmless)),
    { bom, quoted: true, record_delimiter: 'windows' },
  );

const headingOf = (field: string): string =>
  field
    .split('.')
    .map((part, index) => (index === 0 ? words(part) : uncapitalised(words(part))))
    .join(': ');

const uncapitalised = (text: string): string =>
  text.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

/** With the byte order mark that tells Excel it is UTF-8. */
async function* piecesOf(items: unknown[], isInWords: boolean): AsyncIterable<string> {
  const names = new Set<string>();
  for await (const item of politely(items)) for (const [name] of cellsOf(item)) names.add(name);
  const columns = [...names];
  yield linesOf([isInWords ? columns.map(headingOf) : columns], true);
  for await (const page of politely(pagesOf(items, ROWS_A_PIECE))) {
    const rows = page.map((item) => new Map(cellsOf(item)));
    yield linesOf(rows.map((row) => columns.map((column) => row.get(column) ?? '')));
  }
}

/** A list as a file, whose text is made as the client takes it. */
export function asCsv(page: unknown, path: string, isInWords = false): Reply {
  const csv = Readable.from(piecesOf((page as { items: unknown[] }).items, isInWords), { objectMode: false });
  return new Reply(200, csv, 'text/csv; charset=utf-8', {
    'Content-Disposition': `attachment; filename="${path.split('/').at(-1) ?? ''}.csv"`,
  });
}
