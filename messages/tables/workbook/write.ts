import { strToU8, zipSync } from 'fflate';
import { daysBetween, isIsoDate } from '../../../domain/dates';
import { escapeXml } from '../../xml/write';
import { lettersOf } from '../grid';

const OPEN_XML = 'http://schemas.openxmlformats.org';
const MAIN = `${OPEN_XML}/spreadsheetml/2006/main`;
const RELATIONS = `${OPEN_XML}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const WORKBOOK_TYPE = `${MEDIA}.sheet`;

/** By their place in the styles below. */
const STYLES = { number: 0, text: 1, date: 2, heading: 3, euro: 4 };
const STYLE_SHEET = `<styleSheet xmlns="${MAIN}">
<numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="49" applyNumberFormat="1"/><xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" applyFont="1"/><xf numFmtId="4" applyNumberFormat="1"/></cellXfs>
</styleSheet>`;

export interface SheetToWrite {
  name: string;
  /** `kind` formats the cells that the user will fill in. */
  columns: { heading: string; kind: 'text' | 'number' | 'date' | 'euro'; width: number }[];
  rows: string[][];
  /** The rows' cells are of their columns' kinds too, rather than texts. */
  isTyped?: boolean;
}

/** A spreadsheet would silently round a longer number, so that stays text. */
const MOST_DIGITS_OF_A_CELL = 15;

function numberOf(cell: string, kind: keyof typeof STYLES): string | undefined {
  if (kind === 'date') return isIsoDate(cell) ? String(daysBetween('1899-12-30', cell)) : undefined;
  const isNumber = (kind === 'number' || kind === 'euro') && /^-?\d+(\.\d+)?$/.test(cell);
  return isNumber && cell.replace(/\D/g, '').length <= MOST_DIGITS_OF_A_CELL ? cell : undefined;
}

function cellXml(place: string, cell: string, kind: keyof typeof STYLES): string {
  const number = numberOf(cell, kind);
  if (number !== undefined) return `<c r="${place}" s="${STYLES[kind]}"><v>${number}</v></c>`;
  return `<c r="${place}" s="${kind === 'heading' ? STYLES.heading : STYLES.text}" t="inlineStr"><is><t>${escapeXml(cell)}</t></is></c>`;
}

function sheetXml({ columns, rows, isTyped }: SheetToWrite): string {
  const rowXml = (cells: string[], above: number): string => {
    const all = cells.map((cell, index) => {
      if (isTyped && cell === '') return '';
      const kind = isTyped ? columns[index]?.kind : undefined;
      return cellXml(`${lettersOf(index)}${above + 1}`, cell, above === 0 ? 'heading' : (kind ?? 'text'));
    });
    return `<row r="${above + 1}">${all.join('')}</row>`;
  };
  const widths = columns.map(
    ({ kind, width }, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${STYLES[kind]}" customWidth="1"/>`,
  );
  const data = [columns.map(({ heading }) => heading), ...rows].map(rowXml);
  return `<worksheet xmlns="${MAIN}"><cols>${widths.join('')}</cols><sheetData>${data.join('')}</sheetData></worksheet>`;
}

function relationsXml(targets: [type: string, path: string][]): string {
  const all = targets.map(
    ([type, path], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${all.join('')}</Relationships>`;
}

export function writeWorkbook(sheets: SheetToWrite[]): Buffer {
  const pathOf = (index: number): string => `worksheets/sheet${index + 1}.xml`;
  const content: [type: string, path: string][] = [
    ...sheets.map((_, index): [string, string] => ['worksheet', pathOf(index)]),
    ['styles', 'styles.xml'],
  ];
  const types = [['sheet.main', 'workbook.xml'] as const, ...content].map(
    ([type, path]) => `<Override PartName="/xl/${path}" ContentType="${MEDIA}.${type}+xml"/>`,
  );
  const listed = sheets.map(
    ({ name }, index) => `<sheet name="${escapeXml(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationsXml([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationsXml(content),
    'xl/styles.xml': STYLE_SHEET,
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/${pathOf(index)}`, sheetXml(sheet)])),
  };
  const declared = (xml: string): Uint8Array => strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`);
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, declared(xml)]))),
  );
}
