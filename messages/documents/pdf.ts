import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import { printAmount, printDate, type Style } from '../../domain/typing/styles';
import type { CellKind, Report, Section } from './report';

/** A PDF's built-in fonts have no Greek, Cyrillic or Central European letters. */
const FONTS = {
  plain: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'),
  bold: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'),
};

const [MARGIN, GAP, PADDING, TEXT_SIZE] = [40, 10, 3, 8];
const COLOURS = { text: '#1a1f27', quiet: '#56606e', rule: '#d5dbe3', title: '#1d4a8f' };
const SHARES = { text: 1.1, name: 2.6, date: 0.8, euro: 1.3, figure: 1.1 };

type Pdf = PDFKit.PDFDocument;

function spell(cell: string | null, kind: CellKind, style: Style): string {
  if (cell === null) return '';
  if (kind === 'date') return printDate(cell, style);
  return kind === 'euro' || kind === 'figure' ? printAmount(cell, style) : cell;
}

/** The headings stand again on each page that the table runs on to. */
function writeSection(pdf: Pdf, { title, columns, rows, total }: Section, style: Style): void {
  const whole = pdf.page.width - 2 * MARGIN;
  const shares = columns.reduce((all, { kind }) => all + SHARES[kind], 0);
  const boxes = columns.map(({ kind }) => ({
    width: ((whole - GAP * (columns.length - 1)) * SHARES[kind]) / shares,
    align: kind === 'euro' || kind === 'figure' ? ('right' as const) : ('left' as const),
  }));
  const headings = columns.map(({ heading }) => heading);

  function writeRow(cells: string[], font: string): void {
    pdf.font(font).fontSize(TEXT_SIZE);
    const height =
      Math.max(...cells.map((cell, index) => pdf.heightOfString(cell || ' ', boxes[index]))) + 2 * PADDING;
    if (pdf.y + height > pdf.page.maxY()) {
      pdf.addPage();
      writeRow(headings, FONTS.bold);
      pdf.font(font);
    }
    let x = MARGIN;
    const { y } = pdf;
    for (const [index, box] of boxes.entries()) {
      pdf.fillColor(COLOURS.text).text(cells[index] ?? '', x, y + PADDING, box);
      x += box.width + GAP;
    }
    pdf
      .moveTo(MARGIN, y + height)
      .lineTo(MARGIN + whole, y + height)
      .lineWidth(0.4)
      .stroke(COLOURS.rule);
    pdf.y = y + height;
  }
  const spelled = (cells: (string | null)[]): string[] =>
    columns.map(({ kind }, index) => spell(cells[index] ?? null, kind, style));

  if (pdf.y + 90 > pdf.page.maxY()) pdf.addPage();
  else pdf.y += 18;
  pdf.font(FONTS.bold).fontSize(11).fillColor(COLOURS.title).text(title, MARGIN, pdf.y).moveDown(0.3);
  if (rows.length === 0) {
    pdf.font(FONTS.plain).fontSize(TEXT_SIZE).fillColor(COLOURS.quiet).text('None.');
    return;
  }
  writeRow(headings, FONTS.bold);
  for (const row of rows) writeRow(spelled(row), FONTS.plain);
  if (total) writeRow(spelled(total), FONTS.bold);
}

export function writePdf({ title, about, style, sections }: Report): Promise<Uint8Array> {
  const pdf = new PdfDocument({
    size: 'A4',
    layout: 'landscape',
    margin: MARGIN,
    bufferPages: true,
    font: FONTS.plain,
    lang: 'en',
    info: { Title: title },
  });
  pdf.font(FONTS.bold).fontSize(16).fillColor(COLOURS.title).text(title).moveDown(0.3);
  pdf.font(FONTS.plain).fontSize(9).fillColor(COLOURS.quiet).text(about.join('\n'));
  for (const section of sections) writeSection(pdf, section, style);

  const { count } = pdf.bufferedPageRange();
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    pdf.font(FONTS.plain).fontSize(7).fillColor(COLOURS.quiet);
    pdf.text(`${title} · page ${page + 1} of ${count}`, MARGIN, pdf.page.height - MARGIN + 12, {
      lineBreak: false,
    });
  }
  pdf.end();
  return buffer(pdf);
}
