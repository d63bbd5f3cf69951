import { writeWorkbook } from '../tables/workbook/write';
import type { Report } from './report';
const WIDTHS = { text: 18, name: 44, date: 12, euro: 20, figure: 16 };
const KINDS = { text: 'text', name: 'text', date: 'date', euro: 'euro', figure: 'number' } as const;

/** A sheet for each section, with figures that can be summed, and one that says what it is. */
export function writeSheets({ title, about, sections }: Report): Uint8Array {
  const sheets = sections.map(({ title: name, columns, rows, total }) => ({
    name,
    columns: columns.map(({ heading, kind }) => ({
      heading,
      kind: KINDS[kind],
      width: Math.max(WIDTHS[kind], heading.length + 2),
    })),
    rows: [...rows, ...(total ? [total] : [])].map((row) => row.map((cell) => cell ?? '')),
    isTyped: true,
  }));
  return writeWorkbook([
    ...sheets,
    {
      name: 'About',
      columns: [{ heading: title, kind: 'text', width: 100 }],
      rows: about.map((line) => [line]),
    },
  ]);
}
