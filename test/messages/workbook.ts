import { zipSync } from 'fflate';
import { escapeXml } from '../../messages/xml/write';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const STYLES = { date: 1, percent: 2, germanDate: 3, literalPercent: 4, sixDigits: 5, euro: 6 };
const FORMATS = ['[$-407]dd\\.mm\\.yyyy;@', '0.00" %"', '000000', '#,##0.00\\ [$€-407];[Red]\\-#,##0.00'];

/** Cells other than shared strings, which are plain strings. */
export const number = (stored, style = 0) => ({ attributes: `s="${style}"`, content: `<v>${stored}</v>` });
export const raw = (attributes, content) => ({ attributes, content });
/** A number, or an inline text, in a format of its own. */
export const formatted = (value, code) => ({
  ...(typeof value === 'string' ? inline(value) : raw('', `<v>${value}</v>`)),
  code,
});
export const inline = (text) => raw('t="inlineStr"', `<is><t>${escapeXml(text)}</t></is>`);

const relations = (targets) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(
      ([type, target], index) =>
        `<Relationship Id="rId${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

/** The parts of an .xlsx file, by path. `sheets` has the rows of each sheet, by its name. */
export function workbookParts(sheets, { is1904 = false, hidden = [], merged = [] } = {}) {
  const [names, strings, codes] = [Object.keys(sheets), [], [...FORMATS]];
  const styled = ({ code, attributes, content }) =>
    raw(code ? `s="${codes.push(code) + 2}" ${attributes}` : attributes, content);
  const cellXml = (cell, column, row) => {
    if (cell === '') return '';
    const { attributes, content } =
      typeof cell === 'string' ? raw('t="s"', `<v>${strings.push(cell) - 1}</v>`) : styled(cell);
    return `<c r="${String.fromCharCode(65 + column)}${row}" ${attributes}>${content}</c>`;
  };
  const rowXml = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, column, index + 1)).join('')}</row>`;
  const sheetParts = names.map((name, index) => [
    `xl/worksheets/sheet${index + 1}.xml`,
    `<worksheet xmlns="${MAIN}"><sheetData>${sheets[name].map(rowXml).join('')}</sheetData>${merged.map((range) => `<mergeCell ref="${range}"/>`).join('')}</worksheet>`,
  ]);
  const listed = names.map(
    (name, index) =>
      `<sheet name="${name}" r:id="rId${index}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
  );
  const formats = codes.map(
    (code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${escapeXml(code)}"/>`,
  );
  const styles = [0, 14, 10, ...codes.map((_code, index) => 164 + index)].map(
    (id) => `<xf numFmtId="${id}"/>`,
  );
  return {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_name, index) => ['worksheet', `worksheets/sheet${index + 1}.xml`]),
      ['sharedStrings', '/xl/sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(is1904)}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${formats.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join('')}</sst>`,
    ...Object.fromEntries(sheetParts),
  };
}

export function zip(files, level = 1) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    new Uint8Array(Buffer.from(content)),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2022-12-29' }));
}

export const workbook = (rows, options) => zip(workbookParts({ Sheet1: rows }, options));
