import { stringify } from 'csv-stringify/sync';
import { unique } from '../../domain/collections';
import { Reply } from '../route';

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

/** A list as a file, with the byte order mark that tells Excel it is UTF-8. */
export function asCsv(page: unknown, path: string): Reply {
  const rows = (page as { items: unknown[] }).items.map((item) => new Map(cellsOf(item)));
  const columns = unique(rows.flatMap((row) => [...row.keys()]));
  const table = [columns, ...rows.map((row) => columns.map((column) => row.get(column) ?? ''))];
  const csv = stringify(
    table.map((cells) => cells.map(harmless)),
    { bom: true, quoted: true, record_delimiter: 'windows' },
  );
  return new Reply(200, csv, 'text/csv', {
    'Content-Disposition': `attachment; filename="${path.split('/').at(-1) ?? ''}.csv"`,
  });
}
