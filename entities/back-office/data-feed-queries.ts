import type { IsoDate } from '../../domain/dates';
import { Queries } from '../repository';
import { pagesOfLines } from './day-file-content';

const OF_THE_DAY = 'business_date = (SELECT business_date FROM installation)';

/** Each file's source, and its columns, which are text unless a type follows. Warehouses depend on these names. */
const TABLES = {
  parties: ['party', 'bic, name, type, ncb, riad_code'],
  pools: [
    'pool',
    `id, counterparty, usage, securities numeric, credit_claims numeric, triparty numeric, external numeric, deposits numeric,
     cash numeric, cash_interest numeric, collateral numeric, credit numeric, frozen numeric, free numeric, real_line numeric`,
  ],
  positions: [
    'position WHERE incoming + available + reserved + leaving > 0',
    'pool, account, isin, external_account, incoming numeric, available numeric, reserved numeric, leaving numeric, value numeric',
  ],
  claims: [
    "claim WHERE status IN ('mobilised', 'leaving')",
    'id, pool, account, reference, debtor, maturity_date date, outstanding numeric, haircut_percent numeric, value numeric',
  ],
  triparty: ['triparty_deal WHERE exposure > 0', 'pool, agent, reference, exposure numeric, value numeric'],
  external_collateral: ['external_collateral', 'pool, type, amount numeric'],
  operations: [
    "operation WHERE status = 'outstanding'",
    'pool, reference, type, currency, settlement_date date, maturity_date date, principal numeric, accrued numeric, value numeric',
  ],
  debts: [
    'debt WHERE closed_on IS NULL',
    'id, pool, kind, reference, status, arisen_on date, outstanding numeric',
  ],
  payments: [`payment WHERE ${OF_THE_DAY}`, 'id, pool, purpose, status, amount numeric'],
  journal: [
    `journal_line WHERE ${OF_THE_DAY}`,
    'id bigint, pool, step, unit, account, from_book, to_book, amount numeric',
  ],
} as const;

/** To COPY, a quoted empty string is text, and an unquoted one NULL. */
const cellOf = ([column = '', type]: string[]): string =>
  `'"' || ${type === undefined ? `replace(${column}, '"', '""')` : column} || '"'`;

type DataFeedTable = keyof typeof TABLES;

export const DATA_FEED_TABLES = Object.keys(TABLES) as DataFeedTable[];

/** Each is a name, and a type unless that is text. */
export const warehouseColumnsOf = (table: DataFeedTable): string[][] =>
  TABLES[table][1].split(/,\s+/).map((column) => column.split(' '));

export function warehouseDefinitionOf(table: DataFeedTable): string {
  const columns = warehouseColumnsOf(table).map(([name = '', type = 'text']) => `${name} ${type}`);
  return `CREATE TABLE IF NOT EXISTS ${table} (business_date date, ${columns.join(', ')});\n`;
}

export class DataFeedQueries extends Queries {
  /** In pages, within a transaction. */
  csvLinesOf(table: DataFeedTable, date: IsoDate): AsyncIterable<string[]> {
    const line = [['$1::date', 'date'], ...warehouseColumnsOf(table)].map(cellOf).join(", ',', ");
    return pagesOfLines(this.manager, `SELECT concat(${line}, '\n') AS line FROM ${TABLES[table][0]}`, [
      date,
    ]);
  }
}
