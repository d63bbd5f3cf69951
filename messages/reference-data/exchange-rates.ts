import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { FaultyMessage } from '../fault';
import { date, decimal, optional, type Column } from '../tables/columns';
import { RowCollector, textOf, type Grid } from '../tables/grid';
import { LIMITS, MEBIBYTE, refuseOver } from '../tables/limits';
import { FaultyTable, refuseFile } from '../tables/problems';
import { readGrid, tableOf, type TableOptions } from '../tables/table';
import { unpack } from '../tables/unpack';
import { sniffEncoding } from '../text-encoding';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';

/** A day for which the ECB says that a currency has no rate. */
export interface RateGap {
  currency: string;
  date: IsoDate;
}

export interface ExchangeRates {
  /** The number of fixing dates in the file. */
  rows: number;
  rates: { currency: string; date: IsoDate; rate: Decimal }[];
  gaps: RateGap[];
  notes: string[];
}

const CURRENCY = /^[A-Z]{3}$/;
const NOT_QUOTED = /^N\/A$/i;

function isXml(bytes: Buffer): boolean {
  const start = new TextDecoder(sniffEncoding(bytes) ?? 'utf-8').decode(bytes.subarray(0, 1000));
  return start.trimStart().startsWith('<');
}

function daysIn(bytes: Buffer): XmlElement[] {
  if (bytes.length > LIMITS.xmlMebibytes * MEBIBYTE) refuseOver(LIMITS.xmlMebibytes, 'MiB', 'The XML has');
  try {
    return parseXml(bytes).all('Cube/Cube');
  } catch (error) {
    if (!(error instanceof FaultyMessage)) throw error;
    throw new FaultyTable(error.faults.map(({ line, cause }) => ({ row: line ?? 1, cause })));
  }
}

/** Lays the ECB's XML out as its CSV, so that one reader checks both. */
function gridOfXml(bytes: Buffer): Grid {
  const [currencies, collector] = [new Set<string>(), new RowCollector()];
  for (const day of daysIn(bytes)) {
    const rates = new Map<string, string>();
    for (const { attributes, line } of day.children) {
      const [currency = '', rate] = [attributes.currency?.trim().toUpperCase(), attributes.rate?.trim()];
      if (!CURRENCY.test(currency) || !rate || (rates.get(currency) ?? rate) !== rate)
        throw new FaultyTable([
          { row: line, cause: 'A day needs one rate for each currency code that it names' },
        ]);
      rates.set(currency, rate);
      if (currencies.add(currency).size >= LIMITS.columns) refuseOver(LIMITS.columns, 'columns');
    }
    const cells = [day.attributes.time?.trim(), ...[...currencies].map((currency) => rates.get(currency))];
    for (const [index, cell = ''] of cells.entries()) collector.put(day.line, index, cell);
    collector.endRow(day.line);
  }
  if (currencies.size === 0)
    refuseFile('The XML holds no rates. The ECB layout is: Cube, Cube time, Cube currency rate');
  return { header: ['Date', ...currencies], rows: collector.take(), usualMark: 'point', notes: [] };
}

/** The ECB's euro reference rates: one day or the history, as CSV or XML. Each currency is a column. */
export function readExchangeRates(file: Buffer, options: TableOptions): ExchangeRates {
  const content = unpack(file);
  const isOfXml = !Array.isArray(content) && isXml(content);
  const grid = isOfXml ? gridOfXml(content) : readGrid(content, [['Date']], options);
  const header = grid.header.map((name) => name.toUpperCase());
  const currencies = header.filter((name) => CURRENCY.test(name));
  if (currencies.length === 0)
    refuseFile('The header names no currency. The ECB layout is: Date, USD, JPY, ...');

  const columns: Record<string, Column<IsoDate | Decimal | null>> = { date: date('Date') };
  for (const currency of currencies) columns[currency] = optional(decimal(currency, { above: 0 }));
  const table = tableOf(grid, { columns, key: (values) => [values.date], hasEmptyWords: true }, options);

  const rates = table.rows.flatMap(({ values }) =>
    currencies.flatMap((currency) => {
      const rate = values[currency] as Decimal | null;
      return rate ? [{ currency, date: values.date as IsoDate, rate }] : [];
    }),
  );
  // An empty cell says nothing, but the ECB's XML leaves out what its table marks N/A.
  const cellsOf = new Map(grid.rows.map(({ row, cells }) => [row, cells]));
  const isNotQuoted = (row: number, currency: string): boolean =>
    isOfXml || NOT_QUOTED.test(textOf(cellsOf.get(row)?.[header.indexOf(currency)] ?? ''));
  const gaps = table.rows.flatMap(({ row, values }) =>
    currencies
      .filter((currency) => values[currency] === null && isNotQuoted(row, currency))
      .map((currency) => ({ currency, date: values.date as IsoDate })),
  );
  return { rows: table.rows.length, rates, gaps, notes: table.notes };
}
