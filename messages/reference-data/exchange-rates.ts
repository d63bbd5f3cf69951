import { unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { FaultyMessage } from '../fault';
import { date, decimal, optional, type Column } from '../tables/columns';
import { decodeTable } from '../tables/decode';
import { readGrid } from '../tables/grid';
import { FaultyTable, refuseFile } from '../tables/problems';
import { readTable, type TableOptions } from '../tables/table';
import { unpack } from '../tables/unpack';
import { parseXml } from '../xml/parse';

export interface ExchangeRates {
  /** The number of fixing dates in the file. */
  rows: number;
  rates: { currency: string; date: IsoDate; rate: Decimal }[];
  notes: string[];
}

/** Lays the ECB's XML out as its CSV, so that one reader checks both. */
function xmlAsCsv(bytes: Buffer): Buffer {
  try {
    const days = parseXml(bytes).all('Cube/Cube');
    const currencies = unique(days.flatMap((day) => day.children.map((cube) => cube.attributes.currency)));
    const rows = days.map((day) => [
      day.attributes.time,
      ...currencies.map(
        (each) => day.children.find((cube) => cube.attributes.currency === each)?.attributes.rate,
      ),
    ]);
    const quoted = (cell = ''): string => `"${cell.replaceAll('"', '""')}"`;
    return Buffer.from([['Date', ...currencies], ...rows].map((row) => row.map(quoted).join(',')).join('\n'));
  } catch (error) {
    if (!(error instanceof FaultyMessage)) throw error;
    throw new FaultyTable(error.faults.map(({ line, cause }) => ({ row: line ?? 1, cause })));
  }
}

/** The ECB's euro reference rates: one day or the history, as CSV or XML. Each currency is a column. */
export function readExchangeRates(file: Buffer, options: TableOptions): ExchangeRates {
  const unpacked = unpack(file);
  const isXml = decodeTable(unpacked, options.encoding).text.trimStart().startsWith('<');
  const bytes = isXml ? xmlAsCsv(unpacked) : unpacked;

  const { header } = readGrid(decodeTable(bytes, options.encoding).text, [['Date']]);
  const currencies = header.map((name) => name.toUpperCase()).filter((name) => /^[A-Z]{3}$/.test(name));
  if (currencies.length === 0)
    refuseFile('The header names no currency. The ECB layout is: Date, USD, JPY, ...');

  const columns: Record<string, Column<IsoDate | Decimal | null>> = { date: date('Date') };
  for (const currency of currencies) columns[currency] = optional(decimal(currency, { above: 0 }));
  const table = readTable(bytes, { columns, key: (values) => [values.date] }, options);

  const rates = table.rows.flatMap(({ values }) =>
    currencies.flatMap((currency) => {
      const rate = values[currency] as Decimal | null;
      return rate ? [{ currency, date: values.date as IsoDate, rate }] : [];
    }),
  );
  return { rows: table.rows.length, rates, notes: table.notes };
}
