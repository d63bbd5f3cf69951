import { shorten } from '../../xml/write';
import { type Grid, type GridRow, type HeaderSearch, textOf } from '../grid';
import { LIMITS, refuseOver } from '../limits';
import { refuseFile } from '../problems';
import type { ZipEntry } from '../zip';
import { readFormats } from './formats';
import { spreadMerges } from './merges';
import { isOn, Parts, refuseWorkbook } from './parts';
import { type Book, readSharedStrings, readSheet } from './sheet';

interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

const namesOf = (sheets: { name: string }[]): string => sheets.map(({ name }) => `"${name}"`).join(', ');

function openBook(parts: Parts): { book: Book; sheets: Sheet[] } {
  const main =
    parts.relationsOf('').find(({ type }) => type === 'officeDocument') ??
    refuseWorkbook('it has no content');
  if (!/workbook/i.test(main.path)) refuseFile('The file is an Office document, but not a workbook');
  const relations = parts.relationsOf(main.path);
  const sheets: Sheet[] = [];
  let [is1904, awaitsCalculation] = [false, false];
  parts.visit(main.path, {
    open(element, attributes) {
      const { date1904, fullCalcOnLoad, name = '', state = '' } = attributes;
      if (element === 'workbookPr') is1904 ||= isOn(date1904);
      if (element === 'calcPr') awaitsCalculation = isOn(fullCalcOnLoad);
      if (element !== 'sheet') return;
      if (sheets.length >= LIMITS.archiveEntries) refuseOver(LIMITS.archiveEntries, 'sheets');
      const wanted = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const { path } =
        relations.find(({ id }) => id === wanted) ?? refuseWorkbook(`sheet ${name} is missing`);
      sheets.push({ name: shorten(name, 40), path, isHidden: /hidden/i.test(state) });
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map((each) =>
    relations.find(({ type }) => type === each),
  );
  const book = {
    parts,
    is1904,
    awaitsCalculation,
    strings: strings ? readSharedStrings(parts, strings.path) : [],
    formats: styles ? readFormats(parts, styles.path) : [],
  };
  return { book, sheets };
}

/** The one visible sheet of an .xlsx file that has the header. */
export function readWorkbook(entries: ZipEntry[], search: HeaderSearch): Grid {
  const { book, sheets } = openBook(new Parts(entries));
  const mostRows = LIMITS.linesAboveHeader + 1;
  const headerIn = (rows: GridRow[]): number =>
    rows.slice(0, mostRows).findIndex(({ cells }) => search.isHeader(cells));
  const filled = sheets
    .filter(({ isHidden }) => !isHidden)
    .map((sheet) => ({ ...sheet, corner: readSheet(book, sheet.path, mostRows).rows }))
    .filter(({ corner }) => corner.length > 0);
  if (filled.length === 0) refuseFile('The workbook is empty');

  const tables = filled.filter(({ corner }) => headerIn(corner) !== -1);
  if (tables.length > 1)
    refuseFile(`Several sheets have the required columns: ${namesOf(tables)}. Keep one, or hide the others`);
  const table = tables[0] ?? search.refuse();
  const { rows: all, hiddenRows, mergedRanges } = readSheet(book, table.path);
  const rows = all.slice(headerIn(all));
  spreadMerges(rows, mergedRanges);

  const unread = [...filled.filter((each) => each !== table), ...sheets.filter(({ isHidden }) => isHidden)];
  const notes = [];
  if (unread.length > 0) notes.push(`These sheets were not read: ${namesOf(unread)}`);
  if (hiddenRows.size > 0) notes.push(`Hidden rows were read too: ${hiddenRows.size}`);
  return { header: rows[0]?.cells.map(textOf) ?? [], rows: rows.slice(1), notes };
}
